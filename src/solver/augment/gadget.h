/* Any degrees as a matching, by Tutte's gadget. An agent has a slot for each link that it needs. A
 * link between two agents of several slots has two ends, which match each other while it is unused.
 * A loop has one end, which may stay unmatched. */
#pragma once

#include "solver/augment/blossom.h"
#include "solver/checker/checker.h"

typedef struct {
    Link link;
    Whole cost; /* that it adds to a configuration */
    int end;    /* the gadget's own: its first end's vertex, or -1 */
} OfferedLink;

typedef struct {
    const Problem *problem;
    CostGrid grid;
    GArray *offered; /* of OfferedLink: none is forced, and none is there twice */
    const int *need; /* n: links beside the forced ones */
    const Whole *mu; /* n: even; where the search starts */
} GadgetTask;

/* How many edges it would have. */
double gadget_size(const GadgetTask *task);

/* Takes reach, work_left and stop from *matching. However that ends, the caller gets the sorted
 * links that were chosen, forced ones included. Their potentials are whole only if it was not
 * stopped and has work left. */
MatchingEnd gadget_solve(const GadgetTask *task, Matching *matching, Links *links,
                         Certificate *certificate);
