#include "input/reader.h"

#include "model/kind.h"
#include "model/text.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

enum { LABEL_BYTES = 400, EXCERPT_BYTES = 48 };

bool reader_fail(const Reader *reader, int line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (line > 0) {
        return error_set(reader->error, ERROR_INPUT, "%s, line %d: %s", reader->path, line, cause);
    }
    return error_set(reader->error, ERROR_INPUT, "%s: %s", reader->path, cause);
}

void reader_understood(const Reader *reader, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *line = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    source_add_note(reader->source, "%s", line);
    GPtrArray *notes = reader->source->notes;
    g_ptr_array_insert(notes, 0, g_ptr_array_steal_index(notes, notes->len - 1));
}

bool reader_wants_two_sides(const Reader *reader)
{
    return recipe_kind(reader->recipe)->two_sides;
}

bool reader_has_two_sides(const Reader *reader)
{
    const ProblemKind *natural = reader->source->natural_kind;
    return reader_wants_two_sides(reader) || (natural != NULL && natural->two_sides);
}

bool reader_suggest_assignment(const Reader *reader)
{
    const bool allowed = recipe_kind_or(reader->recipe, &assignment_kind) == &assignment_kind;
    reader->source->natural_kind = allowed ? &assignment_kind : reader->source->natural_kind;
    return allowed;
}

bool reader_check_table_size(const Reader *reader, int line, long rows, long columns)
{
    return MAX(rows, columns) <= PROBLEM_MAX_TABLE ||
           reader_fail(reader, line, "too large: the limit for a table is %d agents a side",
                       PROBLEM_MAX_TABLE);
}

bool reader_check_place_count(const Reader *reader, int line, long count)
{
    return count <= PROBLEM_MAX_PLACES ||
           reader_fail(reader, line, "too large: the limit is %d places", PROBLEM_MAX_PLACES);
}

bool reader_check_listed_agents(const Reader *reader, int line, long count)
{
    return count <= PROBLEM_MAX_PLACES ||
           reader_fail(reader, line, "too large: the limit for a list of links is %d agents a side",
                       PROBLEM_MAX_PLACES);
}

bool reader_sort_listed(const Reader *reader, char *const *row_names, char *const *column_names)
{
    GArray *listed = reader->source->listed;
    ListedCost *cells = (ListedCost *)listed->data;
    g_array_sort(listed, listed_cost_compare); /* which keeps equal cells in the file's order */
    guint kept = 0;
    for (guint at = 0; at < listed->len; at++) {
        const ListedCost cell = cells[at];
        if (kept == 0 || listed_cost_compare(&cells[kept - 1], &cell) != 0) {
            cells[kept++] = cell;
        } else if (cells[kept - 1].cost != cell.cost) {
            return reader_fail(reader, cell.line,
                               "the link from %s to %s is listed twice, at %s and at %s; keep one",
                               row_names != NULL ? excerpt(row_names[cell.row]).text
                                                 : number_exact(cell.row + 1).text,
                               column_names != NULL ? excerpt(column_names[cell.column]).text
                                                    : number_exact(cell.column + 1).text,
                               number_exact(cells[kept - 1].cost).text,
                               number_exact(cell.cost).text);
        }
    }
    g_array_set_size(listed, kept);
    return true;
}

bool table_allocate(Table *table, int rows, int columns, Error *error)
{
    const size_t count = (size_t)rows * (size_t)columns;
    table->values = g_try_new(double, count);
    if (table->values == NULL) {
        return error_set(error, ERROR_FAILED, "not enough memory for a %d x %d table", rows,
                         columns);
    }
    table->rows = rows;
    table->columns = columns;
    for (size_t i = 0; i < count; i++) {
        table->values[i] = INFINITY;
    }
    return true;
}

bool reader_allocate_table(const Reader *reader, Table *table, int rows, int columns)
{
    if (rows < 1 || columns < 1) {
        return reader_fail(reader, 0, "the table holds no costs");
    }
    return reader_check_table_size(reader, 0, rows, columns) &&
           table_allocate(table, rows, columns, reader->error);
}

void table_mirror(Table *table)
{
    for (int i = 0; i < table->rows; i++) {
        for (int j = 0; j < table->columns; j++) {
            if (isinf(*table_cell(table, i, j))) {
                *table_cell(table, i, j) = *table_cell(table, j, i);
            }
        }
    }
}

/* A new copy of at most limit bytes, cut between characters. */
static char *beginning(const char *text, size_t limit)
{
    size_t length = strnlen(text, limit);
    while (length > 0 && (text[length] & 0xC0) == 0x80) {
        length--;
    }
    return g_strndup(text, length);
}

/* Text that was copied from a terminal may still hold its "ESC [ 32 m". */
static void drop_colour_codes(char *text)
{
    for (char *code = strstr(text, "\x1b["); code != NULL; code = strstr(code, "\x1b[")) {
        const char *end = code + 2 + strspn(code + 2, "0123456789;");
        if (*end == 'm') {
            memmove(code, end + 1, strlen(end + 1) + 1);
        } else {
            code++;
        }
    }
}

char *label_new(const char *text)
{
    g_autofree char *bounded = beginning(text, LABEL_BYTES);
    drop_colour_codes(bounded);
    g_autofree char *clean = text_clean(bounded);
    return g_strstrip(g_utf8_normalize(clean, -1, G_NORMALIZE_NFC));
}

Excerpt excerpt(const char *text)
{
    Excerpt result;
    g_autofree char *start = beginning(text, EXCERPT_BYTES);
    g_snprintf(result.text, sizeof result.text, "%s%s", start,
               text[strlen(start)] != '\0' ? "..." : "");
    return result;
}
