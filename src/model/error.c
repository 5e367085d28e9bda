#include "model/error.h"

#include "model/text.h"

#include <stdarg.h>

static void store(Error *error, const char *message)
{
    g_autofree char *clean = text_clean(message);
    g_strlcpy(error->message, clean, sizeof error->message);
    /* Shortening may have split a character. */
    const char *end = NULL;
    g_utf8_validate(error->message, -1, &end);
    error->message[end - error->message] = '\0';
}

bool error_set(Error *error, ErrorKind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    error->kind = kind;
    store(error, message);
    return false;
}

bool error_prefix(Error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *prefix = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *message = g_strconcat(prefix, error->message, NULL);
    store(error, message);
    return false;
}
