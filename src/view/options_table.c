/* The options of a shot: those of its recipe, then its moment, then how it is shown. */
#include "model/text.h"
#include "view/panel.h"
#include "view/shot.h"

#include <string.h>

static const char *glyphs_choice(int index)
{
    return (const char *[]){"auto", "braille", "blocks", "ascii", NULL}[index];
}

static const char *order_choice(int index)
{
    return (const char *[]){"optimal", "file", NULL}[index];
}

static const char *reading_choice(int index)
{
    return (const char *[]){"largest", "sampled", NULL}[index];
}

static const char *panel_choice(int index)
{
    return panel_at(index) != NULL ? panel_at(index)->name : NULL;
}

typedef enum {
    OPTION_STAGE,
    OPTION_STEP,
    OPTION_PANEL,
    OPTION_THEME,
    OPTION_GLYPHS,
    OPTION_ORDER,
    OPTION_READ,
    OPTION_DISCS,
    OPTION_CONCEAL,
    OPTION_SELECT,
    OPTION_WINDOW,
    OPTION_PIN,
    OPTION_TITLE,
    OPTION_COUNT,
} OptionId;

#define LOOK OPTIONS_VIEW, .traits = KEEPS_FRAME

static const Option TABLE[OPTION_COUNT] = {
    [OPTION_STAGE] = {"stage", 0, "STAGE", "show the end of …", OPTIONS_MOMENT,
                      .choice = stage_choice},
    [OPTION_STEP] =
        {"step", 0, "I",
         "show frame I of that stage, or of the run; also first, last, or -I from the end",
         .group = OPTIONS_MOMENT},
    [OPTION_PANEL] = {"panel", 0, "NAME", "all, or a list with commas from: …", LOOK, panel_choice},
    [OPTION_THEME] = {"theme", 0, "NAME", "the colours: …", LOOK, theme_name},
    [OPTION_GLYPHS] = {"glyphs", 0, "SET", "the characters that a terminal draws with: …", LOOK,
                       glyphs_choice},
    [OPTION_ORDER] = {"order", 0, "ORDER", "the order of the heatmap's rows: …", LOOK,
                      order_choice},
    [OPTION_READ] = {"read", 0, "RULE", "how links are read off V: …", LOOK, reading_choice},
    [OPTION_DISCS] = {"discs", 0, NULL, "draw μ as discs and λ as moats, for points in the plane",
                      LOOK},
    [OPTION_CONCEAL] =
        {"conceal", 0, NULL,
         "give nothing away: hide the optimum, its order, the bound and what is to come", LOOK},
    [OPTION_SELECT] = {"select", 0, "I[,J]", "light up an agent or a link in every panel", LOOK},
    [OPTION_WINDOW] = {"window", 0, "ROW,COLUMN,SIZE",
                       "zoom the heatmap to a square from that cell", LOOK},
    [OPTION_PIN] = {"pin", 0, "B", "show the equilibrium at β = B beside the frame", LOOK},
    [OPTION_TITLE] = {"title", 0, "TEXT", "a slide's heading, or none", LOOK},
};

const Option *shot_option(int index)
{
    int of_recipe = 0;
    while (recipe_option(of_recipe) != NULL) {
        of_recipe++;
    }
    index -= of_recipe;
    return index < 0              ? recipe_option(index + of_recipe)
           : index < OPTION_COUNT ? &TABLE[index]
                                  : NULL;
}

static OptionId id_of(const char *name)
{
    OptionId id = 0;
    while (id < OPTION_COUNT && strcmp(TABLE[id].name, name) != 0) {
        id++;
    }
    return id;
}

const Option *shot_find_option(const char *name)
{
    return id_of(name) < OPTION_COUNT ? &TABLE[id_of(name)] : recipe_find_option(name);
}

