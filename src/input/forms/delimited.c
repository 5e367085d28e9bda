/* Tells tables, places and link lists apart. Where two readings are likely, it asks. */
#include "input/forms.h"
#include "input/table/headings.h"
#include "model/kind.h"

#include <math.h>
#include <string.h>

enum { SAMPLE_ROWS = 2000, MANY_ROWS = 12 };

/* What the first rows of three bare numbers have in common. */
typedef struct {
    bool ids;          /* the first two columns hold whole numbers */
    bool numbered;     /* the first column counts up in ones, from 0 or 1 */
    bool increasing;   /* it holds whole numbers that only grow */
    bool sorted;       /* they never shrink */
    bool loops;        /* some row begins with the same number twice */
    bool repeats;      /* two rows begin with the same pair */
    bool third_is_id;  /* every third number is also found in the first two columns */
    bool second_is_id; /* every second number is within the range of the first */
    int distinct;      /* numbers in the first two columns */
} Triples;

static double any_number(const Row *row, int column)
{
    const double value = cell_value(row_cell(row, column), DECIMAL_POINT);
    return isnan(value) ? cell_value(row_cell(row, column), DECIMAL_COMMA) : value;
}

/* Returns the number of rows, each of which gives a point. */
static int sample_rows(const Sheet *sheet, Point *rows)
{
    g_auto(Row) row = {0};
    Scanner scanner = sheet->body;
    int count = 0;
    while (count < SAMPLE_ROWS && row_next(&scanner, &sheet->dialect, &row)) {
        rows[count++] = (Point){any_number(&row, 0), any_number(&row, 1), any_number(&row, 2)};
    }
    return count;
}

static Triples examine_triples(const Point *rows, int count)
{
    Triples found = {.ids = true,
                     .numbered = rows[0].x == 0 || rows[0].x == 1,
                     .increasing = true,
                     .sorted = true,
                     .third_is_id = true,
                     .second_is_id = true};
    g_autoptr(GHashTable) ids = g_hash_table_new(g_double_hash, g_double_equal);
    for (int i = 0; i < count; i++) {
        const Point *row = &rows[i];
        found.ids &= is_count(row->x) && is_count(row->y);
        found.numbered &= row->x == rows[0].x + i;
        found.increasing &= is_count(row->x) && (i == 0 || row->x > row[-1].x);
        found.sorted &= i == 0 || row->x >= row[-1].x;
        found.loops |= row->x == row->y;
        found.second_is_id &= row->y >= rows[0].x && row->y <= rows[count - 1].x + 1;
        for (int j = 0; j < i; j++) {
            found.repeats |= row->x == rows[j].x && row->y == rows[j].y;
        }
        if (found.ids) {
            g_hash_table_add(ids, (gpointer)&row->x);
            g_hash_table_add(ids, (gpointer)&row->y);
        }
    }
    for (int i = 0; i < count; i++) {
        found.third_is_id &= is_count(rows[i].z) && g_hash_table_contains(ids, &rows[i].z);
    }
    found.distinct = (int)g_hash_table_size(ids);
    return found;
}

static Format doubt(const Reader *reader, const Sheet *sheet, const char *readings)
{
    reader_fail(reader, sheet->body.line, "these rows could be %s", readings);
    return FORMAT_AUTO;
}

/* Of three rows: symmetric, or with one value all along the diagonal. */
static bool is_square_table(const Point *rows)
{
    return (rows[0].y == rows[1].x && rows[0].z == rows[2].x && rows[1].z == rows[2].y) ||
           (rows[0].x == rows[1].y && rows[0].x == rows[2].z);
}

static Format guess_pairs(const Reader *reader, const Sheet *sheet, const Point *rows)
{
    if (sheet->rows != 2) {
        return sheet->rows > 2 ? FORMAT_PLACES : FORMAT_TABLE;
    }
    if (rows[0].y == rows[1].x ||
        (rows[0].x == rows[1].y && (rows[0].x == 0 || isinf(rows[0].x)))) {
        return FORMAT_TABLE;
    }
    return doubt(reader, sheet, "a 2 x 2 table (--format table) or two points (--format places)");
}

