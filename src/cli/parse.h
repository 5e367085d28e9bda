/* From the words of a command line to Arguments. */
#pragma once

#include "cli/command.h"

/* The row of a table by its name, or NULL. The table may be NULL. */
const Option *option_named(const Option *table, const char *name);

/* words[0] is skipped, and the words must outlive the arguments, which need clearing even after a
 * failure. With --help or --version, values are not checked. */
bool parse_arguments(const Command *command, int count, char **words, Arguments *arguments,
                     Error *error);

/* A new array of Option, with a zeroed row at its end: all that the command takes, its own first.
 */
GArray *command_options(const Command *command);
