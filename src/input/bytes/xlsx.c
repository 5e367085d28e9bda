/* A workbook's parts, and which of its sheets is read. */
#include "input/bytes/bytes.h"
#include "input/bytes/workbook.h"
#include "model/text.h"

#include <string.h>

enum { MOST_SHEETS = 1000, MOST_STYLES = 1 << 16 };

static void entry_clear(gpointer data)
{
    SheetEntry *entry = data;
    g_free(entry->name);
    g_free(entry->id);
    g_free(entry->part);
}

static void workbook_clear(Workbook *book)
{
    g_free(book->part);
    g_free(book->folder);
    g_free(book->strings_part);
    g_free(book->styles_part);
    g_array_unref(book->sheets);
    g_hash_table_unref(book->formats);
    g_byte_array_unref(book->styles);
    g_string_free(book->strings, TRUE);
    g_array_unref(book->offsets);
    g_string_free(book->value, TRUE);
    g_array_unref(book->cells);
    g_array_unref(book->merged);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Workbook, workbook_clear)

static SheetEntry *sheet_at(const Workbook *book, guint at)
{
    return &g_array_index(book->sheets, SheetEntry, at);
}

static bool open_in_workbook(Workbook *book, const char *name, const char **attributes)
{
    const char *state = attribute_value(attributes, "state");
    if (strcmp(name, "sheet") == 0) {
        const SheetEntry entry = {label_new(attribute_value(attributes, "name")),
                                  g_strdup(attribute_value(attributes, "id")), NULL,
                                  *state != '\0' && strcmp(state, "visible") != 0};
        g_array_append_val(book->sheets, entry);
    }
    book->from_1904 |= strcmp(name, "workbookPr") == 0 && attribute_is_true(attributes, "date1904");
    return book->sheets->len <= MOST_SHEETS;
}

static bool open_in_relations(Workbook *book, const char *name, const char **attributes)
{
    const char *type = attribute_value(attributes, "Type");
    char **part = g_str_has_suffix(type, "/officeDocument")  ? &book->part
                  : g_str_has_suffix(type, "/sharedStrings") ? &book->strings_part
                  : g_str_has_suffix(type, "/styles")        ? &book->styles_part
                                                             : NULL;
    for (guint at = 0;
         at < book->sheets->len && (*type == '\0' || g_str_has_suffix(type, "/worksheet")); at++) {
        part = g_str_equal(attribute_value(attributes, "Id"), sheet_at(book, at)->id)
                   ? &sheet_at(book, at)->part
                   : part;
    }
    if (part != NULL && *part == NULL && strcmp(name, "Relationship") == 0) {
        g_autofree char *path =
            g_canonicalize_filename(attribute_value(attributes, "Target"), book->folder);
        *part = g_strdup(path + strspn(path, "/"));
    }
    return true;
}

static bool open_in_styles(Workbook *book, const char *name, const char **attributes)
{
    const int id =
        (int)(g_ascii_strtoull(attribute_value(attributes, "numFmtId"), NULL, 10) % MOST_STYLES);
    book->in_cell_styles |= strcmp(name, "cellXfs") == 0;
    /* The formats of conditional styles come later, and may use an id again. */
    if (strcmp(name, "numFmt") == 0 && book->styles->len == 0) {
        g_hash_table_insert(
            book->formats, GINT_TO_POINTER(id),
            GINT_TO_POINTER(shown_by_code(attribute_value(attributes, "formatCode")) + 1));
    } else if (strcmp(name, "xf") == 0 && book->in_cell_styles) {
        const int own = GPOINTER_TO_INT(g_hash_table_lookup(book->formats, GINT_TO_POINTER(id)));
        g_byte_array_append(book->styles, &(guint8){own > 0 ? own - 1 : (int)shown_by_id(id)}, 1);
    }
    return true;
}

static bool close_in_styles(Workbook *book, const char *name)
{
    book->in_cell_styles &= strcmp(name, "cellXfs") != 0;
    return true;
}

