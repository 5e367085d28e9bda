/* Each method against the true probabilities. */
#include "view/figures/figure_parts.h"

enum { CHARTS = 3 };

static Series part_series(const Figure *figure, int p, CurveId id, const double *y)
{
    static const MarkerShape SHAPES[] = {MARKER_DOT, MARKER_DISC, MARKER_SQUARE, MARKER_DIAMOND,
                                         MARKER_TRIANGLE};
    const Curve *curve = &figure->parts[p].curves[id];
    return (Series){p == 0 ? SERIES_LINE : SERIES_LINE_POINTS,
                    figure->parts[p].name,
                    curve->count,
                    curve->x,
                    y,
                    .colour = p == 0 ? COLOUR_TEXT : theme_series(p - 1),
                    .weight = p == 0 ? 1.6 : 0.9,
                    .marker = SHAPES[p]};
}

static void draw_chart(Canvas *canvas, Rect area, const Figure *figure, CurveId id)
{
    const bool shares = id != CURVE_BY_BETA;
    const Curve *reference = &figure->parts[0].curves[CURVE_BY_BETA];
    Chart chart = {
        .x = {.label = id == CURVE_MISPLACED_BY_SIZE ? "N" : "β", .log = true},
        .y = {.label = shares ? "misplaced share, %" : "energy U",
              .log = !shares && reference->y[0] > 0 && reference->y[reference->count - 1] > 0},
        .legend = LEGEND_NONE};
    g_autoptr(GPtrArray) owned = g_ptr_array_new_with_free_func(g_free);
    for (int p = 0; p < figure->part_count; p++) {
        const Curve *curve = &figure->parts[p].curves[id];
        double *y = g_new(double, curve->count + 1);
        g_ptr_array_add(owned, y);
        for (int at = 0; at < curve->count; at++) {
            y[at] = (shares ? 100 : 1) * curve->y[at];
        }
        chart_add(&chart, part_series(figure, p, id, y));
    }
    if (shares) {
        chart_add(&chart, (Series){SERIES_LEVEL, .value = 0, .colour = COLOUR_TEXT, .weight = 1.6});
    }
    chart_draw(canvas, area, &chart);
}

void draw_methods_figure(Canvas *canvas, Rect area, const Figure *figure)
{
    static const CurveId CURVES[CHARTS] = {CURVE_MISPLACED, CURVE_BY_BETA, CURVE_MISPLACED_BY_SIZE};
    static const char *const HEADINGS[CHARTS] = {"(a) probability on other links", "(b) the energy",
                                                 "(c) uniform matchings at β = N"};
    Series legend[FIGURE_MAX_PARTS];
    for (int p = 0; p < figure->part_count; p++) {
        legend[p] = part_series(figure, p, CURVE_BY_BETA, NULL);
    }
    const Rect note = rect_take_bottom(&area, canvas_lines(canvas, 1));
    canvas_text_fit(canvas, (Vec){note.x, rect_centre(note).y}, note.w,
                    "A point is missing where a method has not settled. Above N = 30, (c) includes "
                    "the noise of the reference, a chain.",
                    (TextStyle){COLOUR_MUTED, .size = TEXT_SMALL});
    legend_draw_row(canvas, rect_take_top(&area, canvas_lines(canvas, 1.4)), legend,
                    figure->part_count);
    for (int at = 0; at < CHARTS; at++) {
        Rect cell = figure_cell(canvas, area, at, CHARTS);
        figure_subheading(canvas, &cell, HEADINGS[at], ALIGN_LEFT);
        draw_chart(canvas, cell, figure, CURVES[at]);
    }
}
