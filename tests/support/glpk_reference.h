/* The optimum by GLPK alone, over all links. It shares no reasoning with the stages, so it can
 * check them. Meant for a hundred agents or so (tours: a few dozen), with ordinary costs. */
#pragma once

#include "model/problem.h"

/* Sets links, sorted and for the caller to clear, to the cheapest configuration that meets the
 * degrees and, if one_tour, forms one cycle. Fails with ERROR_INPUT where there is none. */
bool reference_solve(const Problem *problem, bool one_tour, Links *links, Error *error);