static bool parse_panels(const char *value, PanelList *panels, Error *error)
{
    *panels = (PanelList){0};
    g_auto(GStrv) words = g_strsplit_set(value, ", ", -1);
    for (char **word = words; *word; word++) {
        const Panel *panel = panel_named(*word);
        if (panel == NULL && **word != '\0' && strcmp(*word, "all") != 0) {
            g_autofree char *names = option_spell_choices(&TABLE[OPTION_PANEL]);
            return error_set(error, ERROR_INPUT, "'%s' is not one of all, %s", *word, names);
        }
        if (panel != NULL && panel_list_find(panels, panel) < 0) {
            panels->items[panels->count++] = panel;
        }
    }
    return g_strv_contains((const char *const *)words, "all") != (panels->count > 0) ||
           error_set(error, ERROR_INPUT, "give either all or a list of panels");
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

static bool parse_look(ViewOptions *options, OptionId id, const char *value, Error *error)
{
    const Option *option = &TABLE[id];
    const int choice = option->choice && id != OPTION_PANEL ? option_find_choice(option, value) : 0;
    if (choice < 0 || (!option->value && strcmp(value, "yes") != 0 && strcmp(value, "no") != 0)) {
        g_autofree char *list = choice < 0 ? option_spell_choices(option) : g_strdup("no or yes");
        return error_set(error, ERROR_INPUT, "'%s' is not one of %s", value, list);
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
        options->discs = strcmp(value, "yes") == 0;
        return true;
    case OPTION_CONCEAL:
        options->concealed = strcmp(value, "yes") == 0;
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

static bool set_look(ViewOptions *options, OptionId id, const char *value, Error *error)
{
    if (!value && TABLE[id].value) {
        return error_set(error, ERROR_INPUT, "--%s needs a value", TABLE[id].name);
    }
    ViewOptions changed = *options;
    if (!parse_look(&changed, id, value ? value : "yes", error)) {
        return error_prefix(error, "--%s: ", TABLE[id].name);
    }
    *options = changed;
    return true;
}

static bool set_moment(Moment *moment, OptionId id, const char *value, Error *error)
{
    const int stage = option_find_choice(&TABLE[OPTION_STAGE], value);
    gint64 step = strcmp(value, "first") == 0 ? 1 : strcmp(value, "last") == 0 ? -1 : 0;
    if (id == OPTION_STAGE && stage < 0) {
        g_autofree char *stages = option_spell_choices(&TABLE[id]);
        return error_set(error, ERROR_INPUT, "--stage needs %s, not '%s'", stages, value);
    }
    if (id == OPTION_STEP && step == 0 &&
        (!g_ascii_string_to_signed(value, 10, -G_MAXINT, G_MAXINT, &step, NULL) || step == 0)) {
        return error_set(error, ERROR_INPUT,
                         "--step needs first, last, or a frame's number from 1, not '%s'", value);
    }
    *moment = id == OPTION_STAGE ? (Moment){true, stage, moment->step}
                                 : (Moment){moment->has_stage, moment->stage, (int)step};
    return true;
}

bool shot_set(Shot *shot, const char *name, const char *value, Error *error)
{
    const OptionId id = id_of(name);
    if (id < OPTION_COUNT && TABLE[id].group == OPTIONS_VIEW) {
        return set_look(&shot->view, id, value, error);
    }
    if (id < OPTION_COUNT ? !set_moment(&shot->moment, id, value ? value : "", error)
                          : !recipe_set(shot->recipe, name, value, error)) {
        return false;
    }
    /* A beta and a stored frame are two ways to name the moment, and the later counts. */
    if (id < OPTION_COUNT) {
        shot->recipe->settings.beta = 0;
    } else if (strcmp(name, "beta") == 0) {
        shot->moment = (Moment){0};
    }
    return true;
}

static char *spell_choice(OptionId id, unsigned choice)
{
    return choice == 0 ? NULL : g_strdup(TABLE[id].choice((int)choice));
}

static char *spell_panels(PanelList panels)
{
    const char *names[MOST_PANELS + 1] = {0};
    for (int i = 0; i < panels.count; i++) {
        names[i] = panels.items[i]->name;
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

/* A new string that shot_set reads back, or NULL while the option has its default. */
static char *spell(const Shot *shot, OptionId id)
{
    const ViewOptions *options = &shot->view;
    const HeatmapWindow window = options->window;
    const Moment moment = shot->recipe->settings.beta > 0 ? (Moment){0} : shot->moment;
    switch (id) {
    case OPTION_STAGE:
        return moment.has_stage ? g_strdup(stage_name(moment.stage)) : NULL;
    case OPTION_STEP:
        return moment.step != 0 ? g_strdup_printf("%d", moment.step) : NULL;
    case OPTION_PANEL:
        return spell_panels(options->panels);
    case OPTION_THEME:
        return spell_choice(id, options->theme);
    case OPTION_GLYPHS:
        return spell_choice(id, options->glyphs);
    case OPTION_ORDER:
        return spell_choice(id, options->order);
    case OPTION_READ:
        return spell_choice(id, options->reading);
    case OPTION_DISCS:
        return g_strdup(options->discs ? "yes" : NULL);
    case OPTION_CONCEAL:
        return g_strdup(options->concealed ? "yes" : NULL);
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
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        g_autofree char *value = spell(shot, id);
        if (value != NULL) {
            add_pair(pairs, TABLE[id].name, value);
        }
    }
    return g_strv_builder_end(pairs);
}
