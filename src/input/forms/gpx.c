/* The waypoints of a GPX file, or failing those the points of its routes. */
#include "input/forms.h"

#include <string.h>

enum { SNIFFED_BYTES = 2048, DEEPEST = 40, LONGEST_NAME = 400 };

typedef struct {
    const Reader *reader;
    const char *wanted;     /* the element */
    int depth, point_depth; /* the second is 0 outside a point */
    double latitude, longitude;
    GString *name;
    bool refused; /* the reader's error is set */
} Walk;

bool is_gpx(Text text)
{
    const gssize length = MIN(text.end - text.start, SNIFFED_BYTES);
    g_autofree char *start = g_strndup(text.start, (gsize)length);
    return g_regex_match_simple("^\\s*<(.*<)?(\\w+:)?gpx[\\s>]", start,
                                G_REGEX_DOTALL | G_REGEX_RAW, 0);
}

static bool is_element(const char *name, const char *wanted)
{
    return g_str_equal(strchr(name, ':') != NULL ? strchr(name, ':') + 1 : name, wanted);
}

static void open_element(G_GNUC_UNUSED GMarkupParseContext *context, const char *name,
                         const char **keys, const char **values, gpointer data, GError **failure)
{
    Walk *walk = data;
    if (++walk->depth > DEEPEST) {
        g_set_error_literal(failure, G_MARKUP_ERROR, G_MARKUP_ERROR_PARSE,
                            "it is nested too deeply");
    }
    if (is_element(name, walk->wanted)) {
        walk->point_depth = walk->depth;
        walk->latitude = walk->longitude = NAN;
        g_string_truncate(walk->name, 0);
        for (int at = 0; keys[at] != NULL; at++) {
            g_autofree char *value = g_strstrip(g_strdup(values[at]));
            if (g_str_equal(keys[at], "lat") || g_str_equal(keys[at], "lon")) {
                *(g_str_equal(keys[at], "lat") ? &walk->latitude : &walk->longitude) =
                    cell_value(value, DECIMAL_POINT);
            }
        }
    }
}

static void close_element(G_GNUC_UNUSED GMarkupParseContext *context,
                          G_GNUC_UNUSED const char *name, gpointer data, GError **failure)
{
    Walk *walk = data;
    if (walk->depth-- == walk->point_depth) {
        walk->point_depth = 0;
        walk->refused =
            !add_place(walk->reader, g_strstrip(walk->name->str), walk->latitude, walk->longitude);
    }
    if (walk->refused) {
        g_set_error_literal(failure, G_MARKUP_ERROR, G_MARKUP_ERROR_INVALID_CONTENT, "refused");
    }
}

static void take_text(GMarkupParseContext *context, const char *text, gsize length, gpointer data,
                      G_GNUC_UNUSED GError **failure)
{
    Walk *walk = data;
    if (walk->point_depth > 0 && walk->depth == walk->point_depth + 1 &&
        walk->name->len < LONGEST_NAME &&
        is_element(g_markup_parse_context_get_element(context), "name")) {
        g_string_append_len(walk->name, text, (gssize)length);
    }
}

static bool collect(const Reader *reader, Text text, const char *wanted)
{
    static const GMarkupParser PARSER = {open_element, close_element, take_text, NULL, NULL};
    g_autoptr(GString) name = g_string_new(NULL);
    Walk walk = {reader, wanted, .name = name};
    g_autoptr(GMarkupParseContext) context =
        g_markup_parse_context_new(&PARSER, G_MARKUP_TREAT_CDATA_AS_TEXT, &walk, NULL);
    g_autoptr(GError) failure = NULL;
    if (g_markup_parse_context_parse(context, text.start, text.end - text.start, &failure) &&
        g_markup_parse_context_end_parse(context, &failure)) {
        return true;
    }
    return !walk.refused && reader_fail(reader, 0, "the GPX file is damaged: %s", failure->message);
}

bool read_gpx(const Reader *reader, Text text)
{
    const Table *table = &reader->source->table;
    if (reader->probing) {
        return true;
    }
    if (!collect(reader, text, "wpt") || (table->rows == 0 && !collect(reader, text, "rtept"))) {
        return false;
    }
    reader_understood(reader, "GPX: %d places, great-circle km", table->rows);
    return table->rows > 0 ||
           reader_fail(
               reader, 0,
               "there are no waypoints and no route; a recorded track is no list of places");
}
