/* Potentials that a student sets, and Newton's method one step at a time. The states are new, and
 * need not be equilibria. */
#pragma once

#include "solver/state.h"

/* Why this state's potentials cannot be set by hand, or NULL. */
const char *by_hand_obstacle(const ThermalState *state, const Problem *problem);

/* row is an agent, or past the agents a set. After a change of λ the μ are solved again, so that
 * only the set is at fault. */
ThermalState *by_hand_shift(const ThermalState *state, const Problem *problem, int row,
                            double amount);

ThermalState *by_hand_newton(const ThermalState *state, const Problem *problem);
