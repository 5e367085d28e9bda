/* Where to draw the seats of a plan that gives only weights. */
#pragma once

#include "model/arrangement.h"

/* Sets plan->places. Weights that could be distances are drawn as such; any others draw the seats
 * that they join together. */
void plan_place_by_weights(Plan *plan);
