/* The paper's Fig. 1. Its two insets stand beside the histogram, where a room can read them. */
#include "view/figures/figure_parts.h"

#include "model/text.h"

typedef enum { CHART_HISTOGRAM, CHART_BY_BETA, CHART_BY_SIZE, CHART_KINDS } ChartKind;

/* A part this much wider than high has its insets side by side; another has them stacked. */
static const double WIDE_ASPECT = 2.3;
static const double WIDE_HISTOGRAM_SHARE = 0.44;
static const double NARROW_HISTOGRAM_SHARE = 0.58;

static void add_theory(Chart *chart, SeriesKind kind, const FigurePart *part, const char *label)
{
    if (isfinite(part->values[VALUE_THEORY])) {
        chart_add(chart, (Series){kind, label, .value = part->values[VALUE_THEORY],
                                  .colour = COLOUR_SECONDARY, .weight = 1.4});
    }
}

static Chart histogram_chart(const FigurePart *part, GPtrArray *owned)
{
    const Curve *histogram = &part->curves[CURVE_ENERGIES];
    double *edges = curve_edges(histogram);
    g_ptr_array_add(owned, edges);
    const char *mean = figure_label(owned, "mean %s", number_short(part->values[VALUE_MEAN]).text);
    Chart chart = {.x = {.label = "energy U"}, .y = {.label = "density"}};
    chart_add(&chart, (Series){SERIES_BARS, NULL, histogram->count, edges, histogram->y,
                               .colour = COLOUR_PRIMARY, .fade = BAR_FADE});
    chart_add(&chart, (Series){SERIES_MOMENT, mean, .value = part->values[VALUE_MEAN],
                               .weight = 1.2, .dash = DASH_DASHED});
    add_theory(&chart, SERIES_MOMENT, part,
               figure_label(owned, "theory %s", number_short(part->values[VALUE_THEORY]).text));
    return chart;
}

static Chart sweep_chart(const FigurePart *part, CurveId id, Axis x, GPtrArray *owned)
{
    const Curve *curve = &part->curves[id];
    double *low = g_new(double, curve->count);
    double *high = g_new(double, curve->count);
    g_ptr_array_add(owned, low);
    g_ptr_array_add(owned, high);
    for (int i = 0; i < curve->count; i++) {
        low[i] = curve->y[i] - curve->sd[i];
        high[i] = curve->y[i] + curve->sd[i];
    }
    Chart chart = {.x = x, .y = {.label = "mean U ± sd"}};
    chart_add(&chart, (Series){SERIES_BAND, NULL, curve->count, curve->x, .low = low, .high = high,
                               .colour = COLOUR_PRIMARY});
    add_theory(&chart, SERIES_LEVEL, part, NULL);
    chart_add(&chart, (Series){SERIES_LINE_POINTS, NULL, curve->count, curve->x, curve->y,
                               .colour = COLOUR_PRIMARY, .weight = 1.2});
    return chart;
}

static Chart chart_of(const Figure *figure, int p, ChartKind kind, GPtrArray *owned)
{
    const FigurePart *part = &figure->parts[p];
    if (kind == CHART_HISTOGRAM) {
        return histogram_chart(part, owned);
    }
    if (kind == CHART_BY_BETA) {
        const char *label = figure_label(owned, "β, at N = %d", figure->n);
        return sweep_chart(part, CURVE_BY_BETA, (Axis){.label = label, .log = true}, owned);
    }
    const char *label = figure_label(owned, "N, at β = %s", number_short(figure->beta).text);
    return sweep_chart(part, CURVE_BY_SIZE, (Axis){.label = label, .whole = true}, owned);
}

static Rect area_of(const Canvas *canvas, Rect row, ChartKind kind)
{
    bool wide = row.w > WIDE_ASPECT * row.h;
    Rect main =
        rect_take_left(&row, (wide ? WIDE_HISTOGRAM_SHARE : NARROW_HISTOGRAM_SHARE) * row.w);
    if (kind == CHART_HISTOGRAM) {
        return canvas_snap(canvas, main);
    }
    rect_take_left(&row, canvas_line_height(canvas, TEXT_NORMAL));
    return (wide ? figure_column : figure_row)(canvas, row, kind == CHART_BY_SIZE, 2);
}

void draw_energy_figure(Canvas *canvas, Rect area, const Figure *figure)
{
    Rect rows[FIGURE_MAX_PARTS];
    for (int p = 0; p < figure->part_count; p++) {
        rows[p] = figure_row(canvas, area, p, figure->part_count);
        figure_part_heading(canvas, &rows[p], figure, p);
    }
    g_autoptr(GPtrArray) owned = g_ptr_array_new_with_free_func(g_free);
    for (ChartKind kind = 0; kind < CHART_KINDS; kind++) {
        Chart charts[FIGURE_MAX_PARTS];
        Rect areas[FIGURE_MAX_PARTS];
        for (int p = 0; p < figure->part_count; p++) {
            charts[p] = chart_of(figure, p, kind, owned);
            areas[p] = area_of(canvas, rows[p], kind);
        }
        figure_draw_aligned(canvas, areas, charts, figure->part_count);
    }
}
