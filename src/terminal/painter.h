/* Draws the dashboard on a thread of its own, and only when it would look different. So however
 * large the instance, the key bar, prompts and menus answer at once, over the last picture. All of
 * these are for the screen's thread. */
#ifndef FERMISCOPE_TERMINAL_PAINTER_H
#define FERMISCOPE_TERMINAL_PAINTER_H

#include "session.h"

Painter *painter_new(void);

/* Waits for the picture under way. */
void painter_free(Painter *painter);

/* Starts on the session's scene, unless that is painted already or another is under way. True if it
 * started. The event loop is woken when the picture is done. */
bool painter_start(Painter *painter, const Session *session);

/* Takes in the picture under way, if it is done. False while it is not. */
bool painter_collect(Painter *painter);

bool painter_is_busy(const Painter *painter);

/* Of the frame in the last picture, as a Scene has it. */
int painter_index(const Painter *painter);

/* A copy of the last picture, or NULL where that does not fit the display. */
CellGrid *painter_copy(const Painter *painter, Display display);

#endif
