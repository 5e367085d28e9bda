/* Karp's patching, for directed tours, where no stretch can be reversed. */
#pragma once

#include "solver/run.h"

/* A new tour through all agents, from the run's 2-factor: again and again, the two cycles that can
 * swap a link each at the least cost do so. NULL where none can, or the run is stopped. */
int *patching_tour(const Run *run);
