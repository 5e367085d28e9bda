/* One line of type, through Pango. Users' text is never parsed as Pango's markup. */
#pragma once

#include <cairo.h>
#include <stdbool.h>

typedef struct {
    double size; /* the em, in the units of the page */
    bool bold;
    bool plain; /* no view/markup.h is read */
} Face;

double type_width(const char *text, Face face);

/* Draws in cairo's present colour, with the left end of the baseline at (x, y). */
void type_draw(cairo_t *cairo, double x, double y, const char *text, Face face);
