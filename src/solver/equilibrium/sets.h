/* What set potentials and tie-breaking add to a link's reduced cost. */
#pragma once

#include "solver/state.h"

void agents_sort(int *agents, int count);

/* An empty array of SetPotential that frees what its elements hold. */
GArray *set_array_new(void);

/* The copy's teeth are sorted, as set_uses needs. */
SetPotential set_copy(const SetPotential *set);
void set_clear(SetPotential *set);
bool set_equal(const SetPotential *a, const SetPotential *b);
bool set_holds(const SetPotential *set, int agent);

/* How many times lambda is in the link's reduced cost. A self-loop that is a tooth has it twice,
 * as it has mu twice. */
int set_uses(const SetPotential *set, Link link);

/* In [0, ties.size). */
double tie_break_of(TieBreak ties, Link link);
