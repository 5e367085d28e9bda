/* The table of methods. */
#include "solver/methods/method.h"

/* The first that takes a problem is used, and else the paper's. */
static const Method *const METHODS[] = {&mean_field_method};

const Method *method_for(const Problem *problem)
{
    for (size_t at = 0; at < G_N_ELEMENTS(METHODS); at++) {
        if (METHODS[at]->takes(problem)) {
            return METHODS[at];
        }
    }
    return &fermi_method;
}

bool timeline_run(Timeline *timeline, Error *error)
{
    return timeline_run_by(timeline, method_for(timeline_problem(timeline)), NULL, error);
}

bool stage_is_from_paper(Stage stage, const Problem *problem)
{
    return (method_for(problem)->paper_stages & STAGE_BIT(stage)) != 0;
}
