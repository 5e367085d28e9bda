/* A table as it stands in the file, before it is known which of its edges hold labels. */
#pragma once

#include "input/table/sheet.h"

typedef struct {
    Scanner start;
    int count, width; /* as in Row */
} GridRow;

/* Declare as `g_auto(Grid) grid = {0};`. The sheet's header, if it has one, is row 0. */
typedef struct {
    const Sheet *sheet;
    Table cells; /* NAN for a word, and INFINITY for a gap or past the end of a row */
    GridRow *rows;
    int columns;    /* in use; cells has one to spare */
    int top, left;  /* 1 where that edge holds labels, else 0 */
    bool no_corner; /* the labels on top begin above the labels on the left, as R writes them */
    bool titled;    /* the top is only a title, which happens to have about a word a column */
    bool ragged;    /* its rows are those of a triangle, without padding */
} Grid;

void grid_clear(Grid *grid);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Grid, grid_clear)

/* Leaves out the columns about a table's agents, all but their names. */
void table_skip_side_columns(const Reader *reader, Sheet *sheet);

bool grid_read(const Reader *reader, const Sheet *sheet, Grid *grid);

/* Reads a row again, for its text. */
void grid_row(const Grid *grid, int index, Row *row);

/* Empties a diagonal from (top, left) on that holds no number at all, but "x" or the like. */
bool grid_clear_crossed_diagonal(const Reader *reader, Grid *grid, int top, int left);

/* Refuses a table that is not square because it has lost a row or had its numbers split. */
bool table_check_whole(const Reader *reader);

/* Sets top, left and no_corner. Fails where numbers could be labels as well as costs. */
bool grid_find_labels(const Reader *reader, Grid *grid);

/* Matches a table's columns to its rows by their labels, where they name the same agents. Where
 * they name different ones, the problem becomes an assignment. */
bool table_match_labels(const Reader *reader, int header_line);

/* Makes the source's table a square of that size, with its cells from (top, left) on. */
bool table_embed(const Reader *reader, int size, int top, int left);

/* Completes a square table of which only one triangle is filled. */
bool table_complete_triangle(const Reader *reader, const Grid *grid);

/* Keeps the rows and columns from (top, left) on, and so many of each. Labels are left alone. */
void table_crop(Table *table, int top, int left, int rows, int columns);
