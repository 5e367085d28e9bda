/* Signals become flags for the event loop, so that it alone touches the terminal. */
#pragma once

#include <stdbool.h>

/* Call it before curses starts, which then installs no handlers of its own. */
void signals_catch(void);
void signals_restore(void);

/* The signal that asked the program to end, or 0. */
int signals_ending(void);

/* Each is true once for each time that it was asked for. */
bool signals_take_suspend(void);
bool signals_take_resize(void);
bool signals_take_continue(void);

/* Stops the process as Ctrl-Z would have, and returns when it is continued. */
void signals_suspend(void);