static Format guess_triples(const Reader *reader, const Sheet *sheet, const Point *rows, int count)
{
    if (count < 3 || (count == 3 && is_square_table(rows))) {
        return FORMAT_TABLE;
    }
    const Triples found = examine_triples(rows, count);
    const bool may_link = found.ids && found.distinct <= count + 1 && found.distinct > 2;
    if (count == 3) {
        return found.numbered || (may_link && found.distinct == 3 && !found.loops)
                   ? doubt(reader, sheet,
                           "a 3 x 3 table (--format table), points with ids (--format places) or "
                           "links (--format links)")
                   : FORMAT_TABLE;
    }
    if (found.numbered || (found.increasing && count > MANY_ROWS)) {
        return may_link && found.second_is_id && !found.loops && count < SAMPLE_ROWS
                   ? doubt(reader, sheet,
                           "points with ids (--format places) or links (--format links)")
                   : FORMAT_PLACES;
    }
    const bool is_simple = !found.loops && !found.repeats;
    if (may_link && (is_simple ? found.sorted || !found.third_is_id || count > MANY_ROWS
                               : found.sorted && !found.third_is_id)) {
        return FORMAT_LINKS;
    }
    if ((may_link && is_simple) || found.increasing || count > MANY_ROWS) {
        return doubt(reader, sheet,
                     "links (--format links), points with ids (--format places) or a table with "
                     "three columns (--format table)");
    }
    return FORMAT_TABLE;
}

/* "x", "y" and "Long Beach" may be agents: then they name rows too. */
static bool header_names_rows(const Sheet *sheet)
{
    g_auto(Row) row = {0};
    sheet_first_row(sheet, &row);
    const char *name = row_cell(&row, 0);
    return cell_kind(name) == CELL_WORD && (strcmp(name, row_cell(&sheet->header, 0)) == 0 ||
                                            strcmp(name, row_cell(&sheet->header, 1)) == 0);
}

/* Under names such as X and Y, a square whose first rows are those of a symmetric table. */
static bool begins_symmetric(const Sheet *sheet)
{
    if (sheet->rows != sheet->width || sheet->rows < 3) {
        return false;
    }
    g_autofree Point *rows = g_new0(Point, SAMPLE_ROWS);
    sample_rows(sheet, rows);
    return rows[0].x == rows[1].y && rows[0].x == rows[2].z && rows[0].y == rows[1].x &&
           rows[0].z == rows[2].x && rows[1].z == rows[2].y && rows[0].y != rows[0].x;
}

/* The header's last cells are these. */
static bool ends_with(const Row *row, const char *first, const char *second)
{
    return g_ascii_strcasecmp(row_cell(row, row->width - 2), first) == 0 &&
           g_ascii_strcasecmp(row_cell(row, row->width - 1), second) == 0;
}

static bool is_index_and_two(const Row *row)
{
    return row->width == 2 || (row->width == 3 && *row_cell(row, 0) == '\0');
}

static bool heads_links(const Sheet *sheet)
{
    static const char *const ENDS[] = {"uv", "ij", "", NULL}; /* pandas leaves both empty */
    const Row *header = &sheet->header;
    g_autofree char *ends = g_strconcat(row_cell(header, 0), row_cell(header, 1), NULL);
    const bool ends_in_cost = heading_is(row_cell(header, 2), HEADING_COST) &&
                              !heading_is(row_cell(header, 1), HEADING_COST);
    if (header->width == 3 && sheet->width == 3) {
        return ends_in_cost || g_strv_contains(ENDS, ends);
    }
    return sheet->width == 4 && (header->width == 3 || *row_cell(header, 0) == '\0') &&
           sheet_column_is(sheet, 1, CELL_WORD) && sheet_column_is(sheet, 2, CELL_WORD);
}

/* The columns of an assignment may well be called X, Y and Z. */
static bool has_plane_headings(const Reader *reader, const Sheet *sheet)
{
    const Row *header = &sheet->header;
    if (!headings_have_pair(header, HEADING_X, HEADING_Y)) {
        return false;
    }
    const bool has_z = headings_find(header, HEADING_Z) != COLUMN_ABSENT;
    return !reader_wants_two_sides(reader) || reader->recipe->columns > 0 ||
           (!has_z && *row_cell(header, 0) != '\0');
}

