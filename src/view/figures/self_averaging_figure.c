/* The paper's Fig. 3. */
#include "view/figures/figure_parts.h"

#include <gsl/gsl_statistics_double.h>

/* The same for every part, so that the eye can compare them. */
static Chart shared_axes(const Figure *figure)
{
    double least = INFINITY;
    double most = -INFINITY;
    double peak = 0;
    for (int p = 0; p < figure->part_count; p++) {
        const Curve *single = &figure->parts[p].curves[CURVE_MU_SINGLE];
        const Curve *average = &figure->parts[p].curves[CURVE_MU_AVERAGE];
        g_autofree double *edges = curve_edges(single);
        least = fmin(least, edges[0]);
        most = fmax(most, edges[single->count]);
        peak = fmax(peak, gsl_stats_max(single->y, 1, single->count));
        peak = fmax(peak, gsl_stats_max(average->y, 1, average->count));
    }
    return (Chart){.x = axis_around(least, most, false, "potential μ_{i}"),
                   .y = {0, axis_around(0, peak, false, NULL).max, .label = "density"}};
}

void draw_self_averaging_figure(Canvas *canvas, Rect area, const Figure *figure)
{
    g_autofree char *label = g_strdup_printf("mean of %d", figure->realisations);
    for (int p = 0; p < figure->part_count; p++) {
        const Curve *single = &figure->parts[p].curves[CURVE_MU_SINGLE];
        const Curve *average = &figure->parts[p].curves[CURVE_MU_AVERAGE];
        g_autofree double *edges = curve_edges(single);
        Chart chart = shared_axes(figure);
        chart_add(&chart, (Series){SERIES_BARS, "one instance", single->count, edges, single->y,
                                   .colour = COLOUR_PRIMARY, .fade = BAR_FADE});
        chart_add(&chart, (Series){SERIES_LINE_POINTS, label, average->count, average->x,
                                   average->y, .marker = MARKER_DOT, .weight = 1.4});
        Rect cell = figure_cell(canvas, area, p, figure->part_count);
        figure_part_heading(canvas, &cell, figure, p);
        chart_draw(canvas, cell, &chart);
    }
}
