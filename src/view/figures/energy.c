/* The paper's Fig. 1. Its two insets stand beside the histogram, where a room can read them. */
#include "parts.h"

#include "model/text.h"

static const double HISTOGRAM_SHARE = 0.46; /* of the width */

static Series theory_line(SeriesKind kind, const FigurePart *part, const char *label)
{
    return (Series){kind, label, .value = part->values[VALUE_THEORY], .colour = COLOUR_SECONDARY,
                    .weight = 1.2};
}

static void draw_histogram(Canvas *canvas, Rect area, const FigurePart *part)
{
    const Curve *histogram = &part->curves[CURVE_ENERGIES];
    g_autofree double *edges = curve_edges(histogram);
    g_autofree char *mean = g_strconcat("mean ", number_short(part->values[VALUE_MEAN]).text, NULL);
    g_autofree char *theory =
        g_strconcat("theory ", number_short(part->values[VALUE_THEORY]).text, NULL);
    Chart chart = {.x = {.label = "energy U"}, .y = {.label = "density"}};
    chart_add(&chart, (Series){SERIES_BARS, NULL, histogram->count, edges, histogram->y,
                               .colour = COLOUR_PRIMARY, .fade = 0.25});
    chart_add(&chart, (Series){SERIES_MOMENT, mean, .value = part->values[VALUE_MEAN],
                               .dash = DASH_DASHED});
    if (isfinite(part->values[VALUE_THEORY])) {
        chart_add(&chart, theory_line(SERIES_MOMENT, part, theory));
    }
    chart_draw(canvas, area, &chart);
}

static void draw_inset(Canvas *canvas, Rect area, const FigurePart *part, CurveId id, Axis x)
{
    const Curve *curve = &part->curves[id];
    g_autofree double *low = g_new(double, curve->count);
    g_autofree double *high = g_new(double, curve->count);
    for (int i = 0; i < curve->count; i++) {
        low[i] = curve->y[i] - curve->sd[i];
        high[i] = curve->y[i] + curve->sd[i];
    }
    Chart chart = {.x = x, .y = {.label = "mean U ± sd"}};
    chart_add(&chart, (Series){SERIES_BAND, NULL, curve->count, curve->x, .low = low, .high = high,
                               .colour = COLOUR_PRIMARY});
    if (isfinite(part->values[VALUE_THEORY])) {
        chart_add(&chart, theory_line(SERIES_LEVEL, part, NULL));
    }
    chart_add(&chart, (Series){SERIES_LINE_POINTS, NULL, curve->count, curve->x, curve->y,
                               .colour = COLOUR_PRIMARY, .marker = MARKER_DOT});
    chart_draw(canvas, area, &chart);
}

static void draw_part(Canvas *canvas, Rect area, const FigurePart *part)
{
    bool wide = area.w > 2 * area.h;
    Rect main = wide ? rect_take_left(&area, HISTOGRAM_SHARE * area.w)
                     : rect_take_left(&area, 0.6 * area.w);
    rect_take_left(&area, canvas_line_height(canvas, TEXT_NORMAL));
    draw_histogram(canvas, canvas_snap(canvas, main), part);
    Rect (*cell)(const Canvas *, Rect, int, int) = wide ? figure_column : figure_row;
    draw_inset(canvas, cell(canvas, area, 0, 2), part, CURVE_BY_BETA,
               (Axis){.label = "β", .log = true});
    draw_inset(canvas, cell(canvas, area, 1, 2), part, CURVE_BY_SIZE,
               (Axis){.label = "N", .whole = true});
}

void draw_energy_figure(Canvas *canvas, Rect area, const Figure *figure)
{
    for (int p = 0; p < figure->part_count; p++) {
        Rect row = figure_row(canvas, area, p, figure->part_count);
        figure_part_heading(canvas, &row, figure, p);
        draw_part(canvas, row, &figure->parts[p]);
    }
}
