/* What the writers of results work out alike. */
#pragma once

#include "model/kind.h"
#include "solver/timeline.h"

/* A new list of the user's links: sorted, or from one city of a tour to the next. */
Links result_links(const Problem *problem, const Solution *solution);

/* The agent whom --leave-one-out left single, or -1. */
int result_single(const Problem *problem, const Solution *solution);

/* How far the bound lies from the cost, as a share of the cost: 0 after a proof, and not finite
 * where there is no telling. */
double result_gap(const Outcome *outcome);

/* The solution's links whose costs dwarf the others', and what each part costs. */
typedef struct {
    Links links; /* for the caller to clear */
    double cost, rest;
} HugeLinks;
HugeLinks result_huge_links(const Problem *problem, const Outcome *outcome);

Ending result_ending(const Outcome *outcome);
