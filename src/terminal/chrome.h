/* The whole screen: the dashboard, and around it the key bar, messages and dialogs. */
#ifndef FERMISCOPE_TERMINAL_CHROME_H
#define FERMISCOPE_TERMINAL_CHROME_H

#include "session.h"

/* Makes session->grid from the painter's last picture. False while it has none of this size. */
bool chrome_draw(Session *session, double now);

/* The last row, within its margins. */
Rect chrome_bar_area(const Session *session);

/* The key that the bar names at a point, or 0. */
Key chrome_bar_key(const Session *session, Vec point);

/* Text from the left of a one-row area, shortened to fit. Returns its width. */
double chrome_write(Canvas *canvas, Rect line, const char *text, TextStyle style);

#endif
