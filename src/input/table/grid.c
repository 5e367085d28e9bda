#include "input/table/grid.h"

#include "input/table/headings.h"

#include <math.h>
#include <string.h>

/* Labels, totals and a margin of degrees may surround the costs. */
enum { MAX_MARGIN = 2 };

/* A triangle has half the cells of its square. */
enum { SPARSEST = 4 };

/* Fewer numbers than this often count up by chance. */
enum { TELLING_RUN = 4 };

static const double DWARFING = 10;

/* Numbers along the top or down the left, which may be labels. */
typedef struct {
    const double *first;
    size_t stride;
    int count;
} Edge;

void grid_clear(Grid *grid)
{
    table_clear(&grid->cells);
    g_free(grid->rows);
}

void table_crop(Table *table, int top, int left, int rows, int columns)
{
    for (int i = 0; i < rows; i++) {
        memmove(table->values + (size_t)i * (size_t)columns, table_cell(table, top + i, left),
                (size_t)columns * sizeof(double));
    }
    table->rows = rows;
    table->columns = columns;
}

static void store_row(Grid *grid, int index, const Row *row, Decimal decimal)
{
    grid->rows[index] = (GridRow){row->start, row->count, row->width};
    for (int column = 0; column < row->width; column++) {
        *table_cell(&grid->cells, index, column) = cell_value(row_cell(row, column), decimal);
    }
}

/* Empty cells at the end of every row are a column only if they complete a square. */
static int grid_width(const Sheet *sheet)
{
    g_auto(Row) first = {0};
    sheet_first_row(sheet, &first);
    const int side =
        sheet->rows + (sheet->header.width == 0 && sheet_column_is(sheet, 0, CELL_WORD));
    const int width = MAX(sheet->width, sheet->header.width);
    return width + 1 == side && sheet->even && first.count == side ? side : width;
}

bool grid_read(const Reader *reader, const Sheet *sheet, Grid *grid)
{
    const int header = sheet->header.width > 0;
    const int rows = sheet->rows + header;
    const int columns = grid_width(sheet);
    Decimal decimal = DECIMAL_POINT;
    if (!reader_check_table_size(reader, 0, rows - MAX_MARGIN, columns - MAX_MARGIN)) {
        return false;
    }
    if (reader->probing) {
        return true;
    }
    /* One long row above many short ones would take far more memory than the file. */
    if ((long)rows * columns > MAX(SPARSEST * sheet->cells, (long)MEBIBYTE)) {
        return reader_fail(reader, 0, "the longest row has %d cells, and most have far fewer",
                           columns);
    }
    /* One more column, which R's header and the last row of a triangle may turn out to need. */
    if (!sheet_decimal(reader, sheet, 0, columns, &decimal) ||
        !table_allocate(&grid->cells, rows, columns + 1, reader->error)) {
        return false;
    }
    grid->sheet = sheet;
    grid->columns = columns;
    grid->rows = g_new0(GridRow, rows);
    if (header) {
        store_row(grid, 0, &sheet->header, decimal);
    }
    g_auto(Row) row = {0};
    Scanner scanner = sheet->body;
    for (int index = header; row_next(&scanner, &sheet->dialect, &row); index++) {
        store_row(grid, index, &row, decimal);
    }
    return true;
}

void grid_row(const Grid *grid, int index, Row *row)
{
    if (index == 0 && grid->sheet->header.width > 0) {
        sheet_read_header(grid->sheet, row);
        return;
    }
    Scanner scanner = grid->rows[index].start;
    row_next(&scanner, &grid->sheet->dialect, row);
}

static double edge_at(Edge edge, int index)
{
    return edge.first[(size_t)index * edge.stride];
}

static Edge top_edge(const Grid *grid, int from)
{
    return (Edge){table_cell(&grid->cells, 0, from), 1, grid->rows[0].width - from};
}

static Edge left_edge(const Grid *grid, int from)
{
    const Table *cells = &grid->cells;
    return (Edge){table_cell(cells, from, 0), (size_t)cells->columns, cells->rows - from};
}

static bool is_run(Edge edge)
{
    bool counts = edge.count > 1 && is_count(*edge.first);
    for (int i = 0; i < edge.count && counts; i++) {
        counts = edge_at(edge, i) == *edge.first + i;
    }
    return counts;
}

static bool counts_up(Edge edge)
{
    return is_run(edge) && *edge.first <= 1;
}

static bool increases(Edge edge)
{
    bool increasing = edge.count > 1;
    for (int i = 0; i < edge.count && increasing; i++) {
        increasing =
            is_count(edge_at(edge, i)) && (i == 0 || edge_at(edge, i) > edge_at(edge, i - 1));
    }
    return increasing;
}

/* Whole numbers, no two alike. */
static bool could_be_ids(Edge edge)
{
    for (int i = 0; i < edge.count; i++) {
        if (!is_count(edge_at(edge, i))) {
            return false;
        }
        for (int j = 0; j < i; j++) {
            if (edge_at(edge, i) == edge_at(edge, j)) {
                return false;
            }
        }
    }
    return edge.count > 1;
}

