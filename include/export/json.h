/* One JSON object, a member a line, written as it goes. Numbers read back exactly, and one that is
 * not finite is null, so the output is always valid. Write errors stay in the stream. */
#pragma once

#include <stdbool.h>
#include <stdio.h>

typedef struct {
    FILE *stream;
    int depth;
    bool needs_comma;
} JsonWriter;

JsonWriter json_start(FILE *stream);
void json_finish(JsonWriter *json);

/* name is NULL for an element of a list. */
void json_put_number(JsonWriter *json, const char *name, double value);
void json_put_text(JsonWriter *json, const char *name, const char *text); /* NULL for null */
void json_put_flag(JsonWriter *json, const char *name, bool value);
void json_put_null(JsonWriter *json, const char *name);
void json_open_list(JsonWriter *json, const char *name);
void json_close_list(JsonWriter *json);
void json_open_object(JsonWriter *json, const char *name);
void json_close_object(JsonWriter *json);
