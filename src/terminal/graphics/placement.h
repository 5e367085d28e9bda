/* A picture on the screen. Sixels would cover a dialog, so the picture goes round any text. */
#pragma once

#include "terminal/graphics/protocols.h"
#include "view/cells.h"

typedef struct {
    Pixels *pixels; /* NULL where the panels are in cells */
    Box cells;      /* that it fills */
} Placement;

/* The smallest box that holds all text within the cells; all zeros where there is none. */
Box placement_hole(const CellGrid *grid, Box cells);

/* Appends patches of up to `largest` pixels, each after its cursor move. Returns their count. */
int placement_encode(Placement placement, Box hole, Graphics graphics, Box largest, GString *bytes);
