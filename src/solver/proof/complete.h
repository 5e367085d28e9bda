/* A valid configuration from a V that has not frozen into one. */
#pragma once

#include "solver/equilibrium/annealing.h"

/* Takes links in order of V while degrees allow, then links up the agents who are left short.
 * Forbidden links can defeat that, so ask problem_accepts. Sorted, for the caller to clear. */
Links complete_greedily(const Annealer *annealer);
