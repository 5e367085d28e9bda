/* Keys and mouse reports, from curses. */
#ifndef FERMISCOPE_TERMINAL_KEYBOARD_H
#define FERMISCOPE_TERMINAL_KEYBOARD_H

#include "input.h"

#include <stdbool.h>

/* Once curses has started. */
void keyboard_prepare(void);

/* Never waits for a key. False when there is none. */
bool keyboard_read(Input *input);

#endif
