
#include "support/recipes.h"
#include "input/load.h"
#include "model/generate.h"
#include "support/support.h"

#include <string.h>

static bool set_options(Recipe *recipe, const char *options, Error *error)
{
    g_auto(GStrv) words = g_strsplit(options, " ", -1);
    for (char **word = words; *word != NULL; word++) {
        char *value = strchr(*word, '=');
        if (value != NULL) {
            *value++ = '\0';
        }
        if (**word != '\0' && !recipe_set(recipe, *word, value, error)) {
            return false;
        }
    }
    return true;
}

Recipe *recipe_of(const char *options)
{
    Recipe *recipe = recipe_new();
    Error error = {0};
    assert_ok(set_options(recipe, options, &error), &error);
    return recipe;
}

Problem *random_problem(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *options = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autoptr(Recipe) recipe = recipe_of(options);
    Error error = {0};
    Problem *problem = generate_problem(recipe, &error);
    assert_ok(problem != NULL, &error);
    return problem;
}

Error refusal_of(const char *options)
{
    g_autoptr(Recipe) recipe = recipe_new();
    Error error = {0};
    if (set_options(recipe, options, &error)) {
        g_autoptr(Problem) problem = generate_problem(recipe, &error);
        assert_null(problem);
    }
    assert_int_equal(error.kind, ERROR_INPUT);
    return error;
}

Problem *load_bytes(const void *data, size_t size, const char *options, Error *error)
{
    g_autoptr(Recipe) recipe = recipe_of(options);
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    assert_ok(recipe_set(recipe, "file", "file", error), error);
    recipe_keep_file(recipe, "file", bytes);
    return problem_load(recipe, error);
}

char *notes_text(const Problem *problem)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < problem->notes->len; i++) {
        g_string_append_printf(text, "%s\n", (const char *)problem->notes->pdata[i]);
    }
    return g_string_free(text, FALSE);
}

Timeline *finished_run(const Problem *problem, double beta, TimelineDetail detail)
{
    RunSettings settings = run_settings_default();
    settings.beta = beta;
    settings.time_limit = 600; /* so that a loaded machine cannot change the result */
    Timeline *timeline = timeline_new(problem, &settings, detail);
    Error error = {0};
    assert_ok(timeline_run(timeline, &error), &error);
    return timeline;
}
