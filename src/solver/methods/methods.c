/* The table of methods. */
#include "solver/methods/method.h"

/* The first that takes a problem is used. */
static const Method *const METHODS[] = {&mean_field_method, &fermi_method};

const Method *method_for(const Problem *problem)
{
    const Method *const *method = METHODS;
    while ((*method)->takes != NULL && !(*method)->takes(problem)) {
        method++;
    }
    return *method;
}

bool timeline_run(Timeline *timeline, Error *error)
{
    return timeline_run_by(timeline, method_for(timeline_problem(timeline)), error);
}

bool stage_is_from_paper(Stage stage, const Problem *problem)
{
    return (method_for(problem)->paper_stages & STAGE_BIT(stage)) != 0;
}
