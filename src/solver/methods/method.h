/* A way to get V is one file here, and one row of the table in methods.c. */
#pragma once

#include "solver/dial.h"
#include "solver/run.h"

struct Dial {
    const Timeline *timeline;
    const atomic_bool *stop;
    Annealer *annealer; /* where a method left it at the last turn, or NULL */
};

typedef struct {
    bool (*takes)(const Problem *problem); /* NULL for one that takes all */
    unsigned paper_stages; /* STAGE_BIT of each that is the paper's, and not this project's */
    StageFunction *stages[STAGE_COUNT]; /* a run has those that its kind of problem has too */
    /* A new state at any beta. `near` is the timeline's nearest, or NULL. */
    ThermalState *(*state_at)(Dial *dial, const ThermalState *near, double beta, Error *error);
} Method;

extern const Method fermi_method, mean_field_method;

const Method *method_for(const Problem *problem);

/* timeline_run, by a chosen method. */
bool timeline_run_by(Timeline *timeline, const Method *method, Error *error);
