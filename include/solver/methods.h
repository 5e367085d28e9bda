/* The ways to get V at one beta. Each is one file in src/solver/methods, and one row of the table
 * in methods.c. */
#pragma once

#include "solver/state.h"

#include <stdatomic.h>

/* The graph of partial configurations that `exact` sums over, built when it is first needed. It
 * serves any threads, and any costs on the same allowed links. */
typedef struct Census Census;

Census *census_new(void);
void census_free(Census *census);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Census, census_free)

typedef struct {
    const Problem *problem;
    const ThermalState *paper; /* the paper's equilibrium at the beta wanted, as a first guess */
    uint64_t seed;
    Census *census;
    const atomic_bool *stop; /* or NULL */
    int effort;              /* a chain runs so many times its usual length; 0 means 1 */
} MethodTask;

/* A new state, or NULL. Any method but the paper's, whose state the task holds already. The same
 * task always gives the same state. */
ThermalState *method_state(MethodId id, const MethodTask *task, Error *error);

/* An ERROR_INPUT, which names a method that would do, where this one cannot take the problem. */
bool method_check(MethodId id, const Problem *problem, Error *error);

/* The same for both methods of a run. */
bool methods_check(const RunSettings *settings, const Problem *problem, Error *error);

/* A few words on whose it is. */
const char *method_origin(MethodId id);

/* Whether its V is that of tours. The others know only degrees, and describe 2-factors. */
bool method_sees_tours(MethodId id);

/* Simulated annealing: the least cost that a chain of so many steps meets as it cools, or NAN. */
double annealing_best(const Problem *problem, long steps, uint64_t seed);

/* A step of a chain compares two old links with two new ones. */
enum { WORK_OF_STEP = 4 };
