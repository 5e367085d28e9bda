/* How long each frame stays, so that a class can follow. */
#ifndef FERMISCOPE_TERMINAL_PACE_H
#define FERMISCOPE_TERMINAL_PACE_H

#include "solver/timeline.h"

/* Seconds at the ordinary speed. A stage gets about the same time however many frames it has. */
double pace_dwell(const Timeline *timeline, int index);

#endif
