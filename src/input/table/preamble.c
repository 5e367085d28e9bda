/* What stands above and below the body of a sheet: titles, the header, remarks. */
#include "input/table/headings.h"
#include "input/table/sheet.h"
#include "model/text.h"

#include <string.h>

enum { MAX_PREAMBLE_ROWS = 24, PIVOT_ROWS = 3, SAMPLE_ROWS = 100 };

/* What tells a title or a header from a row of the body. */
typedef struct {
    Scanner start;
    int count, width, words, numbers, others;
    int first_filled; /* the column */
    bool after_gap;
    bool opens_with_word, opens_with_caption; /* "Exported:" */
    bool has_headings, repeats_itself;
    bool heads_a_stack; /* pandas calls a column without a name 0: ",,0" */
} Outline;

static Outline outline_of(const Row *row)
{
    const int first = row_first_filled(row);
    const char *last = row_cell(row, row->width - 1);
    return (Outline){
        .start = row->start,
        .count = row->count,
        .width = row->width,
        .words = row_count_kind(row, CELL_WORD),
        .numbers = row_count_kind(row, CELL_NUMBER),
        .others = row_count_kind(row, CELL_GAP) + row_count_kind(row, CELL_FAULT),
        .first_filled = first,
        .after_gap = row->after_gap,
        .opens_with_word = cell_kind(row_cell(row, first)) == CELL_WORD,
        .opens_with_caption = g_str_has_suffix(row_cell(row, first), ":"),
        .has_headings = headings_name_a_list(row),
        .heads_a_stack = row->width == 3 && first == 2 && strcmp(last, "0") == 0,
        .repeats_itself = strcmp(last, row_cell(row, row->width - 2)) == 0 ||
                          row_count_kind(row, CELL_EMPTY) > first,
    };
}

/* A name such as "NA" or "2024" may stand among the words, but the row must be mostly words. */
static bool is_header(const Outline *row, const Outline *body)
{
    const bool is_wide = row->width + 1 >= body->width;
    const bool is_wordy = row->numbers + row->others == 0 ||
                          (row->words > body->words + 1 && row->words > row->numbers + row->others);
    const bool is_link_without_cost = body->words == 2 && row->words == 2 && row->first_filled == 0;
    return row->has_headings || (row->heads_a_stack && body->first_filled == 0) ||
           (row->words > 1 && is_wide && is_wordy && !is_link_without_cost);
}

/* Below a header that leaves no doubt, a row with a name is data, whatever else it holds. */
static bool is_data_below(const Outline *header, const Outline *row, const Outline *body)
{
    const bool has_corner = header->first_filled == body->first_filled + 1 &&
                            header->width == body->width && !header->repeats_itself;
    return (header->has_headings || has_corner) && !row->has_headings && body->words > 0 &&
           row->first_filled == body->first_filled;
}

/* Such as ",km,-": neither a name, as the other rows have, nor a number. */
static bool is_units(const Outline *row, const Outline *body)
{
    return body->opens_with_word && row->first_filled > body->first_filled && row->numbers == 0 &&
           row->words < 2;
}

/* body is a row from further down, and next the row below this one. */
static bool is_title(const Outline *row, const Outline *next, const Outline *body)
{
    if (!row->opens_with_word) {
        const bool is_one_number = row->numbers == 1 && row->width == row->first_filled + 1;
        return is_one_number && is_header(next, body);
    }
    if (next->has_headings) {
        return true;
    }
    if (row->numbers + row->others == 0) {
        /* A name alone begins a labelled triangle or a table whose first row is empty. */
        const bool is_row_name = row->words == 1 && !next->after_gap && next->words == 1 &&
                                 next->opens_with_word && next->width == row->width + 1 &&
                                 next->numbers == 1;
        return !is_row_name && !(body->words == 2 && row->words == 2 && !next->after_gap);
    }
    if (row->width == body->width) {
        return row->words > body->words + 1 && next->after_gap;
    }
    return (row->opens_with_caption && !body->opens_with_caption) || body->words == 0 ||
           (row->words > body->words && next->after_gap);
}

static bool is_prose(const Outline *row, const Outline *next, const Outline *body)
{
    /* Split at spaces, a title looks like a header; but a header would fit the columns. */
    const int widest = MAX(body->count, next->count);
    return !row->has_headings && row->width != widest && row->width + 1 != widest &&
           next->words == 0;
}

/* Of several header rows, the one with names, rather than the one with units or groups. */
static bool is_better_header(const Outline *row, const Outline *best)
{
    if (best == NULL || row->has_headings != best->has_headings) {
        return best == NULL || row->has_headings;
    }
    return !row->has_headings && (!row->repeats_itself || best->repeats_itself);
}

/* The last row, unless it is a line of totals or remarks. */
static const Outline *typical_row(const Outline *rows, int count)
{
    for (int i = count - 1; i > 0; i--) {
        if (rows[i].numbers > 0 && rows[i].words == rows[i - 1].words) {
            return &rows[i];
        }
    }
    return &rows[count - 1];
}

