/* Replacing the run on show by another. */
#pragma once

#include "terminal/session.h"

/* The recipe that was last asked for, and a copy of it for the next change to start from. */
const Recipe *change_latest(Session *session);
Recipe *change_base(Session *session);

/* Starts loading the recipe, in place of any change under way. An edit keeps the moment, and any
 * other change plays from the start. The announcement, or NULL, is shown when it succeeds. */
void change_begin(Session *session, const Recipe *recipe, ChangeKind kind,
                  const char *announcement);
void change_cancel(Session *session);

/* An edit that lets the one under way show first, so that the screen keeps up with a drag. Of those
 * that wait, only the newest counts. */
void change_queue_edit(Session *session, const Recipe *recipe);

/* Shows the new run once it is ready, or says why it cannot be had. */
void change_update(Session *session, double now);

/* Says what was understood of a file, and what was assumed. */
void change_tell_notes(Session *session);

/* How many edits would be lost with the run. */
int change_unsaved_edits(Session *session);
