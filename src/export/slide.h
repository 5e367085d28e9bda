/* The canvas of a slide: Cairo, on an image or a vector page. */
#ifndef FERMISCOPE_EXPORT_SLIDE_H
#define FERMISCOPE_EXPORT_SLIDE_H

#include "export/drawing.h"

#include <cairo.h>

/* Erases the page and lets the painter draw on it. Failures stay in cairo's status. */
void slide_paint(cairo_t *cairo, const Page *page, const Painter *painter);

/* The same on a new image surface, which has alpha only for a theme without a background.
 * NULL on failure. */
cairo_surface_t *slide_image(const Page *page, const Painter *painter, Error *error);

/* Turns a status of Cairo's into an error. */
bool slide_check(cairo_status_t status, Error *error);

static inline void slide_set_colour(cairo_t *cairo, Rgb colour, double fade)
{
    cairo_set_source_rgba(cairo, colour.r / 255.0, colour.g / 255.0, colour.b / 255.0, 1 - fade);
}

/* Sharp cells with no seams between them; see Raster. */
void slide_draw_raster(cairo_t *cairo, Rect rect, Raster raster);

static inline bool slide_is_image(cairo_t *cairo)
{
    return cairo_surface_get_type(cairo_get_target(cairo)) == CAIRO_SURFACE_TYPE_IMAGE;
}

#endif
