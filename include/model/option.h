/* One row of the table of options. The same row serves the command line, --help, a lesson's step, a
 * PNG's metadata and the comments of a file; view/shot.h has the whole table. */
#pragma once

#include "model/error.h"

/* Which commands take an option, and where --help lists it. 0 for a command's own. */
typedef enum {
    OPTIONS_PROBLEM = 1 << 0,
    OPTIONS_FILE = 1 << 1, /* with the operand FILE */
    OPTIONS_RUN = 1 << 2,
    OPTIONS_STAGES = 1 << 3,
    OPTIONS_MOMENT = 1 << 4,
    OPTIONS_VIEW = 1 << 5,
    OPTIONS_SOLVE = OPTIONS_PROBLEM | OPTIONS_FILE | OPTIONS_RUN | OPTIONS_STAGES,
    OPTIONS_SHOT = OPTIONS_SOLVE | OPTIONS_MOMENT | OPTIONS_VIEW,
} OptionGroups;

typedef enum {
    SET_BY_FILES = 1 << 0, /* a file may carry it */
    OF_ONE_KIND = 1 << 1,  /* it does not outlast a change of the kind of problem */
    OF_DEGREES = 1 << 2,
    NAMES_FILE = 1 << 3,  /* its value may be a path */
    NAMES_FORM = 1 << 4,  /* its choices are the forms of file */
    KEEPS_FRAME = 1 << 5, /* it changes no V */
    NOT_OF_SHOT = 1 << 6, /* several commands take it, and act on it themselves */
} OptionTraits;

typedef struct {
    const char *name;  /* without dashes */
    char letter;       /* or '\0' */
    const char *value; /* what --help calls the value; NULL for a switch */
    const char *help;  /* "…" stands for the choices */
    OptionGroups group;
    OptionTraits traits;
    const char *(*choice)(int index); /* NULL past the last; NULL where the value is free */
} Option;

/* A new string: "a, b or c". */
char *option_spell_choices(const Option *option);

/* The index of the choice, in any case, or -1. */
int option_find_choice(const Option *option, const char *value);

static inline const char *option_dashes(const Option *option)
{
    return option->name[1] == '\0' ? "-" : "--";
}
