/* Delimited text, surveyed: its dialect, where its header and body are, and how large it is. */
#pragma once

#include "input/table/rows.h"

/* Declare as `g_auto(Sheet) sheet = {0};`. */
typedef struct {
    Dialect dialect;
    Row header;   /* a row of words above the body; its width is 0 where there is none */
    Scanner body; /* the rows below the titles and the header */
    int rows;
    int width;        /* of the widest row of the body */
    long cells;       /* in all its rows, counting empty ones */
    long filled;      /* the widths of all its rows together */
    bool even;        /* all its rows have the same number of cells, counting empty ones */
    bool rises;       /* row i has i cells */
    int header_shift; /* 1 where skipped columns are counted without R's missing corner */
    int agents;       /* as a first line "N M" above M links gives them; else 0 */
    bool falls;       /* each row has one cell fewer than the last, down to one */
} Sheet;

void sheet_clear(Sheet *sheet);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sheet, sheet_clear)

/* Fails if there is no body. Notes the titles that it skips. */
bool sheet_locate(const Reader *reader, Text text, Sheet *sheet);

/* Excel obeys a first line such as "sep=;". Passes it, and gives its delimiter; else '\0'. */
char sheet_declared_delimiter(Scanner *scanner);

/* The parts of sheet_locate that set the header and the beginning of the body, and then its end. */
bool sheet_find_body(const Reader *reader, Scanner scanner, Sheet *sheet);
void sheet_drop_remarks(const Reader *reader, Sheet *sheet);

/* Leaves out columns, as Dialect's skipped and width give them. */
void sheet_skip_columns(Sheet *sheet, unsigned skipped, int width);

/* Reads the header again. */
void sheet_read_header(const Sheet *sheet, Row *row);

/* Reads the first row of the body, and returns where the second begins. */
Scanner sheet_first_row(const Sheet *sheet, Row *row);

/* Leaves the first row out of the body. */
void sheet_drop_first_row(Sheet *sheet);

/* For lists. Makes the first row the header or the header the first row, where --labels says so. */
void sheet_obey_labels(Sheet *sheet, LabelSides labels);

/* For lists: 1 where R has left the header without a cell above the row names, else 0. */
int sheet_header_shift(const Sheet *sheet);

/* For lists: fails if the row cannot be matched to the columns of the others. */
bool sheet_check_row(const Reader *reader, const Sheet *sheet, const Row *row, int expected);

/* The decimal mark of columns first to last of the body. */
bool sheet_decimal(const Reader *reader, const Sheet *sheet, int first, int last, Decimal *decimal);

/* True if most of the first rows have a cell of that kind there. */
bool sheet_column_is(const Sheet *sheet, int column, CellKind kind);

/* True if none of them has. */
bool sheet_column_lacks(const Sheet *sheet, int column, CellKind kind);