static bool same_ids(Edge a, Edge b)
{
    bool same = a.count == b.count && could_be_ids(a) && could_be_ids(b);
    for (int i = 0; i < a.count && same; i++) {
        same = false;
        for (int j = 0; j < b.count && !same; j++) {
            same = edge_at(a, i) == edge_at(b, j);
        }
    }
    return same;
}

static bool is_mostly_words(Edge edge)
{
    int words = 0;
    for (int i = 0; i < edge.count; i++) {
        words += isnan(edge_at(edge, i)) != 0;
    }
    return 2 * words > edge.count;
}

/* True if the cells from (top, left) on are a square with one value all along its diagonal. */
static bool leaves_square(const Grid *grid, int top, int left)
{
    const int size = grid->cells.rows - top;
    bool square = size > 1 && size == grid->columns - left;
    for (int i = 1; i < size && square; i++) {
        square =
            *table_cell(&grid->cells, top + i, left + i) == *table_cell(&grid->cells, top, left);
    }
    return square;
}

bool grid_clear_crossed_diagonal(const Reader *reader, Grid *grid, int top, int left)
{
    const int size = grid->cells.rows - top;
    bool crossed = size > 2 && size == grid->columns - left && !reader_wants_two_sides(reader) &&
                   !reader->recipe->loops;
    for (int i = 0; i < size && crossed; i++) {
        crossed = isnan(*table_cell(&grid->cells, top + i, left + i));
    }
    for (int i = 0; i < size && crossed; i++) {
        *table_cell(&grid->cells, top + i, left + i) = INFINITY;
    }
    return crossed;
}

/* What lies within the first row and column. */
typedef struct {
    double largest;
    bool upper, lower; /* that triangle holds a number */
} Interior;

static Interior interior_of(const Grid *grid)
{
    Interior interior = {0};
    for (int i = 1; i < grid->cells.rows; i++) {
        for (int j = 1; j < grid->columns; j++) {
            const double value = *table_cell(&grid->cells, i, j);
            if (isfinite(value)) {
                interior.largest = fmax(interior.largest, fabs(value));
                interior.upper |= j > i;
                interior.lower |= j < i;
            }
        }
    }
    return interior;
}

/* As postcodes do beside distances. */
static bool dwarfs(Edge edge, double largest)
{
    bool larger = edge.count > 2;
    for (int i = 0; i < edge.count && larger; i++) {
        larger = edge_at(edge, i) > DWARFING * largest;
    }
    return larger;
}

static bool fail_doubtful(const Reader *reader, const Grid *grid, const char *edge, const char *yes,
                          const char *no)
{
    return reader_fail(reader, grid->rows[0].start.line,
                       "the first %s could be labels (--labels %s) or costs (--labels %s)", edge,
                       yes, no);
}

/* Below a header of words, the first column holds numbers. */
static bool judge_left_under_header(const Reader *reader, Grid *grid, const char *corner)
{
    const Edge left = left_edge(grid, 1);
    const bool is_wider = grid->columns > grid->rows[0].width;
    /* A triangle whose empty first row was passed over has the shape of one beside ids. */
    const bool may_be_triangle =
        isinf(*table_cell(&grid->cells, 1, 1)) && !increases(left) && !heading_is_corner(corner);
    if (*corner != '\0' && is_wider && leaves_square(grid, 1, 0)) {
        grid->titled = grid->sheet->dialect.delimiter == ' ';
    } else if (*corner == '\0' || (is_wider && could_be_ids(left)) ||
               (leaves_square(grid, 1, 1) && !(may_be_triangle && !interior_of(grid).upper))) {
        grid->left = 1;
    } else if (could_be_ids(left) && !leaves_square(grid, 1, 0)) {
        grid->left =
            heading_is_corner(corner) || (counts_up(left) && left.count + 1 == grid->columns);
        if (!grid->left && counts_up(left) && left.count >= TELLING_RUN) {
            return fail_doubtful(reader, grid, "column", "both", "top");
        }
    }
    return true;
}

/* Beside names on the left, the first row holds numbers. */
static bool judge_top_beside_names(const Reader *reader, Grid *grid, const char *corner)
{
    const Edge top = top_edge(grid, 1);
    if (cell_kind(corner) != CELL_WORD) {
        grid->top = *corner == '\0' || grid->rows[0].count + 1 == grid->rows[1].count;
    } else if (could_be_ids(top) && !leaves_square(grid, 0, 1)) {
        grid->top = heading_is_corner(corner) || leaves_square(grid, 1, 1);
        if (!grid->top && counts_up(top) && top.count >= TELLING_RUN - 1 &&
            (grid->cells.rows + 1 != grid->columns || top.count >= TELLING_RUN)) {
            return fail_doubtful(reader, grid, "row", "both", "left");
        }
    }
    return true;
}

/* The corner is a word or empty, and all else is numbers. In a symmetric table the first row
 * equals the first column anyway, so that alone proves nothing. */