static Format format_of_headings(const Reader *reader, const Sheet *sheet)
{
    const Row *header = &sheet->header;
    if (header_names_rows(sheet) || begins_symmetric(sheet)) {
        return FORMAT_TABLE;
    }
    if (headings_have_pair(header, HEADING_FROM, HEADING_TO)) {
        return FORMAT_LINKS;
    }
    if (headings_have_pair(header, HEADING_LATITUDE, HEADING_LONGITUDE) ||
        has_plane_headings(reader, sheet)) {
        return FORMAT_PLACES;
    }
    for (int column = 0; column < header->width && header->width < sheet->rows; column++) {
        const char *cell = row_cell(header, column);
        if (heading_is(cell, HEADING_LATITUDE) || heading_is(cell, HEADING_LONGITUDE)) {
            return FORMAT_LATLON; /* whose reader says which of the two is missing */
        }
    }
    /* R's names for the columns of a matrix. */
    if (is_index_and_two(header) && sheet->rows > 2 && !reader_wants_two_sides(reader) &&
        (ends_with(header, "V1", "V2") || ends_with(header, "X1", "X2"))) {
        return FORMAT_PLACES;
    }
    return heads_links(sheet) ? FORMAT_LINKS : FORMAT_AUTO;
}

static bool has_decimals(const Row *row)
{
    return strpbrk(row_cell(row, row->width - 2), ".,") != NULL &&
           strpbrk(row_cell(row, row->width - 1), ".,") != NULL;
}

/* Two or three columns under a header that names no list. */
static Format guess_narrow(const Reader *reader, const Sheet *sheet, bool has_names)
{
    g_auto(Row) first = {0};
    sheet_first_row(sheet, &first);
    const bool is_tall = sheet->rows > sheet->width && (!has_names || has_decimals(&first));
    return sheet->rows > MANY_ROWS || is_tall
               ? doubt(reader, sheet,
                       "places (--format places, or --format latlon), links (--format links) or a "
                       "table (--format table); the header does not say")
               : FORMAT_TABLE;
}

/* pandas heads two columns without names 0 and 1. */
static bool opens_with_0_and_1(const Sheet *sheet, bool *has_index)
{
    g_auto(Row) row = {0};
    Scanner second = sheet_first_row(sheet, &row);
    *has_index = row.width == 3;
    if (sheet->rows <= 3 || !is_index_and_two(&row) || !ends_with(&row, "0", "1")) {
        return false;
    }
    row_next(&second, &sheet->dialect, &row);
    return *has_index || has_decimals(&row);
}

static bool is_square_of_xyz(const Sheet *sheet)
{
    return sheet->rows == 3 && sheet->header.width == 4 && *row_cell(&sheet->header, 0) == '\0' &&
           ends_with(&sheet->header, "y", "z");
}

static Format guess_bare(const Reader *reader, Sheet *sheet)
{
    bool has_index = false;
    if (opens_with_0_and_1(sheet, &has_index)) {
        if (!has_index) {
            return doubt(reader, sheet,
                         "points under the header 0,1 (--labels top) or points from the first line "
                         "on (--format places)");
        }
        sheet_drop_first_row(sheet);
        return FORMAT_PLACES;
    }
    if (sheet->width == 3 && sheet->rows > 2 && sheet_column_is(sheet, 2, CELL_WORD)) {
        return FORMAT_PLACES;
    }
    g_autofree Point *rows = g_new0(Point, SAMPLE_ROWS);
    const int count = sample_rows(sheet, rows);
    return sheet->width == 2 ? guess_pairs(reader, sheet, rows)
                             : guess_triples(reader, sheet, rows, count);
}

static Format guess_named_pairs(const Sheet *sheet)
{
    g_auto(Row) row = {0};
    sheet_first_row(sheet, &row);
    if (sheet->rows <= 2 || !sheet->even || cell_kind(row_cell(&row, 0)) != CELL_WORD ||
        row.width < 3) {
        return FORMAT_TABLE;
    }
    return FORMAT_PLACES;
}

