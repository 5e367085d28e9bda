#include "view/options.h"

#include "model/text.h"
#include "view/panel.h"

#include <string.h>

static const char *const themes[] = {"auto", "dark", "light", "high-contrast", "transparent", NULL};
static const char *const glyph_sets[] = {"auto", "braille", "blocks", "ascii", NULL};
static const char *const orders[] = {"optimal", "file", NULL};
static const char *const readings[] = {"largest", "sampled", NULL};
static const char *const answers[] = {"no", "yes", NULL};

typedef enum {
    OPTION_PANEL,
    OPTION_THEME,
    OPTION_GLYPHS,
    OPTION_ORDER,
    OPTION_READ,
    OPTION_DISCS,
    OPTION_SELECT,
    OPTION_WINDOW,
    OPTION_PIN,
    OPTION_TITLE,
    OPTION_COUNT,
} OptionId;

static const ViewOption table[OPTION_COUNT] = {
    [OPTION_PANEL] = {"panel", "NAME",
                      "all, or a list with commas from: heatmap, network, fermi, mu, energy, "
                      "accuracy, inspector, steps, residual, entropy, merge, costs",
                      NULL},
    [OPTION_THEME] = {"theme", "NAME", "the colours", themes},
    [OPTION_GLYPHS] = {"glyphs", "SET", "the characters that a terminal draws with", glyph_sets},
    [OPTION_ORDER] = {"order", "ORDER", "the order of the heatmap's rows", orders},
    [OPTION_READ] = {"read", "RULE", "how links are read off V", readings},
    [OPTION_DISCS] = {"discs", NULL, "draw μ as discs and λ as moats, for points in the plane",
                      NULL},
    [OPTION_SELECT] = {"select", "I[,J]", "light up an agent or a link in every panel", NULL},
    [OPTION_WINDOW] = {"window", "ROW,COLUMN,SIZE", "zoom the heatmap to a square from that cell",
                       NULL},
    [OPTION_PIN] = {"pin", "B", "show the equilibrium at β = B beside the frame", NULL},
    [OPTION_TITLE] = {"title", "TEXT", "a slide's heading, or none", NULL},
};

const ViewOption *view_option_at(int index)
{
    return index >= 0 && index < OPTION_COUNT ? &table[index] : NULL;
}

const ViewOption *view_option_find(const char *name)
{
    for (int i = 0; i < OPTION_COUNT; i++) {
        if (strcmp(table[i].name, name) == 0) {
            return &table[i];
        }
    }
    return NULL;
}

static bool parse_choice(const char *const *choices, const char *value, int *choice, Error *error)
{
    g_autoptr(GString) list = g_string_new(NULL);
    for (int i = 0; choices[i]; i++) {
        if (strcmp(choices[i], value) == 0) {
            *choice = i;
            return true;
        }
        g_string_append_printf(list, "%s%s",
                               i == 0           ? ""
                               : choices[i + 1] ? ", "
                                                : " or ",
                               choices[i]);
    }
    return error_set(error, ERROR_INPUT, "'%s' is not one of %s", value, list->str);
}

static bool parse_panels(const char *value, PanelList *panels, Error *error)
{
    const char *names[PANEL_COUNT + 1] = {"all"};
    for (PanelId id = PANEL_HEATMAP; id < PANEL_COUNT; id++) {
        names[id] = panel_name(id);
    }
    *panels = (PanelList){0};
    g_auto(GStrv) words = g_strsplit_set(value, ", ", -1);
    unsigned seen = 0;
    for (char **word = words; *word; word++) {
        int id = PANEL_NONE;
        if (**word == '\0') {
            continue;
        }
        if (!parse_choice(names, *word, &id, error)) {
            return false;
        }
        if (id != PANEL_NONE && !(seen >> id & 1)) {
            panels->ids[panels->count++] = (PanelId)id;
        }
        seen |= 1U << id;
    }
    if (seen == 0 || (seen & 1 && panels->count > 0)) {
        return error_set(error, ERROR_INPUT, "give either all or a list of panels");
    }
    return true;
}

/* Whole numbers from 1, between commas; an empty one is 0. Returns how many, or 0 for a mistake. */
static int parse_numbers(const char *value, int *numbers, int most)
{
    enum { LARGEST = 100000000 };
    g_auto(GStrv) words = g_strsplit(value, ",", -1);
    int count = 0;
    for (char **word = words; *word; word++) {
        guint64 number = 0;
        if (count == most || (*g_strstrip(*word) &&
                              !g_ascii_string_to_unsigned(*word, 10, 1, LARGEST, &number, NULL))) {
            return 0;
        }
        numbers[count++] = (int)number;
    }
    return count;
}

static bool parse_selection(const char *value, Selection *selection, Error *error)
{
    int numbers[2] = {0};
    if (strcmp(value, "none") != 0 && parse_numbers(value, numbers, 2) == 0) {
        return error_set(error, ERROR_INPUT, "'%s' is not an agent such as 3 or a link such as 3,7",
                         value);
    }
    *selection = (Selection){numbers[0], numbers[1]};
    return true;
}

static bool parse_window(const char *value, HeatmapWindow *window, Error *error)
{
    int numbers[3] = {1, 1, 0};
    if (strcmp(value, "none") != 0 &&
        (parse_numbers(value, numbers, 3) != 3 || !numbers[0] || !numbers[1] || !numbers[2])) {
        return error_set(error, ERROR_INPUT, "'%s' is not a row, column and size such as 1,1,20",
                         value);
    }
    *window = (HeatmapWindow){numbers[0] - 1, numbers[1] - 1, numbers[2]};
    return true;
}

