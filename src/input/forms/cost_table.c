/* A table of costs: parts it from its labels and margins, and checks that it is whole. */
#include "input/forms.h"
#include "input/table/grid.h"
#include "input/table/headings.h"
#include "model/kind.h"
#include "model/text.h"

#include <math.h>
#include <string.h>

static const double ROUNDING = 0.01;

static char *label_or_number(const char *cell, int index)
{
    return *cell != '\0' ? label_new(cell) : g_strdup_printf("%d", index + 1);
}

/* A form heads each column with its question and then the name: "Rate them [Ada]". */
static void drop_question(char **labels)
{
    const char *bracket = strstr(labels[0], " [");
    const size_t length = bracket != NULL ? (size_t)(bracket - labels[0]) + strlen(" [") : 0;
    for (char **label = labels; *label != NULL; label++) {
        if (length == 0 || strncmp(*label, labels[0], length) != 0 ||
            !g_str_has_suffix(*label, "]")) {
            return;
        }
    }
    for (char **label = labels; *label != NULL; label++) {
        char *name = g_strndup(*label + length, strlen(*label) - length - 1);
        g_free(*label);
        *label = name;
    }
}

static void take_labels(const Grid *grid, Table *table, int rows, int columns)
{
    g_auto(Row) row = {0};
    if (grid->left) {
        table->row_labels = g_new0(char *, rows + 1);
        for (int i = 0; i < rows; i++) {
            grid_row(grid, grid->top + i, &row);
            table->row_labels[i] = label_or_number(row_cell(&row, 0), i);
        }
    }
    if (grid->top && !grid->titled) {
        grid_row(grid, 0, &row);
        table->column_labels = g_new0(char *, columns + 1);
        for (int j = 0; j < columns; j++) {
            table->column_labels[j] =
                label_or_number(row_cell(&row, j + grid->left - grid->no_corner), j);
        }
        drop_question(table->column_labels);
    }
}

static bool check_numbers(const Reader *reader, const Grid *grid)
{
    for (int i = grid->top; i < grid->cells.rows; i++) {
        for (int j = grid->left; j < grid->columns; j++) {
            if (isnan(*table_cell(&grid->cells, i, j))) {
                g_auto(Row) row = {0};
                grid_row(grid, i, &row);
                return fail_not_a_number(reader, row.line, dialect_column(&grid->sheet->dialect, j),
                                         row_cell(&row, j));
            }
        }
    }
    return true;
}

/* True if each row has step more cells than the one above it. */
static bool is_staircase(const Grid *grid, int step)
{
    bool stairs = grid->cells.rows - grid->top > 1;
    for (int i = grid->top + 1; i < grid->cells.rows && stairs; i++) {
        stairs = grid->rows[i].count == grid->rows[i - 1].count + step ||
                 (step > 0 && grid->rows[i].width == grid->rows[i - 1].width + step);
    }
    return stairs;
}

/* The rows of an upper triangle that was written without padding belong at the right. */
static void align_right(Grid *grid, int first_shift)
{
    for (int i = grid->top; i < grid->cells.rows; i++) {
        const int shift = first_shift + i - grid->top;
        for (int j = grid->columns - 1; j >= grid->left; j--) {
            *table_cell(&grid->cells, i, j) =
                j - shift >= grid->left ? *table_cell(&grid->cells, i, j - shift) : INFINITY;
        }
    }
}

/* The number of cells that most rows have. */
static int usual_count(const Grid *grid)
{
    int usual = 0;
    int lead = 0;
    for (int i = grid->top; i < grid->cells.rows; i++) {
        const int count = MIN(grid->rows[i].count, grid->columns);
        usual = lead == 0 ? count : usual;
        lead += count == usual ? 1 : -1;
    }
    return usual;
}

/* A short row is not padded with gaps, since the missing cell may be any of them. */
static bool check_rows(const Reader *reader, const Grid *grid)
{
    const int usual = usual_count(grid);
    for (int i = grid->top; i < grid->cells.rows; i++) {
        const GridRow *row = &grid->rows[i];
        if (row->count < usual || row->width > usual) {
            return reader_fail(reader, row->start.line, "%d cell%s, where the other rows have %d",
                               row->width, plural(row->width), usual);
        }
    }
    const int labels = grid->rows[0].width + grid->no_corner;
    return !grid->top || grid->titled || labels == usual ||
           reader_fail(reader, grid->rows[0].start.line,
                       "the header names %d column%s, but the rows have %d", labels - grid->left,
                       plural(labels - grid->left), usual - grid->left);
}

static bool square_up(const Reader *reader, Grid *grid)
{
    if (grid->no_corner) {
        grid->columns = MAX(grid->columns, grid->rows[0].width + 1);
    }
    const bool rises = is_staircase(grid, 1);
    const bool falls = is_staircase(grid, -1);
    grid_clear_crossed_diagonal(reader, grid, grid->top, grid->left);
    if (!check_numbers(reader, grid)) {
        return false;
    }
    const GridRow *tip = &grid->rows[rises ? grid->top : grid->cells.rows - 1];
    if ((!rises && !falls) || tip->width > grid->left + 1) {
        return check_rows(reader, grid);
    }
    /* A triangle without its diagonal has a row that holds only a name. */
    if (tip->width == grid->left && grid->columns - grid->left < grid->cells.rows - grid->top) {
        grid->columns++;
    }
    if (falls) {
        align_right(grid, grid->columns - grid->rows[grid->top].width);
    }
    grid->ragged = true;
    return true;
}

