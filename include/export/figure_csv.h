/* A figure's numbers, for plotting elsewhere. */
#ifndef FERMISCOPE_EXPORT_FIGURE_CSV_H
#define FERMISCOPE_EXPORT_FIGURE_CSV_H

#include "solver/figure.h"

#include <stdio.h>

/* Columns part, series, x, y, sd: a row for each point, and one without x for a single value. */
void figure_write_csv(FILE *stream, const Figure *figure);

#endif
