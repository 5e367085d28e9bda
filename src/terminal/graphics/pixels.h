/* A picture in 256 colours, which every protocol sends quickly. */
#pragma once

#include "view/theme.h"

#include <cairo.h>
#include <glib.h>

enum { PALETTE_SIZE = 256 };

/* Shared by g_atomic_rc_box_acquire. */
typedef struct {
    int width, height;
    Rgb colours[PALETTE_SIZE];
    uint8_t indices[]; /* row by row */
} Pixels;

/* Remembers the nearest colours from one picture to the next. It serves one thread at a time. */
typedef struct Quantiser Quantiser;
Quantiser *quantiser_new(void);

/* An RGB24 image, in the theme's colours, their tints and the heatmap's. */
Pixels *pixels_from_image(Quantiser *quantiser, cairo_surface_t *image, const Theme *theme);
