/* The figures of one instance: the paper's Fig. B.1, and the merge against its β. */
#include "parts.h"

#include "model/text.h"
#include "view/panel.h"
#include "view/panels/merge.h"

#include <gsl/gsl_statistics_double.h>

enum { NETWORKS = 3 };
static const double NETWORKS_SHARE = 0.56; /* of the height */

/* Points of the curve: the hottest, the first that is halfway to the best, and the first from which
 * it stays at its last value. */
static void choose_moments(const Curve *accuracy, int *chosen)
{
    int settled = accuracy->count - 1;
    while (settled > 0 && accuracy->y[settled - 1] == accuracy->y[settled]) {
        settled--;
    }
    double halfway = (accuracy->y[0] + accuracy->y[settled]) / 2;
    int middle = 0;
    while (middle < settled - 1 && accuracy->y[middle] < halfway) {
        middle++;
    }
    chosen[0] = 0;
    chosen[1] = middle > 0 ? middle : accuracy->count / 2;
    chosen[2] = settled > chosen[1] ? settled : accuracy->count - 1;
}

static void draw_networks(Canvas *canvas, Rect area, const Figure *figure, const int *chosen)
{
    const FigurePart *part = &figure->parts[0];
    const Curve *accuracy = &part->curves[CURVE_ACCURACY];
    g_autoptr(SceneCache) cache = scene_cache_new();
    const ViewOptions options = {0};
    Scene scene = {.timeline = figure->timeline, .cache = cache, .options = &options};
    for (int i = 0; i < NETWORKS; i++) {
        scene.index = timeline_span(figure->timeline, STAGE_COOL).first + chosen[i];
        scene.frame = timeline_frame(figure->timeline, scene.index);
        Rect cell = figure_column(canvas, area, i, NETWORKS);
        g_autofree char *heading = g_strdup_printf(
            "(%c) β = %s: %.0f of %.0f", 'a' + i, number_short(accuracy->x[chosen[i]]).text,
            accuracy->y[chosen[i]], part->values[VALUE_LINKS]);
        figure_subheading(canvas, &cell, heading, ALIGN_CENTRE);
        Rect before = canvas_clip(canvas, cell);
        panel_for(PANEL_NETWORK, scene_problem(&scene))->draw(canvas, cell, &scene);
        canvas_unclip(canvas, before);
    }
}

static void draw_accuracy(Canvas *canvas, Rect area, const FigurePart *part, const int *chosen)
{
    const Curve *accuracy = &part->curves[CURVE_ACCURACY];
    double links = part->values[VALUE_LINKS];
    double betas[NETWORKS];
    double rights[NETWORKS];
    for (int i = 0; i < NETWORKS; i++) {
        betas[i] = accuracy->x[chosen[i]];
        rights[i] = accuracy->y[chosen[i]];
    }
    double lowest = gsl_stats_min(accuracy->y, 1, accuracy->count);
    double room = 0.3 * fmax(links - lowest, 1); /* for the letters */
    Chart chart = {.x = {.label = "inverse temperature β", .log = true},
                   .y = {lowest - room / 2, links + room, "right links", .whole = true}};
    chart_add(&chart, (Series){SERIES_LEVEL, "all of the optimum", .value = links,
                               .colour = COLOUR_GOOD, .dash = DASH_DASHED});
    chart_add(&chart, (Series){SERIES_LINE_POINTS, "each row's largest V", accuracy->count,
                               accuracy->x, accuracy->y, .colour = COLOUR_PRIMARY});
    chart_add(&chart,
              (Series){SERIES_POINTS, NULL, NETWORKS, betas, rights, .colour = COLOUR_SECONDARY,
                       .marker = MARKER_DIAMOND, .weight = 1.5});
    Plot plot = chart_draw(canvas, area, &chart);
    for (int i = 0; i < NETWORKS && !rect_is_empty(plot.area); i++) {
        Vec at = plot_point(&plot, betas[i], rights[i]);
        at.y -= canvas_line_height(canvas, TEXT_NORMAL) * (canvas->cells ? 1 : 0.8);
        const char letter[] = {(char)('a' + i), '\0'};
        canvas_text(canvas, at, letter, (TextStyle){.align = ALIGN_CENTRE, .bold = true});
    }
}

void draw_accuracy_figure(Canvas *canvas, Rect area, const Figure *figure)
{
    int chosen[NETWORKS];
    choose_moments(&figure->parts[0].curves[CURVE_ACCURACY], chosen);
    Rect top = rect_take_top(&area, fmin(NETWORKS_SHARE * area.h, 0.42 * area.w));
    draw_networks(canvas, canvas_snap(canvas, top), figure, chosen);
    draw_accuracy(canvas, canvas_snap(canvas, area), &figure->parts[0], chosen);
}

void draw_merge_figure(Canvas *canvas, Rect area, const Figure *figure)
{
    const FigurePart *part = &figure->parts[0];
    const Curve *curve = &part->curves[CURVE_MERGED];
    size_t best = timeline_problem(figure->timeline)->maximize
                      ? gsl_stats_max_index(curve->y, 1, curve->count)
                      : gsl_stats_min_index(curve->y, 1, curve->count);
    bool proved = !isnan(part->values[VALUE_OPTIMUM]);
    const MergeChart merges = {.count = curve->count,
                               .betas = curve->x,
                               .lengths = curve->y,
                               .chosen_beta = curve->x[best],
                               .chosen_length = curve->y[best],
                               .by_cost = part->values[VALUE_BY_COST],
                               .best_tour = part->values[proved ? VALUE_OPTIMUM : VALUE_BEST_TOUR],
                               .proved = proved,
                               .factor = part->values[VALUE_FACTOR]};
    merge_chart_draw(canvas, area, &merges);
}
