/* How long each frame stays, so that a class can follow. */
#pragma once

#include "solver/timeline.h"

/* Seconds at the ordinary speed. A stage gets about the same time however many frames it has. */
double pace_dwell(const Timeline *timeline, int index);
