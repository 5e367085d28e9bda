/* Where to draw the seats of a plan that gives only weights. */
#ifndef FERMISCOPE_MODEL_PLAN_PLACES_H
#define FERMISCOPE_MODEL_PLAN_PLACES_H

#include "model/arrangement.h"

/* Sets plan->places. Weights that could be distances are drawn as such; any others draw the seats
 * that they join together. */
void plan_place_by_weights(Plan *plan);

#endif
