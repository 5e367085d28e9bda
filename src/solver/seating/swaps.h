/* Tabu search over swaps of two guests' seats (Taillard's robust variant). */
#pragma once

#include "model/problem.h"
#include "model/random.h"

typedef struct Swaps Swaps;

/* Starts from a valid seating. The problem and the generator must outlive it. */
Swaps *swaps_new(const Problem *problem, const int *seat, gsl_rng *random);
void swaps_free(Swaps *swaps);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Swaps, swaps_free)

/* Makes the best swap that is not tabu, for better or worse. True if that gave a new best. */
bool swaps_step(Swaps *swaps);

/* Goes back to the best seating, and makes so many random swaps. */
void swaps_restart(Swaps *swaps, int kicks);

/* Takes a valid seating as the best, and returns true, if it is better. */
bool swaps_offer(Swaps *swaps, const int *seat);

/* The best so far: each guest's seat, and its cost. */
const int *swaps_best(const Swaps *swaps);
double swaps_best_cost(const Swaps *swaps);
