/* What a student does by hand: picking links, and setting potentials. */
#pragma once

#include "terminal/session.h"

Action hands_move_cursor, hands_pick, hands_undo_pick;

/* With the mouse: an agent, or with j a link. */
void hands_pick_at(Session *session, int i, int j);

Action hands_start_bidding, hands_move_row, hands_shift_bid, hands_newton;
Action hands_leave;
