/* Clicks, drags and the wheel. */
#ifndef FERMISCOPE_TERMINAL_MOUSE_H
#define FERMISCOPE_TERMINAL_MOUSE_H

#include "session.h"

void mouse_input(Session *session, Input input);

#endif
