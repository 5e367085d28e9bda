/* The state of the blossom algorithm: nested blossoms, and the alternating trees that they lie in.
 *
 * A dart is an edge with a direction: dart d leads to ends[d % 2] of edge d / 2. Potentials are
 * stored less slope times the clock, so that a step of the clock moves them all. */
#pragma once

#include "solver/augment/blossom.h"

typedef enum { INNER = -1, OUTSIDE = 0, OUTER = 1 } Slope;

/* The first ones are the single vertices. Inside a blossom, mates are settled only when it opens.
 */
typedef struct {
    Whole lambda;
    int parent;
    int *kids; /* round its odd cycle */
    int *ways; /* the dart from each kid to the next */
    int kid_count;
    int first, last, size; /* its vertices, linked by Site.next */
    int group;
    Slope slope;
    int tree;
    int mate; /* a dart out of it, or NO_MATE */
    int bare; /* without a mate: its unmatched vertex */
    int back; /* an inner one's dart towards the root */
    int seen;
} Blossom;

/* The vertices of an outermost blossom form a group, which has the number of one of them. A new
 * blossom takes over its largest kid's group, so that few vertices have to be told. */
typedef struct {
    Whole potential, group_offset;
    int group, group_owner;
    int next;
    int version; /* of its entry among the events */
} Site;

typedef struct {
    Matching *matching;
    Blossom *blossoms;
    Site *sites;
    GArray *unused; /* of int: numbers of blossoms */
    Whole now;
} BlossomForest;

BlossomForest forest_new(Matching *matching);

/* Writes the mates, potentials and sets to the matching, and frees the rest. */
void forest_finish(BlossomForest *forest);

static inline int dart_head(const BlossomForest *forest, int dart)
{
    return forest->matching->edges[dart / 2].ends[dart % 2];
}

static inline int forest_top(const BlossomForest *forest, int vertex)
{
    return forest->sites[forest->sites[vertex].group].group_owner;
}

static inline Whole forest_drift(const BlossomForest *forest, Slope slope)
{
    return slope == OUTSIDE ? 0 : slope == OUTER ? forest->now : -forest->now;
}

static inline Whole forest_potential(const BlossomForest *forest, int vertex)
{
    const Site *group = &forest->sites[forest->sites[vertex].group];
    return forest->sites[vertex].potential + group->group_offset +
           forest_drift(forest, forest->blossoms[group->group_owner].slope);
}

void forest_set_slope(BlossomForest *forest, int blossom, Slope slope);

/* A new blossom of an odd cycle of outermost ones, with the first one's mate. All end OUTSIDE. */
int forest_shrink(BlossomForest *forest, const int *kids, const int *ways, int count);

/* Makes the kids of a blossom that is OUTSIDE outermost, and gives each its mate. Returns the place
 * of the kid that has the blossom's own. The blossom's arrays last until forest_release. */
int forest_open(BlossomForest *forest, int blossom);
void forest_release(BlossomForest *forest, int blossom);

/* The place of the outermost kid that holds the vertex, once the blossom is open. */
int forest_place_of(const BlossomForest *forest, int blossom, int vertex);
