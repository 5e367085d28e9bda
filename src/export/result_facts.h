/* What the writers of results work out alike. */
#ifndef FERMISCOPE_EXPORT_RESULT_FACTS_H
#define FERMISCOPE_EXPORT_RESULT_FACTS_H

#include "solver/timeline.h"

/* The user's agents: all but the spare. */
int result_agents(const Problem *problem);

/* A new list of the user's links: sorted, or from one city of a tour to the next. */
Links result_links(const Problem *problem, const Solution *solution);

/* The agent whom --leave-one-out left single, or -1. */
int result_single(const Problem *problem, const Solution *solution);

/* How far the bound lies from the cost, as a share of the cost: 0 after a proof, and not finite
 * where there is no telling. */
double result_gap(const Outcome *outcome);

/* Nestedness: a new array of the guests by their places, rows first and then columns. */
int *result_order(const Problem *problem, const Solution *solution);

/* Energies H of the spin glass; NAN where unknown. */
typedef struct {
    double equation; /* of A = 2V - 1 at the end of cooling */
    double given;    /* of the given spins */
    double ground;
} SpinEnergies;
SpinEnergies result_spin_energies(const Problem *problem, const Outcome *outcome);

#endif
