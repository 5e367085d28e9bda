#pragma once

#include "solver/run.h"

struct Timeline {
    const Problem *problem;
    RunSettings settings;
    TimelineDetail detail;
    atomic_bool stop;
    Outcome outcome;
    GPtrArray *states; /* of ThermalState */
    GPtrArray *kept;   /* the arrays that solutions and sweeps point to */

    GMutex *lock; /* guards what follows */
    GPtrArray *frames;
    FrameSpan spans[STAGE_COUNT];
    Progress progress;
};

/* Lets readers see the run's stage and solutions. */
void run_publish(Run *run, bool finished);
