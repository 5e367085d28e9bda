/* Keys and mouse reports, from curses. */
#pragma once

#include "terminal/tty/answers.h"
#include "terminal/tty/input.h"

#include <stdbool.h>

/* Once curses has started. */
void keyboard_prepare(void);

/* Never waits for a key. False when there is none. The terminal's answers come the same way. */
bool keyboard_read(Input *input, Answers *answers);
