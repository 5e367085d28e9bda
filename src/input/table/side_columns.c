/* Columns beside a table's names that are not costs: row numbers, ids, a form's timestamps. */
#include "input/table/grid.h"
#include "input/table/headings.h"

/* The header's cell above a column of the body. */
static const char *heading_of(const Sheet *sheet, int column)
{
    return row_cell(&sheet->header, column - sheet_header_shift(sheet));
}

static bool holds_only_words(const Sheet *sheet, int column)
{
    return sheet_column_is(sheet, column, CELL_WORD) &&
           sheet_column_lacks(sheet, column, CELL_NUMBER);
}

static bool holds_no_costs(const Sheet *sheet, int column)
{
    const char *heading = heading_of(sheet, column);
    return g_ascii_strcasecmp(heading, "id") == 0 || holds_only_words(sheet, column) ||
           (*heading == '\0' && (column == 0 || sheet_column_lacks(sheet, column, CELL_NUMBER)));
}

/* The column of words that says it holds names, else the one whose names head the others. */
static int find_names(const Sheet *sheet, int searched)
{
    const int headed = headings_find(&sheet->header, HEADING_NAME) + sheet_header_shift(sheet);
    if (headed > 0 && headed < searched && holds_only_words(sheet, headed)) {
        return headed;
    }
    g_auto(Row) first = {0};
    sheet_first_row(sheet, &first);
    int found = COLUMN_ABSENT;
    for (int column = 0; column < searched && holds_no_costs(sheet, column); column++) {
        if (holds_only_words(sheet, column) &&
            (found == COLUMN_ABSENT || row_has_cell(&sheet->header, 1, row_cell(&first, column)))) {
            found = column;
        }
    }
    return found;
}

/* Beside the names, a column of words is more likely mistyped costs, unless its heading tells. */
static bool is_about_the_agent(const Sheet *sheet, int column)
{
    const char *heading = heading_of(sheet, column);
    return holds_no_costs(sheet, column) &&
           (*heading == '\0' || heading_is(heading, HEADING_DETAIL));
}

static bool holds_remarks(const Sheet *sheet, int column)
{
    return heading_is(heading_of(sheet, column), HEADING_DETAIL) &&
           sheet_column_lacks(sheet, column, CELL_NUMBER);
}

void table_skip_side_columns(const Reader *reader, Sheet *sheet)
{
    const int searched = MIN(sheet->width - 2, MAX_SKIPPED_COLUMNS);
    if (sheet->header.width == 0 || reader->labels != LABELS_AUTO) {
        return;
    }
    const int names = find_names(sheet, searched);
    int end = names + 1;
    while (names >= 0 && end < searched && is_about_the_agent(sheet, end)) {
        end++;
    }
    const int widest = MAX(sheet->width, sheet->header.width);
    int width = widest;
    while (width > MAX(end + 2, widest - MAX_SKIPPED_COLUMNS) && holds_remarks(sheet, width - 1)) {
        width--;
    }
    if (names >= 0 && (end > 1 || width < widest)) {
        const int first = sheet->dialect.indent + 1;
        source_add_note(reader->source,
                        "the names are in column %d, and the costs in columns %d to %d",
                        first + names, first + end, first + width - 1);
        sheet_skip_columns(sheet, ((1U << end) - 1) & ~(1U << names), width < widest ? width : 0);
    }
}
