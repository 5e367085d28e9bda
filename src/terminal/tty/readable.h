/* Waiting for input by select, since poll refuses a terminal on macOS. */
#pragma once

#pragma once

#include <stdbool.h>

enum { NO_DESCRIPTOR = -1 };

/* Until either can be read, a signal comes, or clock_now reaches the deadline, if it is finite. */
void await_readable(int first, int second, double deadline);

bool terminal_has_hung_up(int descriptor);
