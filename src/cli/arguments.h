/* Option tables, and what parsing a command line against them yields. */
#pragma once

#include "view/shot.h"

/* A new array of Option: the rows of those groups, in the order of --help. */
GArray *shared_options(OptionGroups shared);

typedef struct {
    Option option;
    const char *value; /* NULL for a flag */
} GivenOption;

typedef struct {
    Shot shot;             /* the defaults, with the shared options and FILE applied */
    const char **operands; /* everything that is no option, FILE included */
    int operand_count;
    GivenOption *given; /* in the order typed */
    int given_count;
} Arguments;

void arguments_clear(Arguments *arguments);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Arguments, arguments_clear)

/* Each takes the name of any option, shared or the command's own. The last one given counts. */
bool arguments_has(const Arguments *arguments, const char *name);
const char *arguments_text(const Arguments *arguments, const char *name); /* or NULL */

/* These leave *value alone where the option was not given. A bad value is an ERROR_INPUT. */
bool arguments_int(const Arguments *arguments, const char *name, int least, int most, int *value,
                   Error *error);
bool arguments_positive(const Arguments *arguments, const char *name, double *value, Error *error);

/* Appends positive numbers, typed as "1,30,600", to an array of double. */
bool arguments_list(const Arguments *arguments, const char *name, GArray *values, Error *error);

/* Applies the shared options that were typed, but not FILE, to another shot: one that came from
 * a PNG or a lesson. */
bool arguments_apply(const Arguments *arguments, Shot *shot, Error *error);
