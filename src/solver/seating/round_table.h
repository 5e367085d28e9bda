/* A round table is a tour of its guests. Swaps cannot turn a stretch of it round, and so fall far
 * short at a large one; the tour's own stages can. */
#pragma once

#include "model/problem.h"
#include "model/settings.h"

#include <stdatomic.h>

/* A new array of each guest's seat. NULL for any other plan, where a guest is kept in or out of a
 * seat, or where the tour's run fails. */
int *round_table_seating(const Problem *problem, const RunSettings *settings,
                         const atomic_bool *stop);
