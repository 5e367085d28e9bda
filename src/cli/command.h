/* A command is one small file that defines a Command. main parses its line, answers --help from
 * its tables, prints its Error as one line, checks standard output and picks the exit status. */
#pragma once

#include "cli/arguments.h"

#include <stdatomic.h>

typedef struct {
    const char *name;        /* "" for the viewer */
    const char *usage;       /* what follows the name: "[OPTIONS] [FILE]"; a line for each form */
    const char *summary;     /* a lower-case phrase, for the list of commands */
    const char *description; /* a paragraph, which --help wraps */
    const char *examples;    /* whole command lines, a line each */
    const Option *options;   /* its own; one hides a shared option of the same name */
    OptionGroups shared;
    const char *common; /* the options that --help shows, parted by spaces; --help-all has all */
    int most_operands;  /* with OPTIONS_FILE, the first is FILE */
    bool (*run)(Arguments *arguments, Error *error);
} Command;

extern const Command VIEW_COMMAND;
extern const Command SOLVE_COMMAND;
extern const Command EXPORT_COMMAND;
extern const Command ENSEMBLE_COMMAND;
extern const Command FIGURE_COMMAND;
extern const Command LESSON_COMMAND;

/* Loads the problem of arguments->shot, and writes it out if --save-costs asks for that. */
Problem *command_load(const Arguments *arguments, Error *error);

/* Fails (ERROR_INPUT) where the shot names an agent or a stage that the problem lacks. */
bool command_check_shot(const Shot *shot, const Problem *problem, Error *error);

/* One line on standard error, made safe for a terminal. */
void command_note(const char *format, ...) G_GNUC_PRINTF(1, 2);
void command_print_notes(const Problem *problem);

/* timeline_run, with a progress line where standard error is a terminal. Ctrl-C or SIGTERM stops
 * the run, which is no failure here: see Outcome.interrupted. */
bool command_run(Timeline *timeline, Error *error);

/* From now on Ctrl-C, SIGTERM and SIGHUP only set the flag that this returns. */
const atomic_bool *interrupt_watch(void);

/* Fails with ERROR_CANCELLED once the flag is set. */
bool interrupt_check(Error *error);
