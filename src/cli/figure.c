#include "cli/command.h"

#include "cli/live.h"
#include "export/drawing.h"
#include "export/figure_csv.h"
#include "export/file.h"
#include "input/load.h"
#include "solver/study.h"
#include "view/figure.h"

static const Option OPTIONS[] = {
    {"output", 'o', "OUT", "the picture: OUT.png, OUT.pdf, OUT.svg or OUT.txt"},
    {"csv", 0, "FILE", "write the figure's numbers"},
    {"realisations", 'R', "R", "how many random instances to average over"},
    {"size", 0, "SIZE", PAGE_SIZE_HELP},
    {"theme", 0, "NAME", "light (the default), dark, high-contrast or transparent"},
    {"title", 0, "TEXT", "a heading in place of ours, or none"},
    {0},
};

/* What the command line asks for, beside the recipe. */
typedef struct {
    Painter painter;
    FigureId id;
    int realisations;
    const char *picture, *csv; /* paths, or NULL */
    Page page;
    ViewOptions view;
    const Figure *figure;
} Order;

static void paint(const Painter *painter, Canvas *canvas)
{
    const Order *order = (const Order *)painter;
    figure_draw(canvas, order->figure, &order->view);
}

static bool read_name(const Arguments *arguments, FigureId *found, Error *error)
{
    const char *name = arguments->operand_count > 0 ? arguments->operands[0] : NULL;
    g_autoptr(GString) names = g_string_new(NULL);
    for (FigureId id = 0; id < FIGURE_COUNT; id++) {
        if (g_strcmp0(name, figure_kind(id)->name) == 0) {
            *found = id;
            return true;
        }
        g_string_append_printf(names, "%s%s", id > 0 ? ", " : "", figure_kind(id)->name);
    }
    return name ? error_set(error, ERROR_INPUT, "no figure is called '%s'; there are %s", name,
                            names->str)
                : error_set(error, ERROR_INPUT, "name a figure: %s", names->str);
}

static bool read_instance(Arguments *arguments, Order *order, Error *error)
{
    const FigureKind *kind = figure_kind(order->id);
    const char *file = arguments->operand_count > 1 ? arguments->operands[1] : NULL;
    if (kind->realisations > 0 && file) {
        return error_set(error, ERROR_INPUT,
                         "%s averages over random instances, and cannot use '%s'", kind->name,
                         file);
    }
    if (kind->realisations == 0 &&
        (arguments_has(arguments, "realisations") || arguments_has(arguments, "beta"))) {
        return error_set(error, ERROR_INPUT,
                         "%s follows one instance over every β; leave out -R and --beta",
                         kind->name);
    }
    order->realisations = kind->realisations;
    return arguments_int(arguments, "realisations", 1, STUDY_MAX_SAMPLES, &order->realisations,
                         error) &&
           (!file || shot_set(&arguments->shot, "file", file, error)) &&
           figure_complete_recipe(order->id, arguments->shot.recipe, error);
}

static bool read_outputs(const Arguments *arguments, Order *order, Error *error)
{
    static const char *const looks[] = {"theme", "title"};
    for (size_t i = 0; i < G_N_ELEMENTS(looks); i++) {
        const char *value = arguments_text(arguments, looks[i]);
        if (value && !view_options_set(&order->view, looks[i], value, error)) {
            return false;
        }
    }
    order->picture = arguments_text(arguments, "output");
    order->csv = arguments_text(arguments, "csv");
    if (!order->picture && !order->csv) {
        return error_set(error, ERROR_INPUT,
                         "say where the figure goes: -o OUT.png, or --csv FILE");
    }
    if (order->picture &&
        !(page_for_path(&order->page, order->picture, arguments_text(arguments, "size"), error) &&
          file_check(order->picture, error))) {
        return false;
    }
    order->page.theme = order->view.theme;
    return !order->csv || file_check(order->csv, error);
}

/* A new string. It leaves out what cannot change the picture, so that its bytes do not change. */
static char *command_line(const Arguments *arguments)
{
    static const char *const left_out[] = {"output", "csv", "threads", NULL};
    GString *command = g_string_new("fermiscope figure");
    for (int i = 0; i < arguments->operand_count; i++) {
        shell_append_word(command, arguments->operands[i]);
    }
    for (int i = 0; i < arguments->given_count; i++) {
        const GivenOption *given = &arguments->given[i];
        if (!g_strv_contains(left_out, given->name)) {
            g_string_append_printf(command, " %s%s", given->name[1] ? "--" : "-", given->name);
            if (given->value) {
                shell_append_word(command, given->value);
            }
        }
    }
    return g_string_free(command, false);
}

static bool write_numbers(const Order *order, Error *error)
{
    g_autoptr(OutputFile) file = output_file_open(order->csv, FILE_REPLACE, error);
    if (!file) {
        return false;
    }
    figure_write_csv(output_file_stream(file), order->figure);
    return interrupt_check(error) && output_file_commit(file, error);
}

static bool make_figure(const Arguments *arguments, Order order, const Timeline *timeline,
                        Error *error)
{
    Live live;
    live_start(&live, false);
    const FigureRequest request = {arguments->shot.recipe, order.realisations, timeline,
                                   &live.watcher};
    g_autoptr(Figure) figure = figure_compute(order.id, &request, error);
    live_finish(&live);
    if (!figure || !interrupt_check(error)) {
        return false;
    }
    if (figure->failed > 0) {
        command_note("%d realisations failed and are left out of the figure; the first: %s",
                     figure->failed, figure->failure.message);
    }
    if (timeline) {
        command_print_notes(timeline_problem(timeline));
    }
    order.figure = figure;
    g_autofree char *command = command_line(arguments);
    return (!order.csv || write_numbers(&order, error)) &&
           (!order.picture ||
            drawing_write(&order.painter, &order.page, command, order.picture, error));
}

static bool run_figure(Arguments *arguments, Error *error)
{
    Order order = {.painter = {paint}};
    if (!read_name(arguments, &order.id, error) || !read_instance(arguments, &order, error) ||
        !read_outputs(arguments, &order, error)) {
        return false;
    }
    if (order.realisations > 0) {
        return make_figure(arguments, order, NULL, error);
    }
    Recipe *recipe = arguments->shot.recipe;
    g_autoptr(Problem) problem = problem_load(recipe, error);
    if (!problem) {
        return false;
    }
    g_autoptr(Timeline) timeline =
        timeline_new(problem, &recipe->settings, figure_kind(order.id)->detail);
    return command_run(timeline, error) && interrupt_check(error) &&
           make_figure(arguments, order, timeline, error);
}

const Command FIGURE_COMMAND = {
    .name = "figure",
    .usage = "NAME [FILE] -o OUT [OPTIONS]",
    .summary = "compute one of the paper's figures afresh",
    .description =
        "NAME is energy (the paper's Fig. 1), potentials (Fig. 2), self-averaging (Fig. 3), "
        "accuracy (Fig. B.1), scaling (U against N times the mean cheapest link) or merge (the "
        "tour's length against the merge β). The defaults are the paper's: for the first three, "
        "N = 100 and β = 600 with k = 1 and 2. Accuracy and merge follow one instance, which may "
        "be a FILE.",
    .examples = "fermiscope figure energy -o energy.pdf\n"
                "fermiscope figure potentials -k 3 -R 500 --theme dark -o mu.png\n"
                "fermiscope figure merge burma14.tsp -o merge.svg --csv merge.csv",
    .options = OPTIONS,
    .shared = OPTIONS_PROBLEM | OPTIONS_RUN,
    .most_operands = 2,
    .run = run_figure,
};
