/* The shapes that links make: cycles, tours, and odd cycles of part links. */
#ifndef FERMISCOPE_SOLVER_SHAPE_H
#define FERMISCOPE_SOLVER_SHAPE_H

#include "solver/equilibrium.h"

/* How many separate pieces the links make of n agents. */
int shape_pieces(Links links, int n);

/* The order of a single cycle through all n agents, from agent 0, as a new array. */
int *shape_tour(Links cycle, int n);

/* The likely links whose V is near neither 0 nor 1. */
Links shape_part_links(const Equilibrium *state);

bool shape_has_odd_cycle(Links links, int n);

#endif