static bool judge_corner(const Reader *reader, Grid *grid, const char *corner)
{
    const Edge top = top_edge(grid, 1);
    const Edge left = left_edge(grid, 1);
    if (!could_be_ids(top) || !could_be_ids(left)) {
        return true;
    }
    g_auto(Row) second = {0};
    grid_row(grid, 1, &second);
    const bool continues_diagonal = leaves_square(grid, 0, 0) && *row_cell(&second, 1) == '\0';
    const bool numbered = (counts_up(top) && counts_up(left)) ||
                          (is_run(top) && is_run(left) && top.count >= TELLING_RUN);
    bool labelled = numbered || heading_is_corner(corner);
    if (*corner == '\0' && !continues_diagonal) {
        labelled |= same_ids(top, left) || (increases(top) && increases(left));
    }
    const Interior interior = interior_of(grid);
    const bool frames_triangle = interior.upper != interior.lower && same_ids(top, left);
    labelled |= frames_triangle && *corner == '\0';
    const bool stands_out =
        (increases(top) && top.count >= TELLING_RUN) || dwarfs(top, interior.largest);
    const bool doubtful = continues_diagonal && !frames_triangle
                              ? (numbered && top.count < TELLING_RUN) || (!numbered && stands_out)
                              : !labelled && (*corner == '\0' || same_ids(top, left));
    if (doubtful && *corner != '\0') {
        return reader_fail(reader, grid->rows[0].start.line,
                           "\"%s\" in column 1 is not a number; if the first row and column are "
                           "labels, use --labels both",
                           excerpt(corner).text);
    }
    grid->top = grid->left = labelled;
    return !doubtful || fail_doubtful(reader, grid, "row and column", "both", "none");
}

static bool judge_bare(const Reader *reader, Grid *grid)
{
    const Edge top = top_edge(grid, 0);
    const Edge left = left_edge(grid, 0);
    const int rows = grid->cells.rows;
    if (grid->sheet->even && MAX(rows, grid->columns) < TELLING_RUN &&
        reader_wants_two_sides(reader)) {
        return true; /* so few costs often look like ids beside a diagonal */
    }
    if (rows > 2 && grid->rows[0].count + 1 == grid->rows[1].count && !grid->sheet->rises &&
        (same_ids(top, left_edge(grid, 1)) || (counts_up(top) && counts_up(left_edge(grid, 1))))) {
        grid->top = grid->left = 1;
    } else if (could_be_ids(left) && leaves_square(grid, 0, 1) && (rows > 2 || counts_up(left))) {
        grid->left = 1;
    } else if (could_be_ids(top) && leaves_square(grid, 1, 0) && (rows > 3 || counts_up(top))) {
        grid->top = 1;
    } else if (rows != grid->columns && counts_up(left) && left.count >= TELLING_RUN) {
        return fail_doubtful(reader, grid, "column", "left", "none");
    } else if (rows != grid->columns && counts_up(top) && top.count >= TELLING_RUN) {
        return fail_doubtful(reader, grid, "row", "top", "none");
    } else if (counts_up(top) && counts_up(left) && MIN(top.count, left.count) > TELLING_RUN) {
        source_add_note(reader->source, "the first row and column count up, but are read as costs "
                                        "(--labels both if they are labels)");
    }
    return true;
}

static bool judge(const Reader *reader, Grid *grid, const char *corner)
{
    grid->top = grid->sheet->header.width > 0;
    if (!grid->top && grid_clear_crossed_diagonal(reader, grid, 0, 0)) {
        return true;
    }
    grid->left = is_mostly_words(left_edge(grid, grid->top || *corner == '\0'));
    if (grid->cells.rows < 2 || (grid->top && grid->left)) {
        return true;
    }
    if (grid->top) {
        return judge_left_under_header(reader, grid, corner);
    }
    if (grid->left) {
        return judge_top_beside_names(reader, grid, corner);
    }
    const bool is_open = *corner == '\0' || cell_kind(corner) == CELL_WORD;
    return is_open ? judge_corner(reader, grid, corner) : judge_bare(reader, grid);
}

/* True if the header's first cell names the first column of costs. */
static bool lacks_corner(const Grid *grid, const Row *header)
{
    if (*row_cell(header, 0) == '\0') {
        return false;
    }
    int widest = 0;
    for (int i = 1; i < grid->cells.rows; i++) {
        widest = MAX(widest, grid->rows[i].width);
    }
    g_auto(Row) first = {0};
    grid_row(grid, 1, &first);
    return widest == header->width + 1 || (strcmp(row_cell(header, 0), row_cell(&first, 0)) == 0 &&
                                           strcmp(row_cell(header, 1), row_cell(&first, 0)) != 0);
}

bool grid_find_labels(const Reader *reader, Grid *grid)
{
    g_auto(Row) first = {0};
    grid_row(grid, 0, &first);
    if (reader->labels != LABELS_AUTO) {
        grid->top = reader->labels == LABELS_TOP || reader->labels == LABELS_BOTH;
        grid->left = reader->labels == LABELS_LEFT || reader->labels == LABELS_BOTH;
    } else if (!judge(reader, grid, row_cell(&first, 0))) {
        return false;
    }
    if (grid->top && grid->left && grid->cells.rows > 1) {
        grid->no_corner = lacks_corner(grid, &first);
    }
    return true;
}
