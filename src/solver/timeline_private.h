#pragma once

#include "solver/methods.h"
#include "solver/run.h"

struct Timeline {
    const Problem *problem;
    RunSettings settings;
    TimelineDetail detail;
    atomic_bool stop;
    atomic_bool overdue; /* the deadline, and not the user, stopped it */
    Outcome outcome;
    Timeline *paper; /* the unseen run that this one retells, or NULL */
    Census *census;
    GPtrArray *states; /* of ThermalState */
    GPtrArray *kept;   /* the arrays that solutions and sweeps point to */

    GMutex *lock; /* guards what follows */
    GPtrArray *frames;
    FrameSpan spans[STAGE_COUNT];
    Progress progress;
};

/* Lets readers see the solutions of the unseen run, in place of this one's from now on. */
void timeline_foresee(Timeline *timeline, Progress progress);

/* Lets readers see the run's stage and solutions. */
void run_publish(Run *run, bool finished);

/* Stages work in the run's own problem, and readers see the costs that the user gave. */
Solution run_in_true_costs(const Run *run, Solution solution);
double run_true_bound(const Run *run, double bound);
