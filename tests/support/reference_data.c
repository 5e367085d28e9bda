
#include "support/reference_data.h"
#include "input/load.h"
#include "support/recipes.h"
#include "support/support.h"

static void free_cells(gpointer cells)
{
    g_strfreev(cells);
}

GPtrArray *reference_rows(const char *table)
{
    g_autofree char *text = read_text(data_path(table));
    g_auto(GStrv) lines = g_strsplit(g_strstrip(text), "\n", -1);
    GPtrArray *rows = g_ptr_array_new_with_free_func(free_cells);
    for (char **line = lines + 1; *line != NULL; line++) {
        g_ptr_array_add(rows, g_strsplit(*line, ",", -1));
    }
    assert_true(rows->len > 0);
    return rows;
}

double reference_number(char *const *cells, int column)
{
    return g_ascii_strtod(cells[column], NULL);
}

Problem *reference_problem(const char *relative, const char *format, ...)
{
    const char *path = data_path(relative);
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *options = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autoptr(Recipe) recipe = recipe_of(options);
    Error error = {0};
    assert_ok(recipe_set(recipe, "file", path, &error), &error);
    Problem *problem = problem_load(recipe, &error);
    assert_ok(problem != NULL, &error);
    return problem;
}
