/* Pictures as the bytes that a terminal takes, to be drawn at its cursor. */
#pragma once

#include "terminal/graphics.h"
#include "terminal/graphics/pixels.h"

enum { SIXEL_HEIGHT = 6 };

/* Of pixels or of cells. */
typedef struct {
    int left, top, width, height;
} Box;

typedef struct {
    const Pixels *pixels;
    Box part;          /* of the pixels */
    int columns, rows; /* that it fills */
    int number;        /* from 0, among the parts of a screen */
} Patch;

void protocol_encode(Graphics graphics, Patch patch, GString *bytes);

/* Removes the patches with these numbers, where clearing the screen may not. */
void protocol_remove(Graphics graphics, int first, int end, GString *bytes);
