#include "input/table/sheet.h"

#include "input/table/headings.h"
#include "model/kind.h"
#include "model/text.h"

#include <string.h>

enum { SAMPLE_ROWS = 100 };

void sheet_clear(Sheet *sheet)
{
    row_clear(&sheet->header);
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
        const bool names_agents = sheet->dialect.delimiter != ' ' && sheet->width > 3 &&
                                  sheet->rows == sheet->width &&
                                  row_leading_words(&sheet->header) == sheet->width;
        if (sheet->header.width != sheet->width ||
            !(names_agents || headings_name_a_list(&sheet->header))) {
            row_clear(&sheet->header);
        }
    }
}

typedef struct {
    int indent;
    int comments;
    int unclosed_line;
    bool ends_in_words;
} Findings;

static Findings survey(Sheet *sheet)
{
    Findings findings = {.indent =
                             sheet->header.width > 0 ? row_first_filled(&sheet->header) : G_MAXINT};
    sheet->rows = sheet->width = 0;
    sheet->filled = sheet->cells = 0;
    sheet->even = sheet->rises = sheet->falls = true;
    g_auto(Row) row = {0};
    int last_count = 0;
    int last_width = 0;
    bool ends_in_word = false;
    for (Scanner scanner = sheet->body; row_next(&scanner, &sheet->dialect, &row);) {
        sheet->even &= sheet->rows == 0 || row.count == last_count;
        sheet->falls &= sheet->rows == 0 || row.width == last_width - 1;
        sheet->rows++;
        sheet->rises &= row.width == sheet->rows;
        sheet->width = MAX(sheet->width, row.width);
        sheet->filled += row.width;
        sheet->cells += row.count;
        last_count = row.count;
        last_width = row.width;
        findings.indent = MIN(findings.indent, row_first_filled(&row));
        findings.comments += row.comments;
        ends_in_word = cell_kind(row_cell(&row, row.width - 1)) == CELL_WORD;
        findings.unclosed_line = row.unclosed ? row.line : 0;
    }
    findings.ends_in_words = ends_in_word;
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

char sheet_declared_delimiter(Scanner *scanner)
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
    const char declared = sheet_declared_delimiter(&start);
    sheet->dialect =
        dialect_detect(start, reader->delimiter != '\0' ? reader->delimiter : declared);
    if (recipe_kind(reader->recipe)->ticks) {
        dialect_expect_ticks(&sheet->dialect, start);
    }
    if (!sheet_find_body(reader, start, sheet)) {
        return false;
    }
    Findings findings = survey(sheet);
    if (findings.ends_in_words) {
        sheet_drop_remarks(reader, sheet);
        start.end = sheet->body.end;
        findings = survey(sheet);
    }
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
            sheet_read_header(sheet, &sheet->header);
        }
    }
    if (sheet->header.width == 0) {
        adopt_commented_header(sheet, start);
    }
    return true;
}

void sheet_read_header(const Sheet *sheet, Row *row)
{
    Dialect dialect = sheet->dialect;
    dialect.skipped >>= sheet->header_shift;
    dialect.width -= dialect.width > 0 ? sheet->header_shift : 0;
    Scanner start = sheet->header.start;
    row_next(&start, &dialect, row);
}

void sheet_skip_columns(Sheet *sheet, unsigned skipped, int width)
{
    sheet->dialect.width = width;
    sheet->header_shift = sheet_header_shift(sheet);
    sheet->dialect.skipped = skipped;
    sheet_read_header(sheet, &sheet->header);
    survey(sheet);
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
            const bool on_top = row.line == sheet->body.line && sheet->header.width == 0;
            tally_add(&tally, row_cell(&row, column), row.line, column == 0 || on_top);
        }
    }
    tally.hundreds &= !reader->from_workbook;
    return tally_decide(&tally, reader, sheet->dialect.delimiter, decimal);
}

static double share_of_kind(const Sheet *sheet, int column, CellKind kind)
{
    g_auto(Row) row = {0};
    Scanner scanner = sheet->body;
    int rows = 0;
    int matches = 0;
    for (; rows < SAMPLE_ROWS && row_next(&scanner, &sheet->dialect, &row); rows++) {
        matches += cell_kind(row_cell(&row, column)) == kind;
    }
    return (double)matches / MAX(rows, 1);
}

bool sheet_column_is(const Sheet *sheet, int column, CellKind kind)
{
    return share_of_kind(sheet, column, kind) > 0.5;
}

bool sheet_column_lacks(const Sheet *sheet, int column, CellKind kind)
{
    return share_of_kind(sheet, column, kind) == 0;
}
