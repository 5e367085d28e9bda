/* A sheet's cells, and the text that a spreadsheet would export for them. */
#include "input/bytes/workbook.h"
#include "input/table/cell.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_TEXT = 40 * MEBIBYTE,
    MAX_CELL = 1 << 17,
    MAX_COLUMNS = 16384,
    MAX_ROWS = 1 << 20,
    MAX_MERGED = 1 << 20,
    LETTERS = 26,
    ESCAPE_LENGTH = 7,
    TELLING = 3
};

static bool collect(Workbook *book, const char *text, int length)
{
    if (book->collecting && !book->phonetic && book->value->len < MAX_CELL) {
        g_string_append_len(book->value, text, length);
    }
    return true;
}

static void open_text(Workbook *book, const char *name)
{
    book->collecting = strcmp(name, "t") == 0 || strcmp(name, "v") == 0;
    book->phonetic |= strcmp(name, "rPh") == 0;
}

static void close_text(Workbook *book, const char *name)
{
    book->collecting = false;
    book->phonetic &= strcmp(name, "rPh") != 0;
}

/* "_x000D_" stands for a character that XML cannot hold. Returns where the text is kept. */
static guint keep_text(Workbook *book, const char *text)
{
    const guint offset = (guint)book->strings->len;
    while (*text != '\0') {
        const bool escaped = !book->as_stored && g_str_has_prefix(text, "_x") &&
                             strspn(text + 2, "0123456789ABCDEFabcdef") == 4 &&
                             text[ESCAPE_LENGTH - 1] == '_';
        if (escaped) {
            const gunichar letter = (gunichar)g_ascii_strtoull(text + 2, NULL, 16);
            g_string_append_unichar(book->strings,
                                    letter != 0 && g_unichar_validate(letter) ? letter : ' ');
        } else {
            g_string_append_c(book->strings, *text);
        }
        text += escaped ? ESCAPE_LENGTH : 1;
    }
    g_string_append_c(book->strings, '\0');
    return offset;
}

static bool open_in_strings(Workbook *book, const char *name, const char **attributes G_GNUC_UNUSED)
{
    open_text(book, name);
    return true;
}

static bool close_in_strings(Workbook *book, const char *name)
{
    close_text(book, name);
    if (strcmp(name, "si") == 0) {
        const guint offset = keep_text(book, book->value->str);
        g_array_append_val(book->offsets, offset);
        g_string_truncate(book->value, 0);
    }
    return book->strings->len + book->offsets->len * sizeof(guint) <= MAX_TEXT;
}

const PartHandlers SHARED_STRINGS = {open_in_strings, close_in_strings, collect};

/* "AB12" is column 28. */
static int column_of(const char *reference)
{
    int column = 0;
    for (; g_ascii_isupper(*reference) && column <= MAX_COLUMNS; reference++) {
        column = LETTERS * column + (*reference - 'A' + 1);
    }
    return column;
}

static int row_of(const char *reference)
{
    const long row = strtol(reference + strspn(reference, G_CSET_A_2_Z), NULL, 10);
    return (int)CLAMP(row, 0, MAX_ROWS + 1);
}

static void open_cell(Workbook *book, const char **attributes)
{
    const char *type = attribute_value(attributes, "t");
    const guint64 style = g_ascii_strtoull(attribute_value(attributes, "s"), NULL, 10);
    book->column = MAX(book->column + 1, column_of(attribute_value(attributes, "r")));
    book->type = strcmp(type, "str") == 0 ? 'f' : *type != '\0' ? *type : 'n';
    book->shown = style < book->styles->len ? book->styles->data[style] : SHOWN_AS_NUMBER;
    book->has_formula = false;
    g_string_truncate(book->value, 0);
}

