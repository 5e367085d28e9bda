/* The tables of right answers among the shared data. Each skips the test where that is absent. */
#pragma once

#include "model/problem.h"

/* A new array with a GStrv of cells for each line below the header. */
GPtrArray *reference_rows(const char *table);

double reference_number(char *const *cells, int column);

/* A file of the shared data, with options as recipe_of takes them. */
Problem *reference_problem(const char *relative, const char *format, ...) G_GNUC_PRINTF(2, 3);
