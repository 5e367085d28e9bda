/* The first sheet of a workbook, turned into the text that a spreadsheet would export. */
#include "input/bytes/bytes.h"
#include "input/bytes/package.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_TEXT = 40 * MEBIBYTE,
    MAX_CELL = 1 << 17,
    MAX_COLUMNS = 16384,
    MAX_ROWS = 1 << 20,
    LETTERS = 26
};

struct Workbook {
    char *sheet_id, *sheet_part, *strings_part;
    GString *strings; /* the shared ones, each ending in a NUL */
    GArray *offsets;  /* of guint, into strings */
    GString *value;   /* of the cell or shared string being read */
    bool collecting;  /* inside an element whose text belongs to value */
    bool phonetic;    /* inside a reading aid, which does not */
    bool has_formula;
    char type;                 /* the first letter of the cell's t; 'f' for a formula's string */
    int row, column;           /* of the cell being read, from 1 */
    GString *text;             /* the rows so far */
    int last_row, last_column; /* where text ends */
    int width;
};

static void workbook_clear(Workbook *book)
{
    g_free(book->sheet_id);
    g_free(book->sheet_part);
    g_free(book->strings_part);
    g_string_free(book->strings, TRUE);
    g_string_free(book->value, TRUE);
    g_string_free(book->text, TRUE);
    g_array_unref(book->offsets);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Workbook, workbook_clear)

static bool open_in_workbook(Workbook *book, const char *name, const char **attributes)
{
    const char *state = attribute_value(attributes, "state");
    if (book->sheet_id == NULL && strcmp(name, "sheet") == 0 &&
        (*state == '\0' || strcmp(state, "visible") == 0)) {
        book->sheet_id = g_strdup(attribute_value(attributes, "id"));
    }
    return true;
}

static bool open_in_relations(Workbook *book, const char *name, const char **attributes)
{
    char **part = NULL;
    if (g_strcmp0(attribute_value(attributes, "Id"), book->sheet_id) == 0) {
        part = &book->sheet_part;
    } else if (g_str_has_suffix(attribute_value(attributes, "Type"), "/sharedStrings")) {
        part = &book->strings_part;
    }
    if (part != NULL && *part == NULL && strcmp(name, "Relationship") == 0) {
        g_autofree char *path =
            g_canonicalize_filename(attribute_value(attributes, "Target"), "/xl");
        *part = g_strdup(path + 1);
    }
    return true;
}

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

static bool open_in_strings(Workbook *book, const char *name, const char **attributes G_GNUC_UNUSED)
{
    open_text(book, name);
    return true;
}

static bool close_in_strings(Workbook *book, const char *name)
{
    close_text(book, name);
    if (strcmp(name, "si") == 0) {
        const guint offset = (guint)book->strings->len;
        g_array_append_val(book->offsets, offset);
        g_string_append_len(book->strings, book->value->str, (gssize)book->value->len + 1);
        g_string_truncate(book->value, 0);
    }
    return book->strings->len + book->offsets->len * sizeof(guint) <= MAX_TEXT;
}

/* "AB12" is column 28. */
static int column_of(const char *reference)
{
    int column = 0;
    for (; g_ascii_isupper(*reference) && column <= MAX_COLUMNS; reference++) {
        column = LETTERS * column + (*reference - 'A' + 1);
    }
    return column;
}

static bool open_in_sheet(Workbook *book, const char *name, const char **attributes)
{
    open_text(book, name);
    if (strcmp(name, "c") == 0) {
        const char *type = attribute_value(attributes, "t");
        book->column = MAX(book->column + 1, column_of(attribute_value(attributes, "r")));
        book->type = strcmp(type, "str") == 0 ? 'f' : *type;
        book->has_formula = false;
        g_string_truncate(book->value, 0);
    } else if (strcmp(name, "row") == 0) {
        const long number = strtol(attribute_value(attributes, "r"), NULL, 10);
        book->row = (int)CLAMP(number, book->row + 1, MAX_ROWS + 1);
        book->column = 0;
    } else if (strcmp(name, "f") == 0) {
        book->has_formula = true;
    }
    return book->row <= MAX_ROWS && book->column <= MAX_COLUMNS;
}

