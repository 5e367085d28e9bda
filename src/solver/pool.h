/* The links that could matter: exactly those with E_ij < top_i + top_j. While no potential climbs
 * past its agent's top, every other link is known to be unlikely without looking at it. */
#ifndef FERMISCOPE_SOLVER_POOL_H
#define FERMISCOPE_SOLVER_POOL_H

#include "solver/kernels.h"
#include "solver/point_tree.h"

typedef struct {
    int i, j;
    double cost;
} PoolLink;

typedef struct {
    PoolLink *items;
    int count, capacity;
} PoolLinks;

typedef struct {
    const Problem *problem;
    const Kernels *kernels;
    PointTree *tree; /* or NULL */
    double *top;
    PoolLinks links; /* in order of i, then j */
    PoolLinks added; /* scratch, as are the rest */
    double *old_top;
    double *row;
    int *found;
} Pool;

void pool_init(Pool *pool, const Problem *problem);
void pool_clear(Pool *pool);

/* Forgets every link, as after a change of costs. */
void pool_reset(Pool *pool);

/* Makes top[i] at least need[i]. A top that has to move goes to need[i] + spare[i], and so do those
 * far above it. Fails, leaving the pool empty, where the links would not fit in memory. */
bool pool_cover(Pool *pool, const double *need, const double *spare, Error *error);

/* Each agent's cheapest link, or INFINITY. typical is a guess at the gaps between costs. */
void pool_cheapest(Pool *pool, double typical, double *cheapest);

#endif
