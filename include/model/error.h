#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
    ERROR_NONE,
    ERROR_FAILED,    /* something failed while running: exit status 1 */
    ERROR_INPUT,     /* bad usage or input: exit status 2 */
    ERROR_CANCELLED, /* the user asked to stop: exit status 1 */
} ErrorKind;

enum { ERROR_MESSAGE_SIZE = 640 };

/* Declare as `Error error = {0};`. The message is one line, safe to print to a terminal. */
typedef struct {
    ErrorKind kind;
    char message[ERROR_MESSAGE_SIZE];
} Error;

/* Both return false, so that a failing function can `return error_set(...)`. */
bool error_set(Error *error, ErrorKind kind, const char *format, ...) G_GNUC_PRINTF(3, 4);
bool error_prefix(Error *error, const char *format, ...) G_GNUC_PRINTF(2, 3);
