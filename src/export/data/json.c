/* json-glib's generator is not used: up to version 1.6 it writes 1e+20 as "1e+20.0". */
#include "export/json.h"

#include "model/text.h"

#include <glib.h>
#include <math.h>

static void put(const JsonWriter *json, const char *text)
{
    (void)fputs(text, json->stream);
}

static void put_quoted(const JsonWriter *json, const char *text)
{
    g_autofree char *clean = text_clean(text);
    g_autoptr(GString) escaped = g_string_new(clean);
    g_string_replace(escaped, "\\", "\\\\", 0);
    g_string_replace(escaped, "\"", "\\\"", 0);
    (void)fprintf(json->stream, "\"%s\"", escaped->str);
}

static void begin_value(JsonWriter *json, const char *name)
{
    if (json->needs_comma) {
        put(json, json->depth == 1 ? "," : ", ");
    }
    if (json->depth == 1) {
        put(json, "\n  ");
    }
    if (name != NULL) {
        put_quoted(json, name);
        put(json, ": ");
    }
    json->needs_comma = true;
}

static void open_nested(JsonWriter *json, const char *name, const char *bracket)
{
    begin_value(json, name);
    put(json, bracket);
    json->depth++;
    json->needs_comma = false;
}

static void close_nested(JsonWriter *json, const char *bracket)
{
    put(json, bracket);
    json->depth--;
    json->needs_comma = true;
}

JsonWriter json_start(FILE *stream)
{
    JsonWriter json = {.stream = stream};
    json_open_object(&json, NULL);
    return json;
}

void json_finish(JsonWriter *json)
{
    close_nested(json, "\n}\n");
}

void json_put_number(JsonWriter *json, const char *name, double value)
{
    begin_value(json, name);
    put(json, isfinite(value) ? number_exact(value).text : "null");
}

void json_put_text(JsonWriter *json, const char *name, const char *text)
{
    begin_value(json, name);
    if (text != NULL) {
        put_quoted(json, text);
    } else {
        put(json, "null");
    }
}

void json_put_flag(JsonWriter *json, const char *name, bool value)
{
    begin_value(json, name);
    put(json, value ? "true" : "false");
}

void json_put_null(JsonWriter *json, const char *name)
{
    json_put_text(json, name, NULL);
}

void json_open_list(JsonWriter *json, const char *name)
{
    open_nested(json, name, "[");
}

void json_close_list(JsonWriter *json)
{
    close_nested(json, "]");
}

void json_open_object(JsonWriter *json, const char *name)
{
    open_nested(json, name, "{");
}

void json_close_object(JsonWriter *json)
{
    close_nested(json, "}");
}
