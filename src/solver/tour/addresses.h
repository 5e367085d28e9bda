/* Tours with many stops at few addresses. The ties among the stops of one address would swamp the
 * potentials, so the addresses are solved alone. */
#pragma once

#include "solver/run.h"

/* Offers the run their tour, with its bound and any proof. False where this way does not apply. */
bool solve_by_addresses(Run *run);
