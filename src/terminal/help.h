/* The page of all keys. */
#ifndef FERMISCOPE_TERMINAL_HELP_H
#define FERMISCOPE_TERMINAL_HELP_H

#include "session.h"

Action help_open;

#endif
