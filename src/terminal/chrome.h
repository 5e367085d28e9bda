/* The whole screen: the dashboard, and around it the key bar, messages and dialogs. */
#pragma once

#include "terminal/session.h"

/* Makes session->screen.grid from the worker's last picture. False while it has none of this size.
 */
bool chrome_draw(Session *session, double now);

/* The key that the bar names at a point, or 0. */
Key chrome_bar_key(const Session *session, Vec point);
