/* Seating in mean field: an assignment of guests to seats whose costs are what each guest would pay
 * in each seat, given the soft assignment X of all the others. The annealer solves that assignment;
 * this refreshes the costs from its V until the two agree. */
#pragma once

#include "solver/state.h"

#include <stdatomic.h>

typedef struct MeanField MeanField;

/* The problem must outlive it. stop may be NULL. */
MeanField *mean_field_new(const Problem *problem, uint64_t seed, const atomic_bool *stop,
                          Error *error);
void mean_field_free(MeanField *field);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MeanField, mean_field_free)

/* A beta at which every guest is still spread over all seats. */
double mean_field_hot_beta(const MeanField *field);

/* Takes X from a state of this problem. There are many equilibria at one beta, and this picks the
 * one that the next solve will find. */
void mean_field_resume(MeanField *field, const ThermalState *state);

/* Refreshes the costs at most `rounds` times, and fewer once X stands still. */
bool mean_field_solve(MeanField *field, double beta, int rounds, Error *error);

/* Rounds meet the degrees only roughly. This meets them exactly, where Newton can. */
bool mean_field_settle(MeanField *field, Error *error);

/* The state at beta in which every guest is sure of the given seat, pulled as hard as it takes. */
bool mean_field_hold(MeanField *field, const int *seat, double beta, Error *error);

/* Of the last solve. Its energy is the mean cost under V, and it has no bound. */
ThermalState *mean_field_snapshot(const MeanField *field);

/* True once every guest is all but sure of one seat. Then fills seat, which holds one for each. */
bool mean_field_is_frozen(const MeanField *field, int *seat);

/* The valid seating that V is nearest to, frozen or not, for the caller to clear. */
Links mean_field_read_off(const MeanField *field);

enum { MEAN_FIELD_PASSING_ROUNDS = 12, MEAN_FIELD_RESTING_ROUNDS = 200 };
