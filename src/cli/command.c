/* What most commands do before their own work. */
#include "cli/command.h"

#include "export/file.h"
#include "input/load.h"
#include "input/save.h"
#include "model/text.h"

#include <stdarg.h>

static bool save_costs(const Arguments *arguments, const Problem *problem, Error *error)
{
    const char *path = arguments_text(arguments, "save-costs");
    if (path == NULL) {
        return true;
    }
    g_autoptr(OutputFile) file = output_file_open(path, FILE_REPLACE, error);
    if (file == NULL) {
        return false;
    }
    problem_write_costs(problem, output_file_stream(file));
    return output_file_commit(file, error);
}

Problem *command_load(const Arguments *arguments, Error *error)
{
    g_autoptr(Problem) problem = problem_load(arguments->shot.recipe, error);
    if (problem == NULL || !save_costs(arguments, problem, error)) {
        return NULL;
    }
    return g_steal_pointer(&problem);
}

void command_note(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    g_autofree char *text = g_strdup_vprintf(format, values);
    va_end(values);
    g_autofree char *clean = text_clean(text);
    (void)fprintf(stderr, "fermiscope: %s\n", clean);
}

void command_print_notes(const Problem *problem)
{
    for (guint i = 0; i < problem->notes->len; i++) {
        command_note("%s", (const char *)g_ptr_array_index(problem->notes, i));
    }
}
