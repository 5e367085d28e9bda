/* What a shell offers on Tab. The scripts for bash, zsh and fish only ask this. */
#pragma once

#pragma once

#include "cli/command.h"

/* The words are those after the command's name; the last is being typed. Prints a line for each
 * offer, with its meaning after a tab if it has one, and the line ":files" where a path fits too.
 * `others` ends with NULL, and is NULL where no command could stand. */
void completion_print(const Command *command, const Command *const *others, int count,
                      char **words);
