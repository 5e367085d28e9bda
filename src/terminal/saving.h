/* Writing pictures, instances and whole runs, off the screen's thread. */
#ifndef FERMISCOPE_TERMINAL_SAVING_H
#define FERMISCOPE_TERMINAL_SAVING_H

#include "session.h"

Action saving_picture, saving_ask_instance, saving_ask_run;

/* Asks first if an export is under way. */
Action saving_quit;

/* Starts the saves that can start, and reports those that have ended. */
void saving_update(Session *session);

/* A new string on the oldest save, or NULL where there is none. */
char *saving_activity(const Session *session);

/* Cancels an export and completes the other saves. False if one of those failed. */
bool saving_finish(Session *session, Error *error);

#endif