static bool open_in_sheet(Workbook *book, const char *name, const char **attributes)
{
    open_text(book, name);
    const bool is_row = strcmp(name, "row") == 0;
    if (strcmp(name, "c") == 0) {
        open_cell(book, attributes);
    } else if (is_row) {
        book->row = MAX(row_of(attribute_value(attributes, "r")), book->row + 1);
        book->column = 0;
    } else if (strcmp(name, "f") == 0) {
        book->has_formula = true;
    } else if (strcmp(name, "mergeCell") == 0 && !book->as_stored) {
        const char *from = attribute_value(attributes, "ref");
        const char *to = strchr(from, ':') != NULL ? strchr(from, ':') + 1 : from;
        g_array_append_val(book->merged,
                           ((CellRange){row_of(from), column_of(from), row_of(to), column_of(to)}));
    }
    book->hidden_lines +=
        (is_row || strcmp(name, "col") == 0) && attribute_is_true(attributes, "hidden");
    return book->row <= MAX_ROWS && book->column <= MAX_COLUMNS && book->merged->len <= MAX_MERGED;
}

/* What cannot be known becomes a word, which the table's reader refuses by its row and column. */
static SheetCell cell_read(Workbook *book)
{
    const char *value = book->value->str;
    const guint64 index = g_ascii_strtoull(value, NULL, 10);
    SheetCell cell = {book->row, .column = book->column};
    g_autofree char *date =
        book->type == 'n' && book->shown != SHOWN_AS_NUMBER && *value != '\0'
            ? serial_text(g_ascii_strtod(value, NULL), book->shown, book->from_1904)
            : NULL;
    cell.stored = book->type == 'n' && date == NULL && *value != '\0';
    cell.text = book->type == 's' && *value != '\0' && index < book->offsets->len
                    ? g_array_index(book->offsets, guint, index)
                    : keep_text(book, *value == '\0'      ? "=formula without a stored result"
                                      : book->type == 's' ? "#REF!"
                                      : book->type == 'b' && !book->as_stored
                                          ? (index != 0 ? "TRUE" : "FALSE")
                                      : date != NULL ? date
                                                     : value);
    return cell;
}

static bool close_in_sheet(Workbook *book, const char *name)
{
    close_text(book, name);
    if (strcmp(name, "c") == 0 &&
        (book->value->len > 0 || (book->has_formula && book->type != 'f'))) {
        const SheetCell cell = cell_read(book);
        g_array_append_vals(book->cells, &cell, book->strings->str[cell.text] != '\0');
    }
    return book->strings->len + book->cells->len * sizeof(SheetCell) <= 2 * (size_t)MAX_TEXT;
}

bool worksheet_read(Package *package, Workbook *book, const char *part)
{
    static const PartHandlers SHEET = {open_in_sheet, close_in_sheet, collect};
    g_array_set_size(book->cells, 0);
    g_array_set_size(book->merged, 0);
    book->row = book->column = book->hidden_lines = 0;
    return package_parse(package, part, &SHEET, book);
}

static const SheetCell *cell_at(const Workbook *book, guint at)
{
    return &g_array_index(book->cells, SheetCell, at);
}

bool worksheet_holds_table(const Workbook *book)
{
    guint numbers = 0;
    int wide_rows = 0;
    for (guint at = 0, in_row = 0; at < book->cells->len; at++) {
        in_row = at > 0 && cell_at(book, at)->row == cell_at(book, at - 1)->row ? in_row + 1 : 1;
        wide_rows += in_row == TELLING;
        numbers += cell_kind(book->strings->str + cell_at(book, at)->text) == CELL_NUMBER;
    }
    return wide_rows >= TELLING || (numbers >= TELLING && 4 * numbers >= book->cells->len) ||
           (numbers > 1 && 2 * numbers >= book->cells->len);
}

static int by_place(gconstpointer left, gconstpointer right)
{
    const SheetCell *a = left;
    const SheetCell *b = right;
    return a->row != b->row ? a->row - b->row : a->column - b->column;
}

