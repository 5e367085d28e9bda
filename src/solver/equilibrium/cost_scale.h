/* The units of a problem's costs, so that nothing in the solver depends on the user's. */
#pragma once

#include "model/problem.h"

/* The median gap between an agent's few cheapest different costs, leaving huge ones out. Always
 * positive. */
double cost_scale(const Problem *problem);

/* A temperature at which V is an even haze, or the hottest at which an agent has about
 * `likely_links` likely links, if that is colder. */
double cost_haze_temperature(const Problem *problem, double scale, int likely_links);
