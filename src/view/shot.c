/* A shot, and the command that makes it. */
#include "view/shot.h"

#include <string.h>

Shot shot_default(void)
{
    return (Shot){.recipe = recipe_new()};
}

Shot shot_copy(const Shot *shot)
{
    Shot copy = *shot;
    copy.recipe = recipe_copy(shot->recipe);
    return copy;
}

void shot_clear(Shot *shot)
{
    g_clear_pointer(&shot->recipe, recipe_free);
}

void shell_append_word(GString *line, const char *word)
{
    static const char PLAIN[] = G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "+,-./:_";
    const bool plain = *word != '\0' && word[strspn(word, PLAIN)] == '\0';
    g_autofree char *quoted = plain ? g_strdup(word) : g_shell_quote(word);
    g_string_append_printf(line, " %s", quoted);
}

/* A name that begins with a dash would be taken for an option. */
static void append_file(GString *line, const char *file)
{
    g_autofree char *path = g_strconcat(file[0] == '-' && file[1] != '\0' ? "./" : "", file, NULL);
    shell_append_word(line, path);
}

char *shot_command(const Shot *shot, const char *command)
{
    GString *line = g_string_new("fermiscope");
    if (command != NULL) {
        shell_append_word(line, command);
    }
    g_auto(GStrv) pairs = shot_pairs(shot);
    for (char **pair = pairs; *pair != NULL; pair += 2) {
        if (strcmp(pair[0], "file") == 0) {
            append_file(line, pair[1]);
            continue;
        }
        const Option *option = shot_find_option(pair[0]);
        g_string_append_printf(line, " %s%s", option_dashes(option), option->name);
        if (option->value != NULL) {
            shell_append_word(line, pair[1]);
        }
    }
    return g_string_free(line, FALSE);
}

static char *run_description(const Recipe *recipe)
{
    g_auto(Shot) shot = {.recipe = recipe_copy(recipe)};
    recipe_unset(shot.recipe, "beta");
    return shot_command(&shot, NULL);
}

bool recipes_run_alike(const Recipe *a, const Recipe *b)
{
    g_autofree char *first = run_description(a);
    g_autofree char *second = run_description(b);
    return g_str_equal(first, second);
}
