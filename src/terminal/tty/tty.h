/* The terminal: setting it up, painting it, and giving it back. */
#pragma once

#include "model/error.h"
#include "view/cells.h"

typedef struct Tty Tty;

/* Fails with ERROR_INPUT, having changed nothing, where there is no terminal that can be used. */
Tty *tty_open(bool mouse, Error *error);
void tty_close(Tty *tty);

/* Give the terminal back for a while, and take it again. */
void tty_leave(Tty *tty);
void tty_enter(Tty *tty);

/* Where keys come from. */
int tty_descriptor(const Tty *tty);

typedef struct {
    int columns, rows;
    ColourDepth depth;
    bool unicode;
} Display;

/* As the terminal is now. */
Display tty_measure(Tty *tty);

/* Sends the cells that differ from the last grid shown or, with `whole`, every cell. The grid has
 * the size last measured. */
void tty_show(Tty *tty, const CellGrid *grid, bool whole);
