/* Finding the sets whose limits a fractional configuration breaks. */
#pragma once

#include "solver/equilibrium/sets.h"

/* Links with their V, forced ones at 1; those left out count as 0. Degrees are met, or nearly. */
typedef struct {
    const Problem *problem;
    const LikelyLink *links;
    int count;
    double margin; /* report only sets that exceed their limit by more than this */
    bool exact;    /* where clusters show nothing, go on to minimum cuts */
} Support;

/* Each appends to found, an array from set_array_new, the most violated first. */
void separate_odd_sets(const Support *support, GArray *found);
void separate_subtours(const Support *support, GArray *found);