static bool read_parts(Package *package, Workbook *book)
{
    static const PartHandlers WORKBOOK = {.open = open_in_workbook};
    static const PartHandlers RELATIONS = {.open = open_in_relations};
    static const PartHandlers STYLES = {open_in_styles, .close = close_in_styles};
    /* Where the package does not say, the usual name is tried, and its failure is reported. */
    if (!package_parse(package, "_rels/.rels", &RELATIONS, book) || book->part == NULL) {
        g_free(book->part);
        book->part = g_strdup("xl/workbook.xml");
    }
    g_autofree char *rooted = g_strconcat("/", book->part, NULL);
    g_autofree char *name = g_path_get_basename(rooted);
    g_free(book->folder);
    book->folder = g_path_get_dirname(rooted);
    g_autofree char *relations = g_strconcat(book->folder, "/_rels/", name, ".rels", NULL);
    return package_parse(package, book->part, &WORKBOOK, book) &&
           package_parse(package, relations + strspn(relations, "/"), &RELATIONS, book) &&
           (book->strings_part == NULL ||
            package_parse(package, book->strings_part, &SHARED_STRINGS, book)) &&
           (book->styles_part == NULL || book->as_stored ||
            package_parse(package, book->styles_part, &STYLES, book));
}

/* By name in any case, or else by number. */
static int find_named(const Reader *reader, const Workbook *book)
{
    const char *asked = reader->recipe->sheet;
    g_autofree char *wanted = text_fold(asked, false);
    g_autoptr(GString) names = g_string_new(NULL);
    int found = -1;
    for (guint at = 0; at < book->sheets->len; at++) {
        g_autofree char *name = text_fold(sheet_at(book, at)->name, false);
        if (sheet_at(book, at)->part != NULL) {
            found = g_str_equal(name, wanted) ||
                            (found < 0 && g_str_equal(asked, number_exact(at + 1).text))
                        ? (int)at
                        : found;
            g_string_append_printf(names, "%s\"%s\"", names->len > 0 ? ", " : "",
                                   sheet_at(book, at)->name);
        }
    }
    if (found < 0) {
        reader_fail(reader, 0, "--sheet: there is no sheet \"%s\", but %s", excerpt(asked).text,
                    names->str);
    }
    return found;
}

/* Reads the first sheet that holds a table, or failing that the first that holds anything. */
static int read_first_table(Package *package, Workbook *book)
{
    int first = -1;
    for (guint at = 0; at < book->sheets->len; at++) {
        if (sheet_at(book, at)->part == NULL || sheet_at(book, at)->hidden) {
            continue;
        }
        if (!worksheet_read(package, book, sheet_at(book, at)->part)) {
            return -1;
        }
        if (book->as_stored || worksheet_holds_table(book)) {
            return (int)at;
        }
        first = first < 0 && book->cells->len > 0 ? (int)at : first;
    }
    if (first < 0) {
        reader_fail(package->reader, 0, "no sheet of the workbook holds anything");
    }
    return first >= 0 && worksheet_read(package, book, sheet_at(book, first)->part) ? first : -1;
}

GBytes *xlsx_to_text(const Reader *reader, GBytes *bytes)
{
    Package package = {reader, bytes, 0};
    g_auto(Workbook) book = {.as_stored = reader->recipe->old_reading,
                             .folder = g_strdup("/"),
                             .sheets = g_array_new(FALSE, FALSE, sizeof(SheetEntry)),
                             .formats = g_hash_table_new(NULL, NULL),
                             .styles = g_byte_array_new(),
                             .strings = g_string_new(NULL),
                             .offsets = g_array_new(FALSE, FALSE, sizeof(guint)),
                             .value = g_string_new(NULL),
                             .cells = g_array_new(FALSE, FALSE, sizeof(SheetCell)),
                             .merged = g_array_new(FALSE, FALSE, sizeof(CellRange))};
    g_array_set_clear_func(book.sheets, entry_clear);
    const bool named = reader->recipe->sheet != NULL;
    const int chosen = !read_parts(&package, &book) ? -1
                       : named                      ? find_named(reader, &book)
                                                    : read_first_table(&package, &book);
    if (chosen < 0 || (named && !worksheet_read(&package, &book, sheet_at(&book, chosen)->part)) ||
        (book.cells->len == 0 && !reader_fail(reader, 0, "the sheet is empty"))) {
        return NULL;
    }
    source_add_note(reader->source, "read the sheet \"%s\" of the workbook%s",
                    sheet_at(&book, chosen)->name,
                    book.sheets->len > 1 && !named ? " (--sheet names another)" : "");
    if (book.hidden_lines > 0) {
        source_add_note(reader->source,
                        "some of its rows or columns are hidden, and are read like the others");
    }
    return worksheet_text(reader, &book);
}
