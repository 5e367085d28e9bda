#include "sheet.h"

#include "headings.h"

#include <string.h>

enum { MAX_PREAMBLE_ROWS = 24, SAMPLE_ROWS = 100 };

/* What tells a title or a header from a row of the body. */
typedef struct {
    Scanner start;
    int width, words, numbers, others;
    int first_filled; /* the column */
    bool after_gap;
    bool opens_with_word, opens_with_caption; /* "Exported:" */
    bool has_headings, repeats_itself;
} Outline;

void sheet_clear(Sheet *sheet)
{
    row_clear(&sheet->header);
}

static int first_filled(const Row *row)
{
    int column = 0;
    while (column < row->width && *row_cell(row, column) == '\0') {
        column++;
    }
    return column;
}

static Outline outline_of(const Row *row)
{
    const int first = first_filled(row);
    const char *last = row_cell(row, row->width - 1);
    return (Outline){
        .start = row->start,
        .width = row->width,
        .words = row_count_kind(row, CELL_WORD),
        .numbers = row_count_kind(row, CELL_NUMBER),
        .others = row_count_kind(row, CELL_GAP) + row_count_kind(row, CELL_FAULT),
        .first_filled = first,
        .after_gap = row->after_gap,
        .opens_with_word = cell_kind(row_cell(row, first)) == CELL_WORD,
        .opens_with_caption = g_str_has_suffix(row_cell(row, first), ":"),
        .has_headings = headings_name_a_list(row),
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
    return row->has_headings || (row->words > 1 && is_wide && is_wordy && !is_link_without_cost);
}

/* body is a row from further down, and next the row below this one. */
static bool is_title(const Outline *row, const Outline *next, const Outline *body)
{
    if (!row->opens_with_word) {
        return false;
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
    const int widest = MAX(body->width, next->width);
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
        if (is_header(row, body)) {
            if (!(delimiter == ' ' && is_prose(row, row + 1, body)) &&
                is_better_header(row, *header)) {
                *header = row;
            }
            preamble = i + 1;
        } else if (*header == NULL && is_title(row, row + 1, body)) {
            preamble = i + 1;
        } else if (*header != NULL || row->width >= body->width || !row->opens_with_word) {
            break;
        }
    }
    return preamble;
}

/* NumPy writes the header as a comment: "# x y". */
static void adopt_commented_header(Sheet *sheet, Scanner scanner)
{
    Text comment = {0};
    while (scanner.at < sheet->body.at) {
        const Text line = scanner_skip_line(&scanner);
        comment = line.start < line.end && *line.start == '#' ? line : (Text){0};
    }
    if (comment.start != NULL) {
        Scanner inside = {comment.start + 1, comment.end, sheet->body.line - 1};
        row_next(&inside, &sheet->dialect, &sheet->header);
        if (sheet->header.width != sheet->width || !headings_name_a_list(&sheet->header)) {
            row_clear(&sheet->header);
        }
    }
}

static bool find_body(const Reader *reader, Scanner scanner, Sheet *sheet)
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
    if (values == 0) {
        return reader_fail(reader, rows[count > 1].start.line,
                           "no numbers found; expected a table of costs, places, links or TSPLIB");
    }
    const Outline *header = NULL;
    int preamble = find_preamble(rows, count, sheet->dialect.delimiter, &header);
    sheet->body = rows[preamble].start;
    if (header != NULL) {
        Scanner start = header->start;
        row_next(&start, &sheet->dialect, &sheet->header);
        preamble--;
    }
    if (preamble > 0) {
        source_add_note(reader->source, "skipped %d line%s of titles above line %d", preamble,
                        plural(preamble), sheet->body.line);
    }
    return true;
}

typedef struct {
    int indent;
    int comments;
    int unclosed_line;
} Findings;

static Findings survey(Sheet *sheet)
{
    Findings findings = {.indent =
                             sheet->header.width > 0 ? first_filled(&sheet->header) : G_MAXINT};
    sheet->rows = sheet->width = 0;
    sheet->filled = 0;
    sheet->even = sheet->rises = sheet->falls = true;
    g_auto(Row) row = {0};
    int last_count = 0;
    int last_width = 0;
    for (Scanner scanner = sheet->body; row_next(&scanner, &sheet->dialect, &row);) {
        sheet->even &= sheet->rows == 0 || row.count == last_count;
        sheet->falls &= sheet->rows == 0 || row.width == last_width - 1;
        sheet->rows++;
        sheet->rises &= row.width == sheet->rows;
        sheet->width = MAX(sheet->width, row.width);
        sheet->filled += row.width;
        last_count = row.count;
        last_width = row.width;
        findings.indent = MIN(findings.indent, first_filled(&row));
        findings.comments += row.comments;
        findings.unclosed_line = row.unclosed ? row.line : 0;
    }
    sheet->falls &= last_width == 1;
    return findings;
}

