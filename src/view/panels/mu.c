/* A histogram of the potentials. As the system cools, their mean travels much further than they
 * spread, so they are counted about their mean: only then can one axis serve every frame. */
#include "view/panel.h"
#include "view/scene/cache.h"

#include "model/kind.h"
#include "model/text.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <string.h>

static const double NAME_LINES = 0.6;
static const double BINS_PER_ROOT = 2.4; /* of the number of agents */

enum {
    MOST_BINS = MOST_MU_BINS,
    SAMPLED_FRAMES = 10,
    SAMPLED_AGENTS = 400,
    COLUMNS_FOR_LABEL = 44
};

/* The agents of one histogram. */
typedef struct {
    int first, count;
    const char *name; /* in the singular; NULL where there is one side */
} Side;

static int sides_of(const Problem *problem, Side *sides)
{
    if (problem->rows == 0) {
        sides[0] = (Side){0, problem_agents(problem), NULL};
        return 1;
    }
    const bool directed = problem->route.directed;
    sides[0] = (Side){0, problem->rows, directed ? "departure" : problem->kind->row};
    sides[1] = (Side){problem->rows, problem->n - problem->rows,
                      directed ? "arrival" : problem->kind->column};
    return 2;
}

static double mean_of(const Problem *problem, const ThermalState *state, Side side)
{
    double sum = 0;
    for (int i = 0; i < side.count; i++) {
        sum += state->potentials.mu[side.first + i];
    }
    return problem_shown(problem, sum / side.count);
}

/* A new array of the side's μ about their mean. */
static double *deviations(const Problem *problem, const ThermalState *state, Side side)
{
    double mean = mean_of(problem, state, side);
    double sign = problem_shown(problem, 1);
    double *values = g_new(double, side.count);
    for (int i = 0; i < side.count; i++) {
        values[i] = sign * state->potentials.mu[side.first + i] - mean;
    }
    return values;
}

/* States spread over the cool stage, coldest first, from which the axes are fixed. */
static const ThermalState *sampled_state(const Scene *scene, int sample)
{
    int count = timeline_span(scene->timeline, STAGE_COOL).count;
    int index = (count - 1) * (SAMPLED_FRAMES - 1 - sample) / (SAMPLED_FRAMES - 1);
    return count > 0 ? timeline_frame(scene->timeline, index)->state : scene->frame->state;
}

/* It covers the colder half of the run, but for a few strays, which go into the end bins. */
static Axis deviation_axis(const Scene *scene, Side side)
{
    double values[SAMPLED_FRAMES * SAMPLED_AGENTS];
    int count = 0;
    for (int sample = 0; sample < SAMPLED_FRAMES * 2 / 3; sample++) {
        g_autofree double *all =
            deviations(scene_problem(scene), sampled_state(scene, sample), side);
        for (int i = 0; i < side.count; i += 1 + side.count / SAMPLED_AGENTS) {
            values[count++] = all[i];
        }
    }
    double low = gsl_stats_select(values, 1, count, count / 200);
    double high = gsl_stats_select(values, 1, count, count - 1 - count / 200);
    double noise = 1e-6 / sampled_state(scene, 0)->beta;
    return high - low > noise ? axis_around(low, high, false, "μ − mean")
                              : axis_around(0, 0, false, "μ − mean");
}

static double tallest_bar(const Scene *scene, Side side, const Axis *axis, int bins)
{
    double edges[MOST_BINS + 1];
    double heights[MOST_BINS];
    SceneCache *cache = scene->cache;
    int count = timeline_span(scene->timeline, STAGE_COOL).count;
    if (cache->tallest_of != count || count == 0) {
        memset(cache->tallest_bars, 0, sizeof cache->tallest_bars);
        cache->tallest_of = count;
    }
    double *tallest = &cache->tallest_bars[side.first > 0][bins];
    for (int sample = *tallest > 0 ? SAMPLED_FRAMES : 0; sample < SAMPLED_FRAMES; sample++) {
        g_autofree double *all =
            deviations(scene_problem(scene), sampled_state(scene, sample), side);
        histogram_fill(all, side.count, axis->min, axis->max, bins, edges, heights);
        *tallest = fmax(*tallest, gsl_stats_max(heights, 1, bins));
    }
    return fmax(*tallest, 1);
}