/* FORMAT_AUTO, with the error set, where the content does not say. */
static Format guess_format(const Reader *reader, Sheet *sheet)
{
    const bool has_header = sheet->header.width > 0;
    const Format named = has_header ? format_of_headings(reader, sheet) : FORMAT_AUTO;
    if (named == FORMAT_PLACES && is_square_of_xyz(sheet)) {
        return doubt(reader, sheet, "three points (--format places) or a table (--format table)");
    }
    if (named != FORMAT_AUTO || sheet->agents > 0) {
        return sheet->agents > 0 ? FORMAT_LINKS : named;
    }
    const bool has_names = sheet_column_is(sheet, 0, CELL_WORD);
    const bool has_second_names = sheet_column_is(sheet, 1, CELL_WORD);
    if (sheet->width == 3 && has_second_names) {
        return FORMAT_LINKS;
    }
    if (!has_header && sheet->width == 4 && has_second_names && !has_names) {
        return FORMAT_PLACES;
    }
    const bool wants_square = recipe_kind(reader->recipe)->square_table;
    const bool wants_table = (reader_wants_two_sides(reader) && reader->recipe->columns == 0) ||
                             (wants_square && sheet->rows == sheet->width && !has_names);
    if (sheet->width == 2 && sheet->rows > 3 && reader->labels == LABELS_TOP && !wants_table) {
        return FORMAT_PLACES;
    }
    if (sheet->width > 3 || sheet->width < 2 || sheet->rises || sheet->falls || wants_table ||
        reader->labels != LABELS_AUTO || sheet->dialect.keeps_blanks) {
        return FORMAT_TABLE;
    }
    if (has_header) {
        return guess_narrow(reader, sheet, has_names);
    }
    return has_names ? guess_named_pairs(sheet) : guess_bare(reader, sheet);
}

/* A line "N" above N rows, or "N M" above M links. */
static bool opens_with_count(const Sheet *sheet)
{
    g_auto(Row) row = {0};
    sheet_first_row(sheet, &row);
    const bool counts_links =
        row.count == 2 && row.width == 2 && sheet->width == 3 && is_count(any_number(&row, 0));
    return sheet->header.width == 0 && (row.width == 1 || counts_links) && !sheet->rises &&
           sheet->rows > 2 && any_number(&row, row.width - 1) == sheet->rows - 1;
}

/* A whole number alone on the first line can only be a size, whether or not the rest fits it. */
static bool opens_with_size(const Sheet *sheet)
{
    g_auto(Row) row = {0};
    sheet_first_row(sheet, &row);
    return sheet->header.width == 0 && row.count == 1 && !sheet->rises &&
           any_number(&row, 0) >= 2 && isfinite(any_number(&row, 0));
}

bool read_delimited(const Reader *reader, Text text)
{
    g_autoptr(GBytes) rows = reader->delimiter == '\0' ? plain_rows(text) : NULL;
    g_auto(Sheet) sheet = {0};
    if (!sheet_locate(reader, rows != NULL ? text_of_bytes(rows) : text, &sheet)) {
        return false;
    }
    const bool one_column = sheet.width == 1 && reader_wants_two_sides(reader);
    const bool counted = !one_column && opens_with_count(&sheet);
    if (is_wrapped(reader, &sheet) || (!one_column && !counted && opens_with_size(&sheet))) {
        return read_wrapped(reader, &sheet);
    }
    if (counted) {
        g_auto(Row) counts = {0};
        sheet_first_row(&sheet, &counts);
        sheet.agents = counts.width == 2 ? (int)any_number(&counts, 0) : 0;
        sheet_drop_first_row(&sheet);
    }
    const Format format =
        reader->format != FORMAT_AUTO ? reader->format : guess_format(reader, &sheet);
    if (format == FORMAT_AUTO) {
        return false;
    }
    if (format == FORMAT_TABLE || format == FORMAT_TRIANGLE) {
        return read_table(reader, &sheet);
    }
    sheet_obey_labels(&sheet, reader->labels);
    Reader settled = *reader;
    settled.format = format;
    return format == FORMAT_LINKS ? read_link_list(reader, &sheet) : read_places(&settled, &sheet);
}
