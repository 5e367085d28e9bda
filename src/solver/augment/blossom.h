/* Edmonds' blossom algorithm for the cheapest matching, in integers, from any feasible potentials.
 * All trees grow at once and at one pace, so vertices with the same edges keep equal potentials. */
#pragma once

#include "solver/checker/cost_grid.h"

#include <stdatomic.h>

enum { NO_MATE = -1 };

typedef struct {
    int ends[2];
    Whole cost; /* even */
} Edge;

typedef struct {
    Whole potential; /* even at the start; no edge costs less than its two ends' */
    int edge;        /* that matches it, and costs just its ends' potentials; or NO_MATE */
    bool optional;   /* it may stay unmatched, and its potential is at most 0 */
    int set;         /* at the end: the smallest blossom that holds it, or -1 */
} Vertex;

/* Those that a blossom holds follow it, up to before `end`. Edges inside it cost lambda more. */
typedef struct {
    Whole lambda;
    int parent, end;
} BlossomSet;

typedef struct {
    Vertex *vertices;
    int vertex_count;
    const Edge *edges;
    int edge_count;
    Whole reach;      /* how far a potential may rise */
    double work_left; /* edges that it may look at; counted down */
    const atomic_bool *stop;
    GArray *sets;     /* of BlossomSet: takes those with a lambda */
    Whole next_event; /* where it ends out of reach: the reach that it needs, or 0 */
} Matching;

typedef enum { MATCHING_DONE, MATCHING_OUT_OF_REACH, MATCHING_STOPPED } MatchingEnd;

/* However it ends, the potentials are feasible and the matched edges tight. */
MatchingEnd blossom_match(Matching *matching);