static void draw_selection(Canvas *canvas, const Plot *plot, const Scene *scene, Side side,
                           const double *values)
{
    Selected selected = scene_selected(scene);
    for (int end = 0; end < 2 && !rect_is_empty(plot->area); end++) {
        int index = (end ? selected.j : selected.i) - side.first;
        if (index >= 0 && index < side.count) {
            double x = fmin(fmax(values[index], plot->x.min), plot->x.max);
            canvas_line(canvas, plot_point(plot, x, 0), plot_point(plot, x, plot->y.max),
                        (Stroke){COLOUR_SELECTED, .weight = 1.2});
        }
    }
}

static int plot_columns(Canvas *canvas, Rect area, const Chart *chart)
{
    return MAX((int)lround(chart_plot(canvas, area, chart).area.w / CELL_WIDTH), 1);
}

static void draw_side(Canvas *canvas, Rect area, const Scene *scene, Side side, Colour colour)
{
    bool headed = side.name && canvas->traits->scales_type;
    Rect name =
        rect_take_top(&area, headed ? NAME_LINES * canvas_line_height(canvas, TEXT_SMALL) : 0);
    int bins = (int)CLAMP(BINS_PER_ROOT * sqrt(side.count), 6, MOST_BINS);
    Chart chart = {.x = deviation_axis(scene, side), .legend = LEGEND_NONE};
    chart.x.label =
        area.w < COLUMNS_FOR_LABEL * canvas_char_width(canvas) && !canvas->traits->scales_type
            ? "Δμ"
            : chart.x.label;
    chart.y = (Axis){0, tallest_bar(scene, side, &chart.x, bins),
                     .label = side.name ? NULL : "agents", .whole = true};
    if (canvas->traits->in_cells) {
        /* Bars of equal width need a whole number of columns each. */
        int columns = plot_columns(canvas, area, &chart);
        int each = MAX((int)lround((double)columns / bins), 1);
        bins = CLAMP(columns / each, 1, MOST_BINS);
        chart.y.max = tallest_bar(scene, side, &chart.x, bins);
        /* The new height may have wider numbers. */
        columns = plot_columns(canvas, area, &chart);
        bins = CLAMP(columns / each, 1, bins);
        area.w -= MAX(columns - bins * each, 0) * CELL_WIDTH;
    }
    double edges[MOST_BINS + 1];
    double heights[MOST_BINS];
    g_autofree double *values = deviations(scene_problem(scene), scene->frame->state, side);
    histogram_fill(values, side.count, chart.x.min, chart.x.max, bins, edges, heights);
    if (scene->fading > 0) {
        double before[MOST_BINS];
        g_autofree double *old =
            deviations(scene_problem(scene), scene_before(scene).frame->state, side);
        histogram_fill(old, side.count, chart.x.min, chart.x.max, bins, edges, before);
        for (int bin = 0; bin < bins; bin++) {
            heights[bin] = scene_blend(scene, before[bin], heights[bin]);
        }
    }
    chart_add(&chart, (Series){SERIES_BARS, NULL, bins, edges, heights, .colour = colour});
    Plot plot = chart_draw(canvas, area, &chart);
    draw_selection(canvas, &plot, scene, side, values);
    if (side.name && !rect_is_empty(plot.area)) {
        Vec at = {plot.area.x + plot.area.w, headed ? rect_centre(name).y : plot.area.y};
        g_autofree char *names = g_strconcat(side.name, "s", NULL);
        canvas_text_fit(canvas, at, plot.area.w, names,
                        (TextStyle){colour, ALIGN_RIGHT, .size = TEXT_SMALL});
    }
}

static void draw(Canvas *canvas, Rect area, const Scene *scene)
{
    Side sides[2];
    if (sides_of(scene_problem(scene), sides) == 2) {
        Rect rest = area;
        bool beside = area.w > 2 * area.h;
        Rect half = beside ? rect_take_left(&rest, area.w / 2) : rect_take_top(&rest, area.h / 2);
        draw_side(canvas, canvas_snap(canvas, rest), scene, sides[1], COLOUR_SECONDARY);
        rect_take_right(&half, beside ? canvas_char_width(canvas) : 0);
        area = canvas_snap(canvas, half);
    }
    draw_side(canvas, area, scene, sides[0], COLOUR_PRIMARY);
}

static char *title(const Scene *scene)
{
    const Problem *problem = scene_problem(scene);
    Side sides[2];
    if (sides_of(problem, sides) == 2) {
        return g_strdup("μ about each mean");
    }
    double mean = mean_of(problem, scene->frame->state, sides[0]);
    return g_strdup_printf("bids μ, whose mean is %s", number_short(mean).text);
}

const Panel mu_panel = {"mu", "a histogram of the potentials μ", draw, .title = title,
                        .needs_potentials = true};