static bool take_margin(const Reader *reader, const double *first, size_t stride, int count,
                        Counts *counts)
{
    *counts = (Counts){g_new(double, count), count};
    for (int i = 0; i < count; i++) {
        counts->items[i] = first[i * stride];
        if (counts->items[i] < 0 || isinf(counts->items[i])) {
            return reader_fail(reader, 0,
                               "supplies, demands and places must be numbers, 0 or more");
        }
    }
    return true;
}

static bool last_is(char *const *labels, int count, Heading heading)
{
    return labels != NULL && count > 1 && heading_is(labels[count - 1], heading);
}

/* "Total" may be a name: its row continues the diagonal, and its column adds nothing up. */
static bool last_is_an_agent(const Table *table)
{
    const int last = table->columns - 1;
    if (table->rows != table->columns || *table_cell(table, last, last) != *table->values) {
        return false;
    }
    double sum = 0;
    for (int j = 0; j < last; j++) {
        sum += isfinite(table->values[j]) ? table->values[j] : 0;
    }
    return g_ascii_strcasecmp(table->row_labels[last], "total") == 0 &&
           fabs(table->values[last] - sum) > ROUNDING * fabs(sum);
}

/* A last row or column of totals is dropped; one of demands or supplies gives the degrees. */
static bool remove_margins(const Reader *reader)
{
    Source *source = reader->source;
    Table *table = &source->table;
    const Heading total = recipe_kind(reader->recipe)->has_amounts ? HEADING_TOTAL : HEADING_SUPPLY;
    const bool supply = last_is(table->column_labels, table->columns, HEADING_SUPPLY) ||
                        last_is(table->column_labels, table->columns, total);
    const bool demand = last_is(table->row_labels, table->rows, HEADING_DEMAND) ||
                        (total == HEADING_TOTAL && last_is(table->row_labels, table->rows, total));
    const bool right_totals =
        !supply && last_is(table->column_labels, table->columns, HEADING_TOTAL);
    const bool bottom_totals = !demand && last_is(table->row_labels, table->rows, HEADING_TOTAL);
    if (right_totals && bottom_totals && last_is_an_agent(table)) {
        return true;
    }
    const int rows = table->rows - (demand || bottom_totals);
    const int columns = table->columns - (supply || right_totals);
    if ((supply && !take_margin(reader, table_cell(table, 0, columns), (size_t)table->columns, rows,
                                &source->row_degrees)) ||
        (demand &&
         !take_margin(reader, table_cell(table, rows, 0), 1, columns, &source->column_degrees))) {
        return false;
    }
    if (supply || demand) {
        source->has_margins = supply && demand;
        source->natural_kind =
            source->natural_kind != NULL ? source->natural_kind : &assignment_kind;
        source_add_note(source, "the table's margins give the %s",
                        source->wishes.people != PEOPLE_NONE ? "places"
                        : recipe_kind_or(reader->recipe, source->natural_kind)->has_amounts
                            ? "amounts"
                            : "degrees");
    }
    if (right_totals || bottom_totals) {
        source_add_note(source, "skipped the totals at the edge of the table");
    }
    if (rows < table->rows) {
        g_clear_pointer(&table->row_labels[rows], g_free);
    }
    if (columns < table->columns) {
        g_clear_pointer(&table->column_labels[columns], g_free);
    }
    table_crop(table, 0, 0, rows, columns);
    return true;
}

/* Labels that only number the agents say nothing. */
static void drop_numbering(char ***labels)
{
    for (int i = 0; *labels != NULL && (*labels)[i] != NULL; i++) {
        g_autofree char *bare = g_strdelimit(g_strdup((*labels)[i]), "[,]", ' '); /* R's "[1,]" */
        if (cell_value(g_strstrip(bare), DECIMAL_POINT) != i + 1) {
            return;
        }
    }
    g_clear_pointer(labels, g_strfreev);
}

bool read_table(const Reader *reader, Sheet *sheet)
{
    static const char *const SIDES[2][2] = {{"no labels", "labels on the left"},
                                            {"labels on top", "labels on both sides"}};
    g_auto(Grid) grid = {0};
    table_skip_side_columns(reader, sheet);
    if (!grid_read(reader, sheet, &grid)) {
        return false;
    }
    if (reader->probing) {
        return true;
    }
    if (!grid_find_labels(reader, &grid) || !square_up(reader, &grid)) {
        return false;
    }
    const int rows = grid.cells.rows - grid.top;
    const int columns = grid.columns - grid.left;
    if (rows < 1 || columns < 1) {
        return reader_fail(reader, sheet->body.line, "the table has labels but no costs");
    }
    Table *table = &reader->source->table;
    *table = grid.cells;
    grid.cells = (Table){0};
    table_crop(table, grid.top, grid.left, rows, columns);
    take_labels(&grid, table, rows, columns);
    if (!remove_margins(reader) || !table_match_labels(reader, grid.rows[0].start.line) ||
        !table_complete_triangle(reader, &grid) || !table_check_whole(reader) ||
        !reader_check_table_size(reader, 0, table->rows, table->columns)) {
        return false;
    }
    drop_numbering(&table->row_labels);
    drop_numbering(&table->column_labels);
    reader_understood(reader, "%d x %d table, %s", table->rows, table->columns,
                      SIDES[grid.top && !grid.titled][grid.left]);
    return true;
}
