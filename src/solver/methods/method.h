/* A way to get V is one file here, and one row of the table in methods.c. */
#pragma once

#include "solver/dial.h"
#include "solver/run.h"

struct Dial {
    const Timeline *timeline;
    const atomic_bool *stop;
    /* What a method keeps from turn to turn; both may be NULL. */
    Annealer *annealer;
    Problem *stand_ins;
};

struct Method {
    bool (*takes)(const Problem *problem);
    unsigned paper_stages; /* STAGE_BIT of each that is the paper's, and not this project's */
    StageFunction *stages[STAGE_COUNT]; /* a run has those that its kind of problem has too */
    /* A new state at any beta. `near` is the timeline's nearest, or NULL. */
    ThermalState *(*state_at)(Dial *dial, const ThermalState *near, double beta, Error *error);
};

extern const Method fermi_method, mean_field_method;

const Method *method_for(const Problem *problem);

/* timeline_run, by a chosen method. It heeds `stop` in place of timeline_stop, unless that is NULL.
 */
bool timeline_run_by(Timeline *timeline, const Method *method, const atomic_bool *stop,
                     Error *error);
