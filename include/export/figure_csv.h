/* A figure's numbers, for plotting elsewhere. */
#pragma once

#include "study/figure_data.h"

#include <stdio.h>

/* Columns part, series, x, y, sd: a row for each point, and one without x for a single value. */
void figure_write_csv(FILE *stream, const Figure *figure);
