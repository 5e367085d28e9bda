/* The shapes that links make: cycles, tours, and odd cycles of part links. */
#pragma once

#include "solver/state.h"

/* How many separate pieces the links make of n agents. */
int count_pieces(Links links, int n);

/* The order of a single cycle through all n agents, from agent 0, as a new array. */
int *tour_of_cycle(Links cycle, int n);

/* The likely links whose V is near neither 0 nor 1. */
Links part_links_of(const ThermalState *state);

bool has_odd_cycle(Links links, int n);
