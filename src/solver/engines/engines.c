/* The table of engines. */
#include "solver/engines/engine.h"
#include "solver/methods.h"

/* The first that takes a problem is used, and else the paper's. */
static const Engine *const ENGINES[] = {&mean_field_engine, &transport_engine};

const Engine *engine_for(const Problem *problem)
{
    for (size_t at = 0; at < G_N_ELEMENTS(ENGINES); at++) {
        if (ENGINES[at]->takes(problem)) {
            return ENGINES[at];
        }
    }
    return &fermi_engine;
}

bool timeline_run(Timeline *timeline, Error *error)
{
    return methods_check(timeline_settings(timeline), timeline_problem(timeline), error) &&
           timeline_run_by(timeline, engine_for(timeline_problem(timeline)), NULL, error);
}

bool stage_is_from_paper(Stage stage, const Problem *problem)
{
    return (engine_for(problem)->paper_stages & STAGE_BIT(stage)) != 0;
}