/* Returns how many rows stand above the body. */
static int find_preamble(const Outline *rows, int count, char delimiter, const Outline **header)
{
    const Outline *body = typical_row(rows, count);
    int preamble = 0;
    for (int i = 0; i + 1 < count && i < MAX_PREAMBLE_ROWS; i++) {
        const Outline *row = &rows[i];
        if (*header != NULL && is_data_below(*header, row, body)) {
            break;
        }
        if (is_header(row, body)) {
            if (!(delimiter == ' ' && is_prose(row, row + 1, body)) &&
                is_better_header(row, *header)) {
                *header = row;
            }
            preamble = i + 1;
        } else if (*header != NULL ? is_units(row, body) : is_title(row, row + 1, body)) {
            preamble = i + 1;
        } else if (*header != NULL || row->width >= body->width || !row->opens_with_word) {
            break;
        }
    }
    return preamble;
}

static void read_again(const Sheet *sheet, const Outline *outline, Row *row)
{
    Scanner start = outline->start;
    row_next(&start, &sheet->dialect, row);
}

/* pandas writes a pivot table's values, its columns and the name of its rows on three lines. */
static bool opens_as_pivot(const Sheet *sheet, const Outline *rows, int count)
{
    if (count <= PIVOT_ROWS || rows[0].first_filled != 1 ||
        (!rows[0].repeats_itself && rows[0].width != 2) || rows[1].first_filled != 0 ||
        rows[1].width != rows[PIVOT_ROWS].width || rows[2].width != 1 || rows[2].words != 1) {
        return false;
    }
    g_auto(Row) columns = {0};
    g_auto(Row) name = {0};
    read_again(sheet, &rows[1], &columns);
    read_again(sheet, &rows[2], &name);
    return !row_has_cell(&columns, 0, row_cell(&name, 0));
}

/* Names a cell that was probably meant as a number, such as "12 km". */
static bool fail_without_numbers(const Reader *reader, const Sheet *sheet, const Outline *outline)
{
    g_auto(Row) row = {0};
    read_again(sheet, outline, &row);
    for (int column = row.width > 1; column < row.width; column++) {
        if (g_ascii_isdigit(*row_cell(&row, column))) {
            return fail_not_a_number(reader, row.line, column, row_cell(&row, column));
        }
    }
    return reader_fail(
        reader, row.line, "no numbers found%s; expected a table of costs, places, links or TSPLIB",
        reader->from_workbook ? " on the sheet that was read (--sheet names another)" : "");
}

bool sheet_find_body(const Reader *reader, Scanner scanner, Sheet *sheet)
{
    Outline rows[SAMPLE_ROWS];
    g_auto(Row) row = {0};
    int count = 0;
    int values = 0;
    for (; count < SAMPLE_ROWS && row_next(&scanner, &sheet->dialect, &row); count++) {
        if (row.unclosed && !reader->probing) {
            return reader_fail(reader, row.line, "a quotation mark is never closed");
        }
        rows[count] = outline_of(&row);
        values += rows[count].numbers + rows[count].others;
    }
    if (count == 0) {
        return reader_fail(reader, 0, "the file is empty, but for comments and blank lines");
    }
    const bool is_pivot = opens_as_pivot(sheet, rows, count);
    const Outline *header = is_pivot ? &rows[1] : NULL;
    int preamble =
        is_pivot ? PIVOT_ROWS : find_preamble(rows, count, sheet->dialect.delimiter, &header);
    if (values == 0 && (header == NULL || !header->has_headings)) {
        return fail_without_numbers(reader, sheet, &rows[count > 1]);
    }
    sheet->body = rows[preamble].start;
    if (header != NULL) {
        read_again(sheet, header, &sheet->header);
        preamble--;
    }
    if (preamble > 0) {
        source_add_note(reader->source, "skipped %d line%s of titles above line %d", preamble,
                        plural(preamble), sheet->body.line);
    }
    return true;
}

static bool is_wordy(const Row *row)
{
    return row_count_kind(row, CELL_WORD) + row_count_kind(row, CELL_EMPTY) == row->width;
}

/* A name without numbers is an agent that lacks them, unless something sets it apart. */
static bool opens_remarks(const Sheet *sheet, const Row *row, bool rows_are_close)
{
    const char *first = row_cell(row, row_first_filled(row));
    if (row_has_cell(&sheet->header, 1, first)) {
        return false;
    }
    const bool is_end = row->width == 1 && (strcmp(first, "EOF") == 0 || strcmp(first, "END") == 0);
    return is_end || strstr(first, ": ") != NULL || g_str_has_suffix(first, ":") ||
           (row->after_gap && rows_are_close);
}

void sheet_drop_remarks(const Reader *reader, Sheet *sheet)
{
    g_auto(Row) row = {0};
    Scanner remarks = {0};
    int count = 0;
    int last_line = 0;
    int close_rows = 0;
    for (Scanner scanner = sheet->body; row_next(&scanner, &sheet->dialect, &row);) {
        const bool may_be_remark = last_line > 0 &&
                                   cell_kind(row_cell(&row, row.width - 1)) == CELL_WORD &&
                                   is_wordy(&row) && !row.unclosed;
        if (may_be_remark && (count > 0 || opens_remarks(sheet, &row, close_rows > 0))) {
            remarks = count++ == 0 ? row.start : remarks;
            continue;
        }
        close_rows += last_line > 0 && !row.after_gap;
        last_line = is_wordy(&row) ? last_line : row.line;
        count = 0;
    }
    if (count > 0) {
        sheet->body.end = sheet->header.start.end = remarks.at;
        source_add_note(reader->source, "skipped %d line%s of remarks below line %d", count,
                        plural(count), last_line);
    }
}
