/* Newton's method for the potentials, on a sparse list of links. The caller owns the loop.
 * An annealer belongs to one thread at a time, and its problem must outlive it. */
#pragma once

#include "solver/state.h"

#include <stdatomic.h>

typedef struct Annealer Annealer;

/* When *stop turns true, solving fails soon after with ERROR_CANCELLED. stop may be NULL. */
Annealer *annealer_new(const Problem *problem, const atomic_bool *stop, Error *error);
void annealer_free(Annealer *annealer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Annealer, annealer_free)

/* Moves to the equilibrium at beta, hotter or colder, by as many steps as it takes. */
bool annealer_solve(Annealer *annealer, double beta, Error *error);

/* Cools until U_beta stops changing: the paper's Algorithm 1 for one instance. */
bool annealer_freeze(Annealer *annealer, Error *error);

/* Call after changing the problem's table in place; the potentials stay as a first guess. */
void annealer_costs_changed(Annealer *annealer);

/* The typical cost difference between an agent's best few partners; V sharpens around the beta
 * that is its inverse. Shifting all costs, or a few huge ones, leaves it alone. */
double annealer_cost_scale(const Annealer *annealer);

/* Of the last solve. */
double annealer_beta(const Annealer *annealer);
double annealer_energy(const Annealer *annealer);
const double *annealer_mu(const Annealer *annealer);
ThermalState *annealer_snapshot(const Annealer *annealer);
