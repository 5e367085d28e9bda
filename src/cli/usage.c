#include "cli/usage.h"

#include "cli/parse.h"
#include "export/wrap.h"
#include "input/assets.h"
#include "input/load.h"

#include <stdio.h>

enum { EXPLANATION_COLUMN = 26, DESCRIPTION_COLUMN = 16 };

static const struct {
    OptionGroups members;
    const char *heading;
} SECTIONS[] = {
    {OPTIONS_PROBLEM, "The problem"},
    {OPTIONS_FILE, "Files and edits"},
    {OPTIONS_RUN | OPTIONS_STAGES, "The run"},
    {OPTIONS_MOMENT | OPTIONS_VIEW, "What is shown"},
};

static void print_usage(const Command *command)
{
    g_auto(GStrv) forms = g_strsplit(command->usage, "\n", -1);
    for (int i = 0; forms[i] != NULL && *forms[i] != '\0'; i++) {
        printf("%s fermiscope %s%s%s\n", i == 0 ? "Usage:" : "      ", command->name,
               *command->name != '\0' ? " " : "", forms[i]);
    }
}

static void print_option(const Option *option)
{
    g_autoptr(GString) term = g_string_new("  ");
    if (option->letter != '\0') {
        g_string_append_printf(term, "-%c", option->letter);
    }
    if (option->name[1] != '\0') {
        g_string_append_printf(term, "%s--%s", option->letter != '\0' ? ", " : "", option->name);
    }
    if (option->value != NULL) {
        g_string_append_printf(term, " %s", option->value);
    }
    Option row = *option;
    row.choice = row.traits & NAMES_FORM ? form_name : row.choice;
    g_autofree char *choices = row.choice != NULL ? option_spell_choices(&row) : g_strdup("");
    g_autoptr(GString) help = g_string_new(row.help);
    g_string_replace(help, "…", choices, 1);
    wrap_print(stdout, term->str, EXPLANATION_COLUMN, help->str);
}

/* Leaves out the rows that the table `hiding` has too. */
static void print_table(const Option *table, const Option *hiding)
{
    for (const Option *row = table; row != NULL && row->name != NULL; row++) {
        if (option_named(hiding, row->name) == NULL) {
            print_option(row);
        }
    }
}

static void print_commands(const Command *const *commands)
{
    printf("\nCommands (each has its own --help):\n");
    for (int i = 0; commands[i] != NULL; i++) {
        g_autofree char *term = g_strconcat("  ", commands[i]->name, NULL);
        wrap_print(stdout, term, EXPLANATION_COLUMN / 2, commands[i]->summary);
    }
}

static void print_examples(const char *examples)
{
    g_auto(GStrv) lines = g_strsplit(examples, "\n", -1);
    printf("\nExamples:\n");
    for (int i = 0; lines[i] != NULL && *lines[i] != '\0'; i++) {
        printf("  %s\n", lines[i]);
    }
}

void help_print_instances(void)
{
    g_auto(GStrv) names = assets_list(ASSET_EXAMPLE);
    for (int i = 0; names[i] != NULL; i++) {
        g_autofree char *description = assets_describe_example(names[i]);
        wrap_print(stdout, names[i], DESCRIPTION_COLUMN, description);
    }
}

void help_print(const Command *command, const Command *const *others)
{
    print_usage(command);
    printf("%s\n", others != NULL ? "       fermiscope COMMAND [OPTIONS]\n" : "");
    wrap_print(stdout, "", 0, command->description);
    if (others != NULL) {
        print_commands(others);
    }
    print_examples(command->examples);
    printf("\nOptions:\n");
    print_table(command->options, NULL);
    print_table(GENERAL_OPTIONS, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(SECTIONS); i++) {
        g_autoptr(GArray) options = shared_options(command->shared & SECTIONS[i].members);
        if (options->len > 0) {
            printf("\n%s:\n", SECTIONS[i].heading);
            print_table(&g_array_index(options, Option, 0), command->options);
        }
    }
    printf("\nExit status: 0 done, 1 failed while running, 2 bad usage or input.\n"
           "The manual: man fermiscope\n");
}
