/* The best answer that each way has found, against the work that it took. Work is the number of
 * times that a link is visited. Every point stands for a fresh run that stops there, and nobody
 * pays for sorting. */
#pragma once

#include "solver/timeline.h"

enum { RACE_MOST_POINTS = 64, RACE_MOST_AGENTS = 500 };

/* Work ascends, and each cost, in the minimised sign, is the least so far. */
typedef struct {
    int count;
    double work[RACE_MOST_POINTS], cost[RACE_MOST_POINTS];
} Runner;

typedef struct {
    Runner method;    /* cools to some beta, and then takes links in order of V */
    Runner annealing; /* the median of three runs of each length */
    Runner greedy;
} Race;

/* A new race, for g_free. The timeline has ended its cool stage. */
Race *race_run(const Timeline *timeline);
