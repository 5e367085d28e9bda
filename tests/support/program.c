/* Running the program, and reading the JSON that it prints. */
#include "support/support.h"

#include <math.h>
#include <string.h>

enum { SIGNAL_STATUS = 128, POLL_MICROSECONDS = 2000, HEXADECIMAL = 16 };

static const char CAUGHT_SIGNALS[] = "SigCgt:";

void ran_clear(Ran *ran)
{
    g_clear_pointer(&ran->out, g_free);
    g_clear_pointer(&ran->err, g_free);
}

static GSubprocessLauncher *launcher_new(Launch launch)
{
    const GSubprocessFlags output = launch.output_path == NULL ? G_SUBPROCESS_FLAGS_STDOUT_PIPE : 0;
    GSubprocessLauncher *launcher =
        g_subprocess_launcher_new(output | G_SUBPROCESS_FLAGS_STDERR_PIPE);
    g_subprocess_launcher_setenv(launcher, "FERMISCOPE_ASSETS", asset_path(NULL), TRUE);
    g_subprocess_launcher_setenv(launcher, "LC_ALL", "C.UTF-8", TRUE);
    for (int i = 0; launch.environment != NULL && launch.environment[i] != NULL; i++) {
        g_auto(GStrv) pair = g_strsplit(launch.environment[i], "=", 2);
        g_subprocess_launcher_setenv(launcher, pair[0], pair[1], TRUE);
    }
    if (launch.folder != NULL) {
        g_subprocess_launcher_set_cwd(launcher, launch.folder);
    }
    if (launch.input != NULL) {
        g_subprocess_launcher_set_stdin_file_path(launcher, temp_file("stdin", launch.input));
    }
    if (launch.output_path != NULL) {
        g_subprocess_launcher_set_stdout_file_path(launcher, launch.output_path);
    }
    return launcher;
}

GSubprocess *start_program(Launch launch, const char *const *arguments)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add(builder, launch.program != NULL ? launch.program : program_path());
    for (int i = 0; arguments[i] != NULL; i++) {
        g_strv_builder_add(builder, arguments[i]);
    }
    g_auto(GStrv) words = g_strv_builder_end(builder);
    g_autoptr(GSubprocessLauncher) launcher = launcher_new(launch);
    g_autoptr(GError) failure = NULL;
    GSubprocess *process =
        g_subprocess_launcher_spawnv(launcher, (const char *const *)words, &failure);
    if (process == NULL) {
        fail_msg("%s", failure->message);
    }
    return process;
}

static char *text_of(GBytes *bytes)
{
    size_t size = 0;
    const char *data = bytes != NULL ? g_bytes_get_data(bytes, &size) : NULL;
    return g_strndup(size > 0 ? data : "", size);
}

Ran finish_program(GSubprocess *process)
{
    g_autoptr(GBytes) out = NULL;
    g_autoptr(GBytes) err = NULL;
    assert_true(g_subprocess_communicate(process, NULL, NULL, &out, &err, NULL));
    const int status = g_subprocess_get_if_exited(process)
                           ? g_subprocess_get_exit_status(process)
                           : SIGNAL_STATUS + g_subprocess_get_term_sig(process);
    g_object_unref(process);
    return (Ran){status, text_of(out), text_of(err)};
}

Ran run_program(Launch launch, const char *const *arguments)
{
    return finish_program(start_program(launch, arguments));
}

static bool is_handled(GSubprocess *process, int signal_number)
{
    const char *id = g_subprocess_get_identifier(process);
    if (id == NULL) {
        fail_msg("the program ended before it could be sent signal %d", signal_number);
    }
    g_autofree char *path = g_strdup_printf("/proc/%s/status", id);
    g_autofree char *status = read_text(path);
    const char *field = strstr(status, CAUGHT_SIGNALS);
    const uint64_t caught =
        field != NULL ? g_ascii_strtoull(field + strlen(CAUGHT_SIGNALS), NULL, HEXADECIMAL) : 0;
    return (caught >> (signal_number - 1)) & 1;
}

void signal_when_handled(GSubprocess *process, int signal_number)
{
    while (!is_handled(process, signal_number)) {
        g_usleep(POLL_MICROSECONDS);
    }
    g_subprocess_send_signal(process, signal_number);
}

JsonObject *json_parse(const char *text)
{
    g_autoptr(JsonNode) root = json_from_string(text, NULL);
    if (root == NULL || !JSON_NODE_HOLDS_OBJECT(root)) {
        fail_msg("not a JSON object: %s", text);
    }
    return json_node_dup_object(root);
}

JsonObject *run_json(const char *const *arguments)
{
    g_auto(Ran) ran = run_program((Launch){0}, arguments);
    if (ran.status != 0) {
        fail_msg("exit status %d: %s", ran.status, ran.err);
    }
    return json_parse(ran.out);
}

/* NULL for null. */
static JsonNode *member(JsonObject *object, const char *name)
{
    JsonNode *node = json_object_get_member(object, name);
    if (node == NULL) {
        fail_msg("the JSON has no \"%s\"", name);
    }
    return JSON_NODE_HOLDS_NULL(node) ? NULL : node;
}

double json_number(JsonObject *object, const char *name)
{
    JsonNode *node = member(object, name);
    return node != NULL ? json_node_get_double(node) : NAN;
}

const char *json_text(JsonObject *object, const char *name)
{
    JsonNode *node = member(object, name);
    return node != NULL ? json_node_get_string(node) : NULL;
}

JsonArray *json_list(JsonObject *object, const char *name)
{
    JsonNode *node = member(object, name);
    return node != NULL ? json_node_get_array(node) : NULL;
}
