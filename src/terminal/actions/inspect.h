/* The inspector's cursor, and the heatmap's window. */
#pragma once

#include "terminal/session.h"

Action inspect_toggle, inspect_ask_link;
Action inspect_move_down, inspect_move_right;
Action inspect_zoom, inspect_pan_down, inspect_pan_right;

/* Backs out of one thing: inspecting, else the zoom, else the focus. */
Action inspect_escape;

/* Selects an agent (j is -1) or a link, and starts inspecting. */
void inspect_select(Session *session, int i, int j);
