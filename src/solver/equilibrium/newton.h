/* Projected, damped Newton steps on the free energy, at the system's temperature. */
#pragma once

#include "solver/equilibrium/system.h"

#include <stdatomic.h>

typedef struct {
    double tolerance;        /* the largest error left in a degree or in a set's limit */
    const atomic_bool *stop; /* may be NULL */
    double deadline;         /* on clock_now */
    double most_work;        /* on the system's count */
} NewtonGoal;

typedef struct {
    bool converged;
    int steps;
    double residual;
    double residuals[NEWTON_HISTORY];
} NewtonReport;

/* Starts from the system's z, and leaves its list evaluated at the z that it ends on. Running out
 * of steps is no failure: the report says so. Past the deadline or the most work, it
 * fails as if stopped. */
bool newton_solve(System *system, NewtonGoal goal, NewtonReport *report, Error *error);

/* Factors an approximation of H + damping: its diagonal, and where the forest is wanted the links
 * of that too. */
void preconditioner_prepare(System *system);
void preconditioner_apply(const System *system, const double *residual, double *scaled);

/* Improves VECTOR_STEP towards the solution of (H + damping) step = gradient, until the error is
 * down to `accuracy` of the gradient. Pinned variables keep their step. Unless resumed, the step is
 * 0. */
void conjugate_gradients(System *system, double accuracy, bool resumed);