/* What cannot be known becomes a word, which the table's reader refuses by its row and column. */
static const char *cell_text(const Workbook *book)
{
    const char *value = book->value->str;
    if (*value == '\0') {
        return book->has_formula && book->type != 'f' ? "=formula without a stored result" : "";
    }
    if (book->type == 's') {
        const guint64 index = g_ascii_strtoull(value, NULL, 10);
        return index < book->offsets->len
                   ? book->strings->str + g_array_index(book->offsets, guint, index)
                   : "#REF!";
    }
    return value;
}

static void append_cell(GString *text, const char *cell)
{
    const bool quoted = strchr(cell, '"') != NULL;
    g_string_append(text, quoted ? "\"" : "");
    for (; *cell != '\0'; cell++) {
        g_string_append_c(text, g_ascii_isspace(*cell) ? ' ' : *cell);
        if (*cell == '"') {
            g_string_append_c(text, '"');
        }
    }
    g_string_append(text, quoted ? "\"" : "");
}

static bool close_in_sheet(Workbook *book, const char *name)
{
    close_text(book, name);
    const char *cell = strcmp(name, "c") == 0 ? cell_text(book) : "";
    if (*cell == '\0') {
        return true;
    }
    for (; book->last_row < book->row; book->last_row++) {
        g_string_append_c(book->text, '\n');
        book->last_column = 1;
    }
    for (; book->last_column < book->column; book->last_column++) {
        g_string_append_c(book->text, '\t');
    }
    append_cell(book->text, cell);
    book->width = MAX(book->width, book->column);
    return book->text->len + (size_t)book->last_row * (size_t)book->width <= MAX_TEXT;
}

/* A workbook leaves out empty cells, but a short row of text would be taken for a mistake. */
static GBytes *pad_rows(const Workbook *book)
{
    GString *padded = g_string_sized_new(book->text->len);
    int cells = 1;
    for (const char *at = book->text->str; at <= book->text->str + book->text->len; at++) {
        cells += *at == '\t';
        if (*at == '\n' || *at == '\0') {
            for (; cells < book->width; cells++) {
                g_string_append_c(padded, '\t');
            }
            cells = 1;
        }
        g_string_append_c(padded, *at != '\0' ? *at : '\n');
    }
    return g_string_free_to_bytes(padded);
}

GBytes *xlsx_to_text(const Reader *reader, GBytes *bytes)
{
    static const PartHandlers WORKBOOK = {.open = open_in_workbook};
    static const PartHandlers RELATIONS = {.open = open_in_relations};
    static const PartHandlers STRINGS = {open_in_strings, close_in_strings, collect};
    static const PartHandlers SHEET = {open_in_sheet, close_in_sheet, collect};
    Package package = {reader, bytes, 0};
    g_auto(Workbook) book = {.strings = g_string_new(NULL),
                             .offsets = g_array_new(FALSE, FALSE, sizeof(guint)),
                             .value = g_string_new(NULL),
                             .text = g_string_new(NULL),
                             .last_row = 1,
                             .last_column = 1};
    const bool read =
        package_parse(&package, "xl/workbook.xml", &WORKBOOK, &book) &&
        package_parse(&package, "xl/_rels/workbook.xml.rels", &RELATIONS, &book) &&
        (book.sheet_part != NULL || reader_fail(reader, 0, "the workbook has no sheet")) &&
        (book.strings_part == NULL ||
         package_parse(&package, book.strings_part, &STRINGS, &book)) &&
        package_parse(&package, book.sheet_part, &SHEET, &book) &&
        (book.width > 0 || reader_fail(reader, 0, "the first sheet is empty"));
    return read ? pad_rows(&book) : NULL;
}
