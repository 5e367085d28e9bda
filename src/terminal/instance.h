/* The keys that open another instance. */
#ifndef FERMISCOPE_TERMINAL_INSTANCE_H
#define FERMISCOPE_TERMINAL_INSTANCE_H

#include "session.h"

Action instance_next_seed, instance_ask_size, instance_ask_degree;
Action instance_choose_problem, instance_choose_costs;
Action instance_ask_file, instance_choose_example;

/* Shows the notes on the instance, its edits, and the command that opens this frame. */
Action instance_describe;

#endif
