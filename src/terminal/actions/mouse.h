/* Clicks, drags and the wheel. */
#pragma once

#include "terminal/session.h"

void mouse_input(Session *session, Input input);
