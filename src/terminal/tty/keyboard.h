/* Keys and mouse reports, from curses. */
#pragma once

#include "terminal/tty/input.h"

#include <stdbool.h>

/* Once curses has started. */
void keyboard_prepare(void);

/* Never waits for a key. False when there is none. */
bool keyboard_read(Input *input);
