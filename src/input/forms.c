/* The table of forms of file, and the way from a file's bytes to the reader of its form. */
#include "input/forms.h"
#include "input/load.h"

#include "input/bytes/bytes.h"
#include "input/sheets/sheets.h"

typedef struct {
    const char *name; /* as --format spells it */
    bool (*read)(const Reader *reader, Text text);
    bool (*recognises)(Text text); /* NULL for the forms that read_delimited tells apart */
    Format format;                 /* of those */
} Form;

static const Form FORMS[] = {
    {"table", read_sheet, NULL, FORMAT_TABLE},    {"triangle", read_sheet, NULL, FORMAT_TRIANGLE},
    {"places", read_sheet, NULL, FORMAT_PLACES},  {"latlon", read_sheet, NULL, FORMAT_LATLON},
    {"links", read_sheet, NULL, FORMAT_LINKS},    {"tsplib", read_tsplib, is_tsplib, FORMAT_AUTO},
    {"qaplib", read_sheet, NULL, FORMAT_QAPLIB},  {"choices", read_sheet, NULL, FORMAT_CHOICES},
    {"graph", read_graph, is_graph, FORMAT_AUTO}, {"json", read_json, is_json, FORMAT_AUTO},
    {"gpx", read_gpx, is_gpx, FORMAT_AUTO},
};

enum { FORM_COUNT = G_N_ELEMENTS(FORMS) };

const char *form_name(int index)
{
    return index < FORM_COUNT ? FORMS[index].name : NULL;
}

/* Each in the order of its enum, with "auto" first. */
static const char *const LABEL_SIDES[] = {"auto", "none", "top", "left", "both", NULL};
static const char *const DECIMALS[] = {"auto", "point", "comma", NULL};
static const char *const DELIMITERS[] = {"auto", "comma", "semicolon", "tab", "space", "bar", NULL};
static const char DELIMITER_CHARACTERS[] = {'\0', ',', ';', '\t', ' ', '|'};

static bool choose(const char *option, const char *value, const char *const *names, int *choice,
                   Error *error)
{
    for (*choice = 0; names[*choice] != NULL; ++*choice) {
        if (value == NULL || g_ascii_strcasecmp(value, names[*choice]) == 0) {
            return true;
        }
    }
    g_autofree char *list = g_strjoinv(", ", (char **)names);
    return error_set(error, ERROR_INPUT, "--%s takes one of %s; not \"%s\"", option, list,
                     excerpt(value).text);
}

bool reader_parse_options(Reader *reader)
{
    const Recipe *recipe = reader->recipe;
    const char *forms[FORM_COUNT + 2] = {"auto"};
    for (int at = 0; at < FORM_COUNT; at++) {
        forms[at + 1] = FORMS[at].name;
    }
    int form = 0;
    int labels = 0;
    int decimal = 0;
    int delimiter = 0;
    if (!choose("format", recipe->format, forms, &form, reader->error) ||
        !choose("labels", recipe->labels, LABEL_SIDES, &labels, reader->error) ||
        !choose("decimal", recipe->decimal, DECIMALS, &decimal, reader->error) ||
        !choose("delimiter", recipe->delimiter, DELIMITERS, &delimiter, reader->error)) {
        return false;
    }
    reader->form = form;
    reader->format = form > 0 ? FORMS[form - 1].format : FORMAT_AUTO;
    reader->labels = (LabelSides)labels;
    reader->decimal = (Decimal)decimal;
    if (reader->delimiter == '\0') {
        reader->delimiter = DELIMITER_CHARACTERS[delimiter];
    }
    return true;
}

static bool read_text(Reader *reader, Text text)
{
    if (is_saved_instance(text)) {
        return read_saved_instance(reader, text);
    }
    if (!read_file_options(reader, text) || !reader_parse_options(reader)) {
        return false;
    }
    /* Places may come in any form, so --format places does not rule one out. */
    const bool open = reader->form == 0 || reader->format == FORMAT_PLACES;
    const Form *form = open ? NULL : &FORMS[reader->form - 1];
    for (int at = 0; form == NULL && at < FORM_COUNT; at++) {
        const bool known = !reader->recipe->old_reading || FORMS[at].read == read_tsplib;
        form =
            known && FORMS[at].recognises != NULL && FORMS[at].recognises(text) ? &FORMS[at] : NULL;
    }
    if (reader->recipe->sheet != NULL && !reader->from_workbook &&
        (form == NULL || form->read != read_json)) {
        return reader_fail(reader, 0, "--sheet is for a workbook or JSON, and this is neither");
    }
    if (!(form != NULL ? form->read : read_sheet)(reader, text)) {
        return false;
    }
    if (!reader->probing) {
        review_source(reader);
    }
    return true;
}

bool probe_bytes(const Reader *reader, GBytes *beginning)
{
    g_auto(Source) source = {0};
    g_autoptr(Recipe) recipe = recipe_copy(reader->recipe);
    Reader probe = *reader;
    probe.source = &source;
    probe.recipe = recipe;
    probe.probing = true;
    g_autoptr(GBytes) decoded = decode_text(&probe, beginning);
    if (decoded == NULL) {
        return false;
    }
    /* The last line is not whole, and is left out unless it is most of the text. */
    Text text = text_of_bytes(decoded);
    const char *cut = text.end;
    const char *middle = text.start + (text.end - text.start) / 2;
    while (cut > middle && !is_line_end(cut[-1])) {
        cut--;
    }
    text.end = cut > middle ? cut : text.end;
    return read_text(&probe, text);
}

GBytes *unpack_text(Reader *reader, GBytes *bytes)
{
    g_autoptr(GBytes) unpacked = NULL;
    if (is_gzip(bytes)) {
        unpacked = gunzip(reader, bytes);
    } else if (is_zip(bytes)) {
        unpacked = xlsx_to_text(reader, bytes);
        reader->delimiter = '\t';
        reader->from_workbook = true;
        recipe_unset(reader->recipe, "encoding");

    } else {
        return decode_text(reader, bytes);
    }
    if (unpacked != NULL && g_bytes_get_size(unpacked) > PROBE_SIZE) {
        g_autoptr(GBytes) beginning = g_bytes_new_from_bytes(unpacked, 0, PROBE_SIZE);
        if (!probe_bytes(reader, beginning)) {
            return NULL;
        }
    }
    return unpacked != NULL ? decode_text(reader, unpacked) : NULL;
}

bool read_bytes(Reader *reader, GBytes *bytes)
{
    g_autoptr(GBytes) text = unpack_text(reader, bytes);
    return text != NULL && read_text(reader, text_of_bytes(text));
}
