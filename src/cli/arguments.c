#include "cli/arguments.h"

#include "model/text.h"

#include <math.h>
#include <string.h>

static const Option FILE_OPTIONS[] = {
    {"save-costs", 0, "FILE.csv", "write the costs E as a bare matrix, at full precision",
     OPTIONS_FILE, .traits = NOT_OF_SHOT | KEEPS_FRAME},
    {"save-v", 0, "FILE.csv",
     "write V likewise: at the moment named, or else at the end of cooling", OPTIONS_FILE,
     .traits = NOT_OF_SHOT | KEEPS_FRAME},
    {"examples", 0, NULL, "list the bundled examples, whose names work as FILE", OPTIONS_FILE,
     .traits = NOT_OF_SHOT | KEEPS_FRAME},
};

GArray *shared_options(OptionGroups shared)
{
    GArray *options = g_array_new(TRUE, TRUE, sizeof(Option));
    for (int i = 0; shot_option(i) != NULL; i++) {
        if (shared & shot_option(i)->group) {
            g_array_append_vals(options, shot_option(i), 1);
        }
    }
    if (shared & OPTIONS_FILE) {
        g_array_append_vals(options, FILE_OPTIONS, G_N_ELEMENTS(FILE_OPTIONS));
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
        if (strcmp(arguments->given[i].option.name, name) == 0) {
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
        const bool of_shot = given->option.group != 0 && !(given->option.traits & NOT_OF_SHOT);
        if (of_shot && !shot_set(shot, given->option.name, given->value, error)) {
            return false;
        }
    }
    return true;
}
