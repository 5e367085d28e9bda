/* Option tables, and what parsing a command line against them yields. */
#ifndef FERMISCOPE_CLI_OPTIONS_H
#define FERMISCOPE_CLI_OPTIONS_H

#include "view/shot.h"

/* One row of a table, which ends with {0}: name, letter, value and help. The same row parses the
 * option and explains it. */
typedef RecipeOption Option;

/* The shared tables that a command may take. Their options go to shot_set. */
typedef enum {
    OPTIONS_PROBLEM = 1 << 0, /* which instance: --problem, -n, -k, --seed, --costs, ... */
    OPTIONS_FILE = 1 << 1,    /* the operand FILE, how to read and edit it, and --save-costs */
    OPTIONS_RUN = 1 << 2,     /* --beta, --threads */
    OPTIONS_STAGES = 1 << 3,  /* --until, --time-limit, --merge-beta, --merge-by */
    OPTIONS_MOMENT = 1 << 4,  /* --stage, --step */
    OPTIONS_VIEW = 1 << 5,    /* everything in ViewOptions */
    OPTIONS_SOLVE = OPTIONS_PROBLEM | OPTIONS_FILE | OPTIONS_RUN | OPTIONS_STAGES,
    OPTIONS_SHOT = OPTIONS_SOLVE | OPTIONS_MOMENT | OPTIONS_VIEW,
} SharedOptions;

/* A new array of Option: the tables that `shared` selects, in the order of --help. */
GArray *shared_options(SharedOptions shared);

typedef struct {
    const char *name;
    const char *value; /* NULL for a flag */
    bool for_shot;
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

/* choices ends with NULL; *value becomes an index into it. */
bool arguments_choice(const Arguments *arguments, const char *name, const char *const *choices,
                      int *value, Error *error);

/* Appends positive numbers, typed as "1,30,600", to an array of double. */
bool arguments_list(const Arguments *arguments, const char *name, GArray *values, Error *error);

/* Applies the shared options that were typed, but not FILE, to another shot: one that came from
 * a PNG or a lesson. */
bool arguments_apply(const Arguments *arguments, Shot *shot, Error *error);

#endif
