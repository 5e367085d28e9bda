/* The paper's estimate that U is N times the mean cheapest link, up to a constant. */
#include "view/figures/figure_parts.h"

#include <gsl/gsl_statistics_double.h>

/* The names that --costs takes, where a room would not understand them. */
static const char *legend_name(const char *costs)
{
    static const char *const SPELT[COSTS_COUNT] = {
        [COSTS_SQUARE] = "uniform, squared",
        [COSTS_ROOT] = "root of uniform",
        [COSTS_PLANE] = "points in the plane",
    };
    for (Distribution kind = 0; kind < COSTS_COUNT; kind++) {
        if (SPELT[kind] && g_str_equal(costs, distribution_name(kind))) {
            return SPELT[kind];
        }
    }
    return costs;
}

static Series part_series(const Figure *figure, int p, const double *x, const double *y)
{
    const FigurePart *part = &figure->parts[p];
    static const MarkerShape shapes[] = {MARKER_DISC, MARKER_RING, MARKER_SQUARE, MARKER_DIAMOND,
                                         MARKER_TRIANGLE};
    return (Series){SERIES_LINE_POINTS,
                    legend_name(part->name),
                    part->curves[CURVE_BY_SIZE].count,
                    x,
                    y,
                    .colour = theme_series(p),
                    .marker = shapes[p % G_N_ELEMENTS(shapes)]};
}

static void draw_energies(Canvas *canvas, Rect area, const Figure *figure)
{
    double ends[2] = {INFINITY, -INFINITY};
    bool positive = true;
    for (int p = 0; p < figure->part_count; p++) {
        const Curve *curve = &figure->parts[p].curves[CURVE_BY_CHEAPEST];
        ends[0] = fmin(ends[0], gsl_stats_min(curve->x, 1, curve->count));
        ends[1] = fmax(ends[1], gsl_stats_max(curve->x, 1, curve->count));
        positive = positive && ends[0] > 0;
    }
    Chart chart = {.x = {.label = "N × mean cheapest link", .log = positive},
                   .y = {.label = "mean energy U", .log = positive}};
    chart_add(&chart, (Series){SERIES_LINE, "U = N × cheapest", 2, ends, ends,
                               .colour = COLOUR_MUTED, .dash = DASH_DASHED});
    for (int p = 0; p < figure->part_count; p++) {
        const Curve *curve = &figure->parts[p].curves[CURVE_BY_CHEAPEST];
        chart_add(&chart, part_series(figure, p, curve->x, curve->y));
    }
    chart_draw(canvas, area, &chart);
}

static void draw_ratios(Canvas *canvas, Rect area, const Figure *figure)
{
    Chart chart = {.x = {.label = "N", .log = true},
                   .y = {.label = "U / (N × mean cheapest link)"},
                   .legend = LEGEND_NONE};
    g_autoptr(GPtrArray) owned = g_ptr_array_new_with_free_func(g_free);
    for (int p = 0; p < figure->part_count; p++) {
        const Curve *curve = &figure->parts[p].curves[CURVE_BY_CHEAPEST];
        double *ratios = g_new(double, curve->count);
        g_ptr_array_add(owned, ratios);
        for (int i = 0; i < curve->count; i++) {
            ratios[i] = curve->y[i] / curve->x[i];
        }
        chart_add(&chart, part_series(figure, p, figure->parts[p].curves[CURVE_BY_SIZE].x, ratios));
    }
    chart_draw(canvas, area, &chart);
}

void draw_scaling_figure(Canvas *canvas, Rect area, const Figure *figure)
{
    Rect first = figure_cell(canvas, area, 0, 2);
    figure_subheading(canvas, &first, "(a) for each cost distribution", ALIGN_LEFT);
    draw_energies(canvas, first, figure);
    Rect second = figure_cell(canvas, area, 1, 2);
    figure_subheading(canvas, &second, "(b) their ratio, against N", ALIGN_LEFT);
    draw_ratios(canvas, second, figure);
}
