/* Problems from options written as one string: "problem=factor k=3 n=12 loops". */
#pragma once

#include "model/recipe.h"
#include "solver/timeline.h"

/* Each fails the test where it cannot do what it says. */
Recipe *recipe_of(const char *options);
Problem *random_problem(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* The error with which the options are refused, as bad input. */
Error refusal_of(const char *options);

/* Reads data as a file named "file", with those options. NULL, with the error, where refused. */
Problem *load_bytes(const void *data, size_t size, const char *options, Error *error);

/* A new string of all the notes, one a line. */
char *notes_text(const Problem *problem);

/* A finished run with the default settings, which goes no further than beta unless that is 0. */
Timeline *finished_run(const Problem *problem, double beta, TimelineDetail detail);
