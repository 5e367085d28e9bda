/* A shot as names and values. */
#include "view/shot.h"

#include <string.h>

enum { DECIMAL = 10 };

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

static bool set_stage(Moment *moment, const char *value, Error *error)
{
    for (int stage = 0; stage < STAGE_COUNT; stage++) {
        if (strcmp(value, stage_name(stage)) == 0) {
            moment->has_stage = true;
            moment->stage = stage;
            return true;
        }
    }
    return error_set(error, ERROR_INPUT,
                     "--stage needs cool, repair, merge, polish or prove, not '%s'", value);
}

static bool set_step(Moment *moment, const char *value, Error *error)
{
    gint64 step = 0;
    if (strcmp(value, "first") == 0) {
        step = 1;
    } else if (strcmp(value, "last") == 0) {
        step = -1;
    } else if (!g_ascii_string_to_signed(value, DECIMAL, -G_MAXINT, G_MAXINT, &step, NULL) ||
               step == 0) {
        return error_set(error, ERROR_INPUT,
                         "--step needs first, last, or a frame's number from 1, not '%s'", value);
    }
    moment->step = (int)step;
    return true;
}

static bool is_moment(const char *name)
{
    return strcmp(name, "stage") == 0 || strcmp(name, "step") == 0;
}

static bool set_moment(Shot *shot, const char *name, const char *value, Error *error)
{
    const char *text = value != NULL ? value : "";
    if (!(strcmp(name, "stage") == 0 ? set_stage : set_step)(&shot->moment, text, error)) {
        return false;
    }
    recipe_unset(shot->recipe, "beta");
    return true;
}

bool shot_knows(const char *name)
{
    return strcmp(name, "file") == 0 || is_moment(name) || recipe_find_option(name) != NULL ||
           view_option_find(name) != NULL;
}

bool shot_set(Shot *shot, const char *name, const char *value, Error *error)
{
    if (!shot_knows(name)) {
        return error_set(error, ERROR_INPUT, "unknown option '%s'", name);
    }
    if (is_moment(name)) {
        return set_moment(shot, name, value, error);
    }
    if (view_option_find(name) != NULL) {
        return view_options_set(&shot->view, name, value, error);
    }
    if (!recipe_set(shot->recipe, name, value, error)) {
        return false;
    }
    if (strcmp(name, "beta") == 0) {
        shot->moment = (Moment){0};
    }
    return true;
}

static void add_pair(GStrvBuilder *pairs, const char *name, const char *value)
{
    g_strv_builder_add(pairs, name);
    g_strv_builder_add(pairs, value != NULL ? value : "yes");
}

char **shot_pairs(const Shot *shot)
{
    g_autoptr(GStrvBuilder) pairs = g_strv_builder_new();
    if (shot->recipe->file != NULL) {
        add_pair(pairs, "file", shot->recipe->file);
    }
    g_autoptr(GArray) settings = recipe_settings(shot->recipe);
    for (guint i = 0; i < settings->len; i++) {
        const RecipeSetting *setting = &g_array_index(settings, RecipeSetting, i);
        add_pair(pairs, setting->option->name, setting->value);
    }
    const bool at_beta = shot->recipe->settings.beta > 0;
    if (!at_beta && shot->moment.has_stage) {
        add_pair(pairs, "stage", stage_name(shot->moment.stage));
    }
    if (!at_beta && shot->moment.step != 0) {
        g_autofree char *step = g_strdup_printf("%d", shot->moment.step);
        add_pair(pairs, "step", step);
    }
    for (int i = 0; view_option_at(i) != NULL; i++) {
        g_autofree char *value = view_options_get(&shot->view, view_option_at(i)->name);
        if (value != NULL) {
            add_pair(pairs, view_option_at(i)->name, value);
        }
    }
    return g_strv_builder_end(pairs);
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

static bool is_switch(const char *name)
{
    const RecipeOption *of_recipe = recipe_find_option(name);
    const ViewOption *of_view = view_option_find(name);
    return (of_recipe != NULL && of_recipe->value == NULL) ||
           (of_view != NULL && of_view->value == NULL);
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
        g_string_append_printf(line, " %s%s", pair[0][1] == '\0' ? "-" : "--", pair[0]);
        if (!is_switch(pair[0])) {
            shell_append_word(line, pair[1]);
        }
    }
    return g_string_free(line, FALSE);
}
