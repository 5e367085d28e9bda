/* What the tests share. Including this also includes cmocka. A helper that fails fails the test. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "model/error.h"

#include <gio/gio.h>
#include <json-glib/json-glib.h>

/* Paths are absolute and last as long as the process: do not free them. */

const char *program_path(void);
const char *source_path(const char *relative); /* in the checkout: "tests/fixtures/x" */
const char *asset_path(const char *relative);  /* "examples/x.csv" */

/* A file of the shared data: "tsplib/berlin52.tsp". Where that folder is absent, this says so and
 * skips the test, so call it before allocating anything. */
const char *data_path(const char *relative);

/* A path in a folder of this process, which is removed when the process ends. */
const char *temp_path(const char *name);
const char *temp_folder(void); /* a new, empty one at each call */
const char *temp_file(const char *name, const char *contents);
const char *temp_bytes(const char *name, const void *contents, size_t size);

/* A new string. */
char *read_text(const char *path);

/* A finished run of the program. Declare as `g_auto(Ran) ran = RUN("solve", "-n", "8");`. */
typedef struct {
    int status; /* the exit status, or 128 plus the signal that ended it */
    char *out;
    char *err;
} Ran;

void ran_clear(Ran *ran);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Ran, ran_clear)

/* Any member may be left out. */
typedef struct {
    const char *folder;             /* to run in */
    const char *input;              /* the text on standard input */
    const char *output_path;        /* takes standard output, such as /dev/full */
    const char *const *environment; /* "NAME=value", ..., NULL */
    const char *program;            /* another program, from the PATH */
} Launch;

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define RUN(...) run_program((Launch){0}, WORDS(__VA_ARGS__))

Ran run_program(Launch launch, const char *const *arguments);

/* The same in two halves, for a test that sends a signal in between. */
GSubprocess *start_program(Launch launch, const char *const *arguments);
Ran finish_program(GSubprocess *process);

/* Waits until the process has a handler for the signal, then sends it. */
void signal_when_handled(GSubprocess *process, int signal_number);

/* Asserts status 0 and parses standard output. Declare as `g_autoptr(JsonObject)`. */
#define RUN_JSON(...) run_json(WORDS(__VA_ARGS__))
JsonObject *run_json(const char *const *arguments);
JsonObject *json_parse(const char *text);

/* The member must be there. null reads as NAN, or NULL. */
double json_number(JsonObject *object, const char *name);
const char *json_text(JsonObject *object, const char *name);
JsonArray *json_list(JsonObject *object, const char *name);

#define assert_close(actual, expected, tolerance)                                                  \
    check_close(actual, expected, tolerance, false, __FILE__, __LINE__)
#define assert_relative(actual, expected, tolerance)                                               \
    check_close(actual, expected, tolerance, true, __FILE__, __LINE__)
#define assert_contains(text, part) check_contains(text, part, true, __FILE__, __LINE__)
#define assert_lacks(text, part) check_contains(text, part, false, __FILE__, __LINE__)

/* Prints the error's message where a call failed: `assert_ok(shot_set(..., &error), &error)`. */
#define assert_ok(result, error) check_ok(result, error, __FILE__, __LINE__)

/* Status 2, nothing on standard output, and one line on standard error that holds `part`. */
#define assert_refused(ran, part) check_refused(ran, part, __FILE__, __LINE__)

void check_close(double actual, double expected, double tolerance, bool relative, const char *file,
                 int line);
void check_contains(const char *text, const char *part, bool wanted, const char *file, int line);
void check_ok(bool result, const Error *error, const char *file, int line);
void check_refused(const Ran *ran, const char *part, const char *file, int line);

/* The analyser cannot see that a failed assertion leaves the test. */
#ifdef __clang_analyzer__
#undef assert_true
#undef assert_non_null
#undef assert_ok
#define assert_true(condition) ((condition) ? (void)0 : __builtin_trap())
#define assert_non_null(pointer) assert_true((pointer) != NULL)
#define assert_ok(result, error) assert_true((result) && (error) != NULL)
#endif
