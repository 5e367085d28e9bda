/* Edits to the instance, which the equilibrium follows. */
#pragma once

#include "terminal/session.h"

Action what_if_ask_cost, what_if_forbid, what_if_force, what_if_undo;

/* Moving the selected agent with the arrows. Ending keeps the move if amount is positive. */
Action what_if_start_move, what_if_nudge_up, what_if_nudge_right, what_if_end_move;

/* True where costs follow from the agents' places. */
bool what_if_can_move(const Session *session);

/* The calls of what_if_place that follow make one edit. */
void what_if_pick_up(Session *session);
void what_if_place(Session *session, int agent, Point place);

/* Says that the city was moved. False if it was not. */
bool what_if_put_down(Session *session);
