/* CSV as spreadsheets and R read it: UTF-8, commas, a decimal point in every locale. */
#pragma once

#include <stdbool.h>
#include <stdio.h>

/* Declare as `Csv csv = {.stream = stream};`. Write errors stay in the stream. */
typedef struct {
    FILE *stream;
    bool in_row;
} Csv;

/* Quoted where needed. Text that a spreadsheet would take for a formula, such as =A1, gets a
 * leading apostrophe; a plain number such as -3 does not. */
void csv_text(Csv *csv, const char *text);

/* At full precision. NAN is an empty cell, and infinities are inf and -inf. */
void csv_number(Csv *csv, double value);

void csv_integer(Csv *csv, long value);
void csv_end_row(Csv *csv);

/* A whole row of text; names ends with NULL. */
void csv_header(Csv *csv, const char *const *names);
