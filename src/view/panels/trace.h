/* One figure of the equilibrium, followed against β through the cool stage. */
#pragma once

#include "view/scene.h"

typedef struct {
    double (*value)(const Scene *scene, const ThermalState *state); /* never negative */
    const char *label;
    Colour colour;
    double top; /* of the axis; 0 for the largest value of the run */
} Trace;

/* The curve, faint beyond the frame's β, with a dot for the frame and a ring for the pinned one. */
void trace_draw(Canvas *canvas, Rect area, const Scene *scene, const Trace *trace);

/* The β under a point, or NAN where there is no room for the chart. */
double trace_beta_at(Canvas *canvas, Rect area, const Scene *scene, const Trace *trace, Vec point);
