/* The keys that open another instance. */
#pragma once

#include "terminal/session.h"

Action instance_next_seed, instance_ask_size, instance_ask_degree;
Action instance_choose_problem, instance_choose_costs;
Action instance_ask_file, instance_choose_example;

/* Turns one of these on or off. Leaving one out is tried on an instance that was just refused for
 * want of it. */
enum { TOGGLE_MAXIMISE, TOGGLE_LEAVE_OUT };
Action instance_toggle;

/* The next method that takes the problem, at the same β: the run's own, or with an amount the
 * second. */
Action instance_next_method;

/* Shows the notes on the instance, its edits, and the command that opens this frame. */
Action instance_describe;
