#include "cli/options.h"

#include "model/text.h"

#include <math.h>
#include <string.h>

static const Option FILE_OPTIONS[] = {
    {"save-costs", 0, "FILE.csv", "write the costs E as a bare matrix, at full precision"},
    {"examples", 0, NULL, "list the bundled examples, whose names work as FILE"},
};

static const Option MOMENT_OPTIONS[] = {
    {"stage", 0, "STAGE", "show the end of cool, repair, merge, polish or prove"},
    {"step", 0, "I",
     "show frame I of that stage, or of the run; also first, last, or -I from the end"},
};

static SharedOptions group_of(const char *name)
{
    static const char *const FILE_NAMES[] = {"format",   "labels",    "decimal", "delimiter",
                                             "encoding", "reference", "edit",    NULL};
    static const char *const RUN_NAMES[] = {"beta", "threads", NULL};
    static const char *const STAGE_NAMES[] = {"until", "time-limit", "merge-beta", "merge-by",
                                              NULL};
    if (g_strv_contains(FILE_NAMES, name)) {
        return OPTIONS_FILE;
    }
    if (g_strv_contains(RUN_NAMES, name)) {
        return OPTIONS_RUN;
    }
    return g_strv_contains(STAGE_NAMES, name) ? OPTIONS_STAGES : OPTIONS_PROBLEM;
}

/* A new string: "a, b or c". choices ends with NULL. */
static char *spell_choices(const char *const *choices)
{
    GString *list = g_string_new(NULL);
    for (int i = 0; choices[i] != NULL; i++) {
        const char *joint = choices[i + 1] == NULL ? " or " : ", ";
        g_string_append_printf(list, "%s%s", i == 0 ? "" : joint, choices[i]);
    }
    return g_string_free(list, FALSE);
}

static const char *help_with_choices(const ViewOption *option)
{
    if (option->choices == NULL) {
        return option->help;
    }
    g_autofree char *choices = spell_choices(option->choices);
    g_autofree char *help = g_strdup_printf("%s: %s", option->help, choices);
    return g_intern_string(help);
}

GArray *shared_options(SharedOptions shared)
{
    GArray *options = g_array_new(TRUE, TRUE, sizeof(Option));
    for (int i = 0; recipe_option(i) != NULL; i++) {
        if (shared & group_of(recipe_option(i)->name)) {
            g_array_append_vals(options, recipe_option(i), 1);
        }
    }
    if (shared & OPTIONS_FILE) {
        g_array_append_vals(options, FILE_OPTIONS, G_N_ELEMENTS(FILE_OPTIONS));
    }
    if (shared & OPTIONS_MOMENT) {
        g_array_append_vals(options, MOMENT_OPTIONS, G_N_ELEMENTS(MOMENT_OPTIONS));
    }
    for (int i = 0; (shared & OPTIONS_VIEW) && view_option_at(i) != NULL; i++) {
        const ViewOption *view = view_option_at(i);
        const Option option = {view->name, 0, view->value, help_with_choices(view)};
        g_array_append_val(options, option);
    }
    return options;
}

void arguments_clear(Arguments *arguments)
{
    shot_clear(&arguments->shot);
    g_free(arguments->operands);
    g_free(arguments->given);
    *arguments = (Arguments){0};
}

static const GivenOption *last_given(const Arguments *arguments, const char *name)
{
    for (int i = arguments->given_count - 1; i >= 0; i--) {
        if (strcmp(arguments->given[i].name, name) == 0) {
            return &arguments->given[i];
        }
    }
    return NULL;
}

bool arguments_has(const Arguments *arguments, const char *name)
{
    return last_given(arguments, name) != NULL;
}

const char *arguments_text(const Arguments *arguments, const char *name)
{
    const GivenOption *given = last_given(arguments, name);
    return given != NULL ? given->value : NULL;
}

static bool refuse(const char *name, const char *wanted, const char *text, Error *error)
{
    return error_set(error, ERROR_INPUT, "%s%s needs %s, not '%s'", name[1] == '\0' ? "-" : "--",
                     name, wanted, text);
}

bool arguments_int(const Arguments *arguments, const char *name, int least, int most, int *value,
                   Error *error)
{
    const char *text = arguments_text(arguments, name);
    double number = 0;
    if (text == NULL) {
        return true;
    }
    if (!number_parse(text, &number) || number != floor(number) || number < least ||
        number > most) {
        g_autofree char *wanted = g_strdup_printf("a whole number from %d to %d", least, most);
        return refuse(name, wanted, text, error);
    }
    *value = (int)number;
    return true;
}

bool arguments_positive(const Arguments *arguments, const char *name, double *value, Error *error)
{
    const char *text = arguments_text(arguments, name);
    double number = 0;
    if (text == NULL) {
        return true;
    }
    if (!number_parse(text, &number) || number <= 0) {
        return refuse(name, "a positive number", text, error);
    }
    *value = number;
    return true;
}

bool arguments_choice(const Arguments *arguments, const char *name, const char *const *choices,
                      int *value, Error *error)
{
    const char *text = arguments_text(arguments, name);
    if (text == NULL) {
        return true;
    }
    for (int i = 0; choices[i] != NULL; i++) {
        if (strcmp(choices[i], text) == 0) {
            *value = i;
            return true;
        }
    }
    g_autofree char *wanted = spell_choices(choices);
    return refuse(name, wanted, text, error);
}

bool arguments_list(const Arguments *arguments, const char *name, GArray *values, Error *error)
{
    const char *text = arguments_text(arguments, name);
    if (text == NULL) {
        return true;
    }
    g_auto(GStrv) parts = g_strsplit(text, ",", -1);
    bool valid = parts[0] != NULL;
    for (int i = 0; valid && parts[i] != NULL; i++) {
        double number = 0;
        valid = number_parse(g_strstrip(parts[i]), &number) && number > 0;
        g_array_append_val(values, number);
    }
    return valid || refuse(name, "positive numbers with commas between them", text, error);
}

bool arguments_apply(const Arguments *arguments, Shot *shot, Error *error)
{
    for (int i = 0; i < arguments->given_count; i++) {
        const GivenOption *given = &arguments->given[i];
        if (given->for_shot && !shot_set(shot, given->name, given->value, error)) {
            return false;
        }
    }
    return true;
}
