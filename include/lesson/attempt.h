/* A student's own answer: pairs, or a tour. */
#pragma once

#include "solver/timeline.h"
#include "view/view_options.h"

/* Takes the agent as an end of the next link. Returns why it cannot be, or NULL. A tour goes on
 * from each city picked, and closes by itself. */
const char *attempt_pick(Attempt *attempt, const Problem *problem, int agent);
void attempt_undo(Attempt *attempt, const Problem *problem);

/* A new string of markup: the total so far, or once `scored` how it compares. */
char *attempt_describe(const Attempt *attempt, const Timeline *timeline, bool scored);