/* In a bare table with an empty diagonal, an agent without links leaves a row of bare delimiters,
 * as does the edge of a triangle. Such rows count if they are just what makes the table square. */
static bool blanks_complete_square(const Sheet *sheet, Scanner scanner)
{
    Dialect dialect = sheet->dialect;
    dialect.keeps_blanks = true;
    g_auto(Row) row = {0};
    int size = 0;
    int rows = 0;
    for (; row_next(&scanner, &dialect, &row); rows++) {
        size = rows == 0 ? row.count : size;
        if (row.count != size || *row_cell(&row, rows) != '\0' || row_leading_words(&row) > 0) {
            return false;
        }
    }
    return rows == size && rows > sheet->rows;
}

/* Excel obeys a first line such as "sep=;". */
static char declared_delimiter(Scanner *scanner)
{
    Scanner after = *scanner;
    const Text line = scanner_skip_line(&after);
    const size_t length = strlen("sep=");
    if ((size_t)(line.end - line.start) != length + 1 ||
        g_ascii_strncasecmp(line.start, "sep=", length) != 0 || line.start[length] == '"') {
        return '\0';
    }
    *scanner = after;
    return line.start[length];
}

bool sheet_locate(const Reader *reader, Text text, Sheet *sheet)
{
    Scanner start = scanner_new(text);
    const char declared = declared_delimiter(&start);
    sheet->dialect =
        dialect_detect(start, reader->delimiter != '\0' ? reader->delimiter : declared);
    if (!find_body(reader, start, sheet)) {
        return false;
    }
    const Findings findings = survey(sheet);
    if (findings.unclosed_line > 0 && !reader->probing) {
        return reader_fail(reader, findings.unclosed_line, "a quotation mark is never closed");
    }
    if (findings.comments > 0) {
        source_add_note(reader->source, "skipped %d comment line%s among the rows",
                        findings.comments, plural(findings.comments));
    }
    if (sheet->header.width == 0 && blanks_complete_square(sheet, start)) {
        sheet->dialect.keeps_blanks = true;
        sheet->body = start;
        survey(sheet);
        sheet->width = sheet->rows;
    } else if (findings.indent > 0) {
        sheet->dialect.indent = findings.indent;
        survey(sheet);
        if (sheet->header.width > 0) {
            Scanner header = sheet->header.start;
            row_next(&header, &sheet->dialect, &sheet->header);
        }
    }
    if (sheet->header.width == 0) {
        adopt_commented_header(sheet, start);
    }
    return true;
}

Scanner sheet_first_row(const Sheet *sheet, Row *row)
{
    Scanner scanner = sheet->body;
    row_next(&scanner, &sheet->dialect, row);
    return scanner;
}

void sheet_drop_first_row(Sheet *sheet)
{
    g_auto(Row) row = {0};
    sheet->body = sheet_first_row(sheet, &row);
    survey(sheet);
}

void sheet_obey_labels(Sheet *sheet, LabelSides labels)
{
    const bool has_header = sheet->header.width > 0;
    if ((labels == LABELS_TOP || labels == LABELS_BOTH) && !has_header) {
        sheet->body = sheet_first_row(sheet, &sheet->header);
        survey(sheet);
    } else if ((labels == LABELS_NONE || labels == LABELS_LEFT) && has_header) {
        const Scanner header = sheet->header.start;
        sheet->body = header.end == sheet->body.end ? header : sheet->body;
        row_clear(&sheet->header);
        survey(sheet);
    }
}

int sheet_header_shift(const Sheet *sheet)
{
    return sheet->header.width > 0 && sheet->even && sheet->header.count + 1 == sheet->width;
}

bool sheet_check_row(const Reader *reader, const Sheet *sheet, const Row *row, int expected)
{
    const bool is_short = sheet->dialect.delimiter == ' ' && row->width < expected;
    return (row->width <= expected && !is_short) ||
           reader_fail(reader, row->line,
                       "%d cell%s, where %d are expected; put a name or number that holds the "
                       "delimiter in quotation marks, or see --delimiter",
                       row->width, plural(row->width), expected);
}

bool sheet_decimal(const Reader *reader, const Sheet *sheet, int first, int last, Decimal *decimal)
{
    DecimalTally tally = {0};
    g_auto(Row) row = {0};
    for (Scanner scanner = sheet->body; row_next(&scanner, &sheet->dialect, &row);) {
        for (int column = first; column <= last && column < row.width; column++) {
            tally_add(&tally, row_cell(&row, column), row.line);
        }
    }
    return tally_decide(&tally, reader, sheet->dialect.delimiter, decimal);
}

bool sheet_column_is(const Sheet *sheet, int column, CellKind kind)
{
    g_auto(Row) row = {0};
    Scanner scanner = sheet->body;
    int rows = 0;
    int matches = 0;
    for (; rows < SAMPLE_ROWS && row_next(&scanner, &sheet->dialect, &row); rows++) {
        matches += cell_kind(row_cell(&row, column)) == kind;
    }
    return 2 * matches > rows;
}