static bool parse_pin(const char *value, double *beta, Error *error)
{
    *beta = 0;
    if (strcmp(value, "none") != 0 && !(number_parse(value, beta) && *beta > 0)) {
        return error_set(error, ERROR_INPUT, "β must be a positive number, not '%s'", value);
    }
    return true;
}

static bool parse_title(const char *value, ViewOptions *options, Error *error)
{
    g_autofree char *clean = text_clean(value);
    options->untitled = *clean == '\0' || strcmp(clean, "none") == 0;
    if (g_strlcpy(options->title, options->untitled ? "" : clean, TITLE_SIZE) >= TITLE_SIZE) {
        return error_set(error, ERROR_INPUT, "a title may be at most %d bytes long",
                         TITLE_SIZE - 1);
    }
    return true;
}

static bool parse(ViewOptions *options, OptionId id, const char *value, Error *error)
{
    int choice = 0;
    const char *const *choices = table[id].value ? table[id].choices : answers;
    if (choices && !parse_choice(choices, value, &choice, error)) {
        return false;
    }
    switch (id) {
    case OPTION_THEME:
        options->theme = (ThemeId)choice;
        return true;
    case OPTION_GLYPHS:
        options->glyphs = (Glyphs)choice;
        return true;
    case OPTION_ORDER:
        options->order = (HeatmapOrder)choice;
        return true;
    case OPTION_READ:
        options->reading = (ReadingRule)choice;
        return true;
    case OPTION_DISCS:
        options->discs = choice;
        return true;
    case OPTION_PANEL:
        return parse_panels(value, &options->panels, error);
    case OPTION_SELECT:
        return parse_selection(value, &options->selection, error);
    case OPTION_WINDOW:
        return parse_window(value, &options->window, error);
    case OPTION_PIN:
        return parse_pin(value, &options->pinned_beta, error);
    default:
        return parse_title(value, options, error);
    }
}

bool view_options_set(ViewOptions *options, const char *name, const char *value, Error *error)
{
    const ViewOption *option = view_option_find(name);
    if (!option) {
        return error_set(error, ERROR_INPUT, "unknown option --%s", name);
    }
    if (!value && option->value) {
        return error_set(error, ERROR_INPUT, "--%s needs a value", name);
    }
    ViewOptions changed = *options;
    if (!parse(&changed, (OptionId)(option - table), value ? value : "yes", error)) {
        return error_prefix(error, "--%s: ", name);
    }
    *options = changed;
    return true;
}

static char *spell_choice(const char *const *choices, unsigned choice)
{
    return choice == 0 ? NULL : g_strdup(choices[choice]);
}

static char *spell_panels(PanelList panels)
{
    const char *names[PANEL_COUNT + 1] = {0};
    for (int i = 0; i < panels.count; i++) {
        names[i] = panel_name(panels.ids[i]);
    }
    return panels.count == 0 ? NULL : g_strjoinv(",", (char **)names);
}

static char *spell_selection(Selection selection)
{
    if (selection.column == 0) {
        return selection.row == 0 ? NULL : g_strdup_printf("%d", selection.row);
    }
    return selection.row == 0 ? g_strdup_printf(",%d", selection.column)
                              : g_strdup_printf("%d,%d", selection.row, selection.column);
}

char *view_options_get(const ViewOptions *options, const char *name)
{
    const ViewOption *option = view_option_find(name);
    HeatmapWindow window = options->window;
    switch (option ? option - table : OPTION_COUNT) {
    case OPTION_PANEL:
        return spell_panels(options->panels);
    case OPTION_THEME:
        return spell_choice(themes, options->theme);
    case OPTION_GLYPHS:
        return spell_choice(glyph_sets, options->glyphs);
    case OPTION_ORDER:
        return spell_choice(orders, options->order);
    case OPTION_READ:
        return spell_choice(readings, options->reading);
    case OPTION_DISCS:
        return spell_choice(answers, options->discs);
    case OPTION_SELECT:
        return spell_selection(options->selection);
    case OPTION_WINDOW:
        return window.size == 0
                   ? NULL
                   : g_strdup_printf("%d,%d,%d", window.row + 1, window.column + 1, window.size);
    case OPTION_PIN:
        return options->pinned_beta > 0 ? g_strdup(number_exact(options->pinned_beta).text) : NULL;
    case OPTION_TITLE:
        return options->untitled ? g_strdup("none")
                                 : g_strdup(*options->title ? options->title : NULL);
    default:
        return NULL;
    }
}

void view_options_select(ViewOptions *options, const Problem *problem, int i, int j)
{
    bool swapped = problem->rows > 0 && i >= problem->rows;
    int row = swapped ? j : i;
    int column = swapped ? i : j;
    options->selection =
        (Selection){row + 1, column < problem->rows ? 0 : column - problem->rows + 1};
}

bool view_options_check(const ViewOptions *options, const Problem *problem, Error *error)
{
    int rows = problem->rows > 0 ? problem->rows : problem->n;
    int columns = problem->n - problem->rows;
    Selection selection = options->selection;
    if (selection.row > rows || selection.column > columns) {
        bool row = selection.row > rows;
        const char *noun = problem->rows == 0 ? "agent" : row ? "row" : "column";
        return error_set(error, ERROR_INPUT, "--select: there is no %s %d; the last is %d", noun,
                         row ? selection.row : selection.column, row ? rows : columns);
    }
    return true;
}
