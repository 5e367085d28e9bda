/* The paper's Figs. 2 and 3. */
#include "parts.h"

#include <gsl/gsl_histogram2d.h>
#include <gsl/gsl_statistics_double.h>

/* Beyond so many points a scatter is a blot, so it becomes a map of how many fall in each cell. */
enum { MOST_DOTS = 5000, MAP_CELLS = 110, SCALE_STEPS = 64 };

static Axis axis_over(const Figure *figure, bool vertical, const char *label)
{
    double least = INFINITY;
    double most = -INFINITY;
    for (int p = 0; p < figure->part_count; p++) {
        const Curve *cloud = &figure->parts[p].curves[CURVE_AGENTS];
        least = fmin(least, gsl_stats_min(vertical ? cloud->y : cloud->x, 1, cloud->count));
        most = fmax(most, gsl_stats_max(vertical ? cloud->y : cloud->x, 1, cloud->count));
    }
    return axis_around(least, most, false, label);
}

/* Returns the scale of the colours. */
static Axis draw_density(Canvas *canvas, const Plot *plot, const Curve *cloud)
{
    int columns = CLAMP((int)(plot->area.w / canvas->pixel.x), 1, MAP_CELLS);
    int rows = CLAMP((int)(columns * plot->area.h / plot->area.w), 1,
                     MAX(1, (int)(plot->area.h / canvas->pixel.y)));
    gsl_histogram2d *counts = gsl_histogram2d_alloc(columns, rows);
    gsl_histogram2d_set_ranges_uniform(counts, plot->x.min, plot->x.max, plot->y.min, plot->y.max);
    for (int i = 0; i < cloud->count; i++) {
        gsl_histogram2d_increment(counts, cloud->x[i], cloud->y[i]);
    }
    Axis scale = {.min = 1, .max = fmax(10, gsl_histogram2d_max_val(counts)), .log = true};
    g_autofree float *levels = g_new(float, columns *rows);
    for (int i = 0; i < columns * rows; i++) {
        double count = gsl_histogram2d_get(counts, i % columns, rows - 1 - i / columns);
        levels[i] = count > 0 ? (float)axis_share(&scale, count) : NAN;
    }
    gsl_histogram2d_free(counts);
    canvas_raster(canvas, plot->area, (Raster){columns, rows, levels});
    return scale;
}

/* In the plot's lower right corner, which a rising cloud leaves empty. */
static void draw_scale(Canvas *canvas, Rect plot, const Axis *scale)
{
    double line = canvas_line_height(canvas, TEXT_SMALL);
    Rect bar = {plot.x + 0.6 * plot.w, plot.y + plot.h - 2 * line, 0.36 * plot.w,
                canvas->cells ? line : line / 2};
    float levels[SCALE_STEPS];
    for (int i = 0; i < SCALE_STEPS; i++) {
        levels[i] = (float)i / (SCALE_STEPS - 1);
    }
    bar = canvas_snap(canvas, bar);
    canvas_raster(canvas, bar, (Raster){SCALE_STEPS, 1, levels});
    TextStyle style = {.colour = COLOUR_MUTED, .align = ALIGN_CENTRE, .size = TEXT_SMALL};
    canvas_text_fit(canvas, (Vec){rect_centre(bar).x, bar.y - line / 2}, bar.w, "agents per cell",
                    style);
    Ticks ticks = axis_ticks(scale, MAX(2, (int)(bar.w / canvas_char_width(canvas) / 3.5)));
    for (int i = 0; i < ticks.count; i++) {
        Vec at = {bar.x + axis_share(scale, ticks.values[i]) * bar.w, bar.y + bar.h + line / 2};
        canvas_text(canvas, at, ticks.labels[i], style);
    }
}

static void draw_cloud(Canvas *canvas, Rect area, const FigurePart *part, Axis x, Axis y)
{
    const Curve *cloud = &part->curves[CURVE_AGENTS];
    Chart chart = {.x = x, .y = y};
    bool dots = cloud->count <= MOST_DOTS;
    if (dots) {
        chart_add(&chart, (Series){SERIES_POINTS, NULL, cloud->count, cloud->x, cloud->y,
                                   .colour = COLOUR_PRIMARY, .fade = 0.5});
    }
    double ends_x[2];
    double ends_y[2];
    gsl_stats_minmax(&ends_x[0], &ends_x[1], cloud->x, 1, cloud->count);
    for (int i = 0; i < 2; i++) {
        ends_y[i] = part->values[VALUE_INTERCEPT] + part->values[VALUE_SLOPE] * ends_x[i];
    }
    g_autofree char *label =
        g_strdup_printf("least squares, r = %.2f", part->values[VALUE_PEARSON]);
    const Series fit = {SERIES_LINE, label, 2, ends_x, ends_y, .colour = COLOUR_BAD, .weight = 1.2};
    chart.legend = LEGEND_ABOVE;
    if (isfinite(part->values[VALUE_PEARSON])) {
        chart_add(&chart, fit);
    }
    Plot plot = chart_draw(canvas, area, &chart);
    if (dots || rect_is_empty(plot.area)) {
        return;
    }
    Rect before = canvas_clip(canvas, plot.area);
    Axis scale = draw_density(canvas, &plot, cloud);
    canvas_line(canvas, plot_point(&plot, ends_x[0], ends_y[0]),
                plot_point(&plot, ends_x[1], ends_y[1]),
                (Stroke){.colour = fit.colour, .weight = fit.weight});
    canvas_unclip(canvas, before);
    draw_scale(canvas, plot.area, &scale);
}

void draw_potentials_figure(Canvas *canvas, Rect area, const Figure *figure)
{
    Axis x = axis_over(figure, false, "mean of the agent's cheapest 5 % of links");
    Axis y = axis_over(figure, true, "potential μ_{i}");
    for (int p = 0; p < figure->part_count; p++) {
        Rect cell = figure_cell(canvas, area, p, figure->part_count);
        figure_part_heading(canvas, &cell, figure, p);
        draw_cloud(canvas, cell, &figure->parts[p], x, y);
    }
}

static void draw_distribution(Canvas *canvas, Rect area, const FigurePart *part)
{
    const Curve *single = &part->curves[CURVE_MU_SINGLE];
    const Curve *average = &part->curves[CURVE_MU_AVERAGE];
    g_autofree double *edges = curve_edges(single);
    Chart chart = {.x = {.label = "potential μ_{i}"}, .y = {.label = "density"}};
    chart_add(&chart, (Series){SERIES_BARS, "one realisation", single->count, edges, single->y,
                               .colour = COLOUR_PRIMARY, .fade = 0.25});
    chart_add(&chart, (Series){SERIES_LINE_POINTS, "average of all", average->count, average->x,
                               average->y, .marker = MARKER_DOT, .weight = 1.2});
    chart_draw(canvas, area, &chart);
}

void draw_self_averaging_figure(Canvas *canvas, Rect area, const Figure *figure)
{
    for (int p = 0; p < figure->part_count; p++) {
        Rect cell = figure_cell(canvas, area, p, figure->part_count);
        figure_part_heading(canvas, &cell, figure, p);
        draw_distribution(canvas, cell, &figure->parts[p]);
    }
}
