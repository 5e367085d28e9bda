/* --help, from the commands' own tables. */
#pragma once

#include "cli/command.h"

/* To standard output. `others` ends with NULL and is listed as the commands; it may be NULL. */
void help_print(const Command *command, const Command *const *others, bool all);

/* A new string: the option's help, with its choices. */
char *help_of_option(const Option *option);

/* The bundled examples, each with its description. */
void help_print_instances(void);
