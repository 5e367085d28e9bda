/* The paper's Algorithm 2, which cuts and joins the cycles of a 2-factor into one tour. */
#pragma once

#include "solver/state.h"

/* The length of the best merge of factor, with links ranked by the V of state, or by their cost
 * where state is NULL. Every first cut is tried where that is cheap, and else some that the seed
 * picks. INFINITY where the allowed links let none of them close a tour. */
double merge_length(const Problem *problem, Links factor, const ThermalState *state, uint64_t seed);
