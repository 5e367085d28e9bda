/* A canvas that writes SVG for a web page, in which all words stay text. */
#pragma once

#include "paint/cairo_canvas.h"

/* Appends one svg element. Its colours are the page's classes: see svg_append_styles. */
void svg_paint(GString *out, Surface surface, const Drawing *drawing);

/* The CSS that those elements need. */
void svg_append_styles(GString *out, const Theme *theme);
