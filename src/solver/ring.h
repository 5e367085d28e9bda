/* A tour in an array, which is changed by putting stretches of it in a new order, and can go back
 * to how it was last saved. */
#ifndef FERMISCOPE_SOLVER_RING_H
#define FERMISCOPE_SOLVER_RING_H

#include "model/problem.h"

#include <stdint.h>

typedef struct {
    int agent;
    double onward; /* the cost of the link to the next stop; -INFINITY if it is forced, so that
                      cutting it never gains */
} Stop;

/* `length` stops from position `first`, wrapping round, to be read forwards or backwards. */
typedef struct {
    int first, length;
    bool reversed;
} Stretch;

typedef struct {
    const Problem *problem;
    int n;
    double penalty;           /* what a forbidden link costs here */
    CostOverride *remembered; /* recent distances on the globe, which are dear; else NULL */
    Stop *stops;
    int *position; /* of each agent */
    Stop *saved;
    Stop *scratch;
    GArray *changed; /* of Stretch, since the last save */
    int64_t moved;   /* stops written so far */
} Ring;

Ring ring_new(const Problem *problem, const int *tour, double penalty);
void ring_clear(Ring *ring);

double ring_cost(const Ring *ring, int i, int j);

/* How much shorter the ring is than when it was saved, summed afresh over all links. */
double ring_gain(const Ring *ring);

/* The stretches must cover the ring once. Takes time in proportion to all but the longest. */
void ring_rearrange(Ring *ring, const Stretch *stretches, int count);

void ring_save(Ring *ring);
void ring_restore(Ring *ring);

/* For a position from -n to 2n - 1. */
static inline int ring_wrap(const Ring *ring, int position)
{
    return position < 0 ? position + ring->n : position >= ring->n ? position - ring->n : position;
}

static inline int ring_head(const Ring *ring, Stretch stretch)
{
    int offset = stretch.reversed ? stretch.length - 1 : 0;
    return ring->stops[ring_wrap(ring, stretch.first + offset)].agent;
}

static inline int ring_tail(const Ring *ring, Stretch stretch)
{
    stretch.reversed = !stretch.reversed;
    return ring_head(ring, stretch);
}

#endif
