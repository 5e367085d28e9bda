/* The keys that save. */
#pragma once

#include "terminal/session.h"

Action saving_picture, saving_ask_instance, saving_ask_run;

/* Asks first if an export is under way. */
Action saving_quit;

/* Starts the saves that can start, and reports those that have ended. */
void saving_update(Session *session);
