/* For each agent, the few partners that local search tries. */
#pragma once

#include "solver/state.h"

enum { MOST_PARTNERS = 10 };

typedef struct {
    int count;
    int agent[MOST_PARTNERS];
    double cost[MOST_PARTNERS];
} Partners;

/* n lists of allowed links, each in order of V, for g_free: the likeliest under guide, and a few
 * that lead elsewhere, without which no link between clusters would ever be tried. The likely links
 * of `bounding`, which may be NULL, come before all. */
Partners *partners_new(const Problem *problem, const ThermalState *guide,
                       const ThermalState *bounding);
