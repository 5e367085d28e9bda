/* A size, and then the numbers of one or two tables, on lines of any length. */
#include "input/forms.h"
#include "model/kind.h"

#include <math.h>

typedef struct {
    long rows, columns;
    int skipped; /* the numbers that give the size */
    int tables;  /* 0 where the count of numbers does not fit the size */
} Shape;

static long size_in(const Row *row, int column)
{
    const double value = cell_value(row_cell(row, column), DECIMAL_POINT);
    return value >= 0 && isfinite(value) && value == floor(value) ? (long)fmin(value, G_MAXINT) : 0;
}

static Shape shape_of(const Sheet *sheet)
{
    g_auto(Row) first = {0};
    sheet_first_row(sheet, &first);
    const long n = size_in(&first, 0);
    const long m = size_in(&first, 1);
    const long rest = sheet->filled - first.width;
    if (n < 2) {
        return (Shape){0};
    }
    if (first.width == 2 && !sheet->even && m > 0 && rest == n * m) {
        return (Shape){n, m, 2, 1};
    }
    /* Some QAPLIB files give the optimum after the size. */
    if (first.width <= 3 && (first.width == 1 || !sheet->even) && rest == 2 * n * n) {
        return (Shape){n, n, first.width, 2};
    }
    const bool is_grid = sheet->even && sheet->rows > 1 && first.width > 1;
    const bool counts_links = first.width == 2 && sheet->width == 3 && m == sheet->rows - 1;
    const bool fits = !is_grid && !counts_links && (sheet->filled - 1) % (n * n) == 0;
    const long tables = fits ? (sheet->filled - 1) / (n * n) : 0;
    return (Shape){n, n, 1, tables <= 2 ? (int)tables : 0};
}

bool is_wrapped(const Reader *reader, const Sheet *sheet)
{
    if (reader->format != FORMAT_AUTO && reader->format != FORMAT_TABLE) {
        return reader->format == FORMAT_QAPLIB;
    }
    return sheet->header.width == 0 && !sheet->rises && !sheet->falls && shape_of(sheet).tables > 0;
}

static bool fill(const Reader *reader, const Sheet *sheet, Shape shape)
{
    Decimal decimal = DECIMAL_POINT;
    if (!sheet_decimal(reader, sheet, 0, MAX_ROW_CELLS, &decimal)) {
        return false;
    }
    double *const tables[] = {reader->source->table.values, reader->source->plan.values};
    const long size = shape.rows * shape.columns;
    long index = -shape.skipped;
    g_auto(Row) row = {0};
    for (Scanner scanner = sheet->body; row_next(&scanner, &sheet->dialect, &row);) {
        for (int column = 0; column < row.width; column++, index++) {
            const double value = cell_value(row_cell(&row, column), decimal);
            if (isnan(value)) {
                return fail_not_a_number(reader, row.line, column, row_cell(&row, column));
            }
            if (index >= 0) {
                tables[index >= size][index % size] = value;
            }
        }
    }
    return true;
}

/* OR-Library's assignments have costs on the diagonal, and no symmetry. */
static bool is_assignment(const Table *table)
{
    bool symmetric = true;
    bool plain_diagonal = true;
    for (int i = 0; i < table->rows && table->rows == table->columns; i++) {
        plain_diagonal &= *table_cell(table, i, i) == *table->values;
        for (int j = 0; j < i && symmetric; j++) {
            symmetric = *table_cell(table, i, j) == *table_cell(table, j, i);
        }
    }
    return !symmetric && !plain_diagonal;
}

bool read_wrapped(const Reader *reader, const Sheet *sheet)
{
    const Shape shape = shape_of(sheet);
    const int line = sheet->body.line;
    if (shape.rows == 0) {
        return reader_fail(reader, line, "expected the number of agents");
    }
    if (!reader_check_table_size(reader, line, shape.rows, shape.columns)) {
        return false;
    }
    if (reader->probing) {
        return true;
    }
    const int n = (int)shape.rows;
    if (shape.tables == 0 || (reader->format == FORMAT_QAPLIB && shape.tables != 2)) {
        return reader_fail(reader, line,
                           "the size is %d, so %d numbers should follow (or %d for QAPLIB), but "
                           "there are %ld",
                           n, n * n, 2 * n * n, sheet->filled - 1);
    }
    Source *source = reader->source;
    if (!reader_allocate_table(reader, &source->table, n, (int)shape.columns) ||
        (shape.tables == 2 && !reader_allocate_table(reader, &source->plan, n, n)) ||
        !fill(reader, sheet, shape)) {
        return false;
    }
    if (shape.tables == 2) {
        source->natural_kind = &seating_kind;
        reader_understood(reader, "QAPLIB: two %d x %d tables", n, n);
        return true;
    }
    if (is_assignment(&source->table)) {
        source->natural_kind = &assignment_kind;
    }
    reader_understood(reader, "%d x %ld table, as its size and then wrapped numbers", n,
                      shape.columns);
    return true;
}