/* A merged cell fills its range, unless it is text alone on its row: a title. */
static bool fill_merged(Workbook *book)
{
    const guint count = book->cells->len;
    for (guint m = 0; m < book->merged->len; m++) {
        const CellRange range = g_array_index(book->merged, CellRange, m);
        const SheetCell *first =
            count > 0 ? bsearch(&(SheetCell){range.top, .column = range.left}, book->cells->data,
                                count, sizeof(SheetCell), by_place)
                      : NULL;
        if (first == NULL) {
            continue;
        }
        SheetCell copy = *first;
        const guint at = (guint)(first - cell_at(book, 0));
        const bool is_title = !copy.stored && (at == 0 || first[-1].row != copy.row) &&
                              (at + 1 == count || first[1].row != copy.row);
        if (!is_title &&
            book->cells->len - count +
                    (double)(range.bottom - range.top + 1) * (range.right - range.left + 1) >
                MAX_MERGED) {
            return false;
        }
        for (copy.row = range.top;
             copy.row <= range.bottom && !is_title && range.right >= range.left; copy.row++) {
            for (copy.column = range.left; copy.column <= range.right; copy.column++) {
                g_array_append_val(book->cells, copy);
            }
        }
    }
    if (book->cells->len > count) {
        g_array_sort(book->cells, by_place);
    }
    return true;
}

/* Numbers that are stored have no mark of their own, so they are written with that of the text. */
static bool decide_decimal(const Reader *reader, const Workbook *book, Decimal *decimal)
{
    DecimalTally tally = {0};
    for (guint at = 0; at < book->cells->len && !book->as_stored; at++) {
        if (!cell_at(book, at)->stored) {
            tally_add(&tally, book->strings->str + cell_at(book, at)->text, cell_at(book, at)->row,
                      true);
        }
    }
    const bool commas = reader->decimal == DECIMAL_COMMA ||
                        (reader->decimal == DECIMAL_AUTO && tally.commas > tally.points);
    *decimal = commas && !book->as_stored ? DECIMAL_COMMA : DECIMAL_POINT;
    return *decimal == DECIMAL_POINT ||
           recipe_set(reader->recipe, "decimal", "comma", reader->error);
}

static void append_cell(GString *text, const char *cell, bool with_comma)
{
    const bool quoted = strchr(cell, '"') != NULL;
    g_string_append(text, quoted ? "\"" : "");
    for (; *cell != '\0'; cell++) {
        g_string_append_c(text, g_ascii_isspace(*cell)       ? ' '
                                : *cell == '.' && with_comma ? ','
                                                             : *cell);
        if (*cell == '"') {
            g_string_append_c(text, '"');
        }
    }
    g_string_append(text, quoted ? "\"" : "");
}

/* A workbook leaves out empty cells, but a short row of text would be taken for a mistake. */
GBytes *worksheet_text(const Reader *reader, Workbook *book)
{
    Decimal decimal = DECIMAL_POINT;
    bool fits = fill_merged(book) && decide_decimal(reader, book, &decimal);
    int width = 0;
    for (guint at = 0; at < book->cells->len; at++) {
        width = MAX(width, cell_at(book, at)->column);
    }
    const int height = cell_at(book, book->cells->len - 1)->row;
    fits = fits && (double)height * width <= MAX_TEXT;
    g_autoptr(GString) text = g_string_new(NULL);
    guint at = 0;
    for (int row = 1; row <= MAX(height, 1) && fits; row++) {
        for (int column = 1; column <= width; column++) {
            for (bool written = false;
                 at < book->cells->len &&
                 by_place(cell_at(book, at), &(SheetCell){row, .column = column}) <= 0;
                 at++, written = true) {
                append_cell(text, written ? "" : book->strings->str + cell_at(book, at)->text,
                            cell_at(book, at)->stored && decimal == DECIMAL_COMMA);
            }
            g_string_append_c(text, column < width ? '\t' : '\n');
            fits = fits && text->len <= MAX_TEXT;
            column = fits ? column : width;
        }
    }
    if (!fits) {
        reader_fail(reader, 0, "too large: the limit for a sheet is %d MB of text; save it as CSV",
                    MAX_TEXT / MEBIBYTE);
    }
    return fits ? g_string_free_to_bytes(g_steal_pointer(&text)) : NULL;
}
