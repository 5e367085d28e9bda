/* How many links are right, against β; once tours or seats are being improved, their cost. */
#include "view/panels/history.h"

#include "view/scene/cache.h"

static bool is_improving(const Scene *scene)
{
    return scene->frame->stage >= STAGE_MERGE;
}

/* Draws, or with a hit to fill in only looks. */
static void show(Canvas *canvas, Rect area, const Scene *scene, Vec point, Hit *hit)
{
    if (is_improving(scene)) {
        closing_chart(canvas, area, scene, point, hit);
        return;
    }
    int count = timeline_span(scene->timeline, STAGE_COOL).count;
    const double *scores = scene_scores(scene, count);
    Accuracy accuracy = scene_accuracy(scene);
    if (!scores || accuracy.total == 0) {
        if (!hit) {
            canvas_notice(canvas, area,
                          timeline_progress(scene->timeline).finished
                              ? "No optimal links are known to compare with."
                              : "Waiting for the optimum…");
        }
        return;
    }
    g_autofree double *betas = history_betas(scene, count);
    /* Repair reheats, but comes after all of this chart. */
    double beta = scene->frame->stage == STAGE_COOL ? scene->frame->state->beta : INFINITY;
    Chart chart = {.x = history_axis(scene),
                   .y = {0, accuracy.total, .label = "right links", .whole = true}};
    if (canvas->traits->fine_lines) {
        chart_add(&chart, (Series){SERIES_LEVEL, .value = accuracy.total, .colour = COLOUR_MUTED,
                                   .fade = 0.4, .weight = 0.6, .dash = DASH_DOTTED});
    }
    history_add(
        &chart,
        (Series){SERIES_AREA, NULL, count, betas, scores, .colour = COLOUR_GOOD, .weight = 1.2},
        beta);
    Plot plot = (hit ? chart_plot : chart_draw)(canvas, area, &chart);
    if (!hit) {
        history_mark(canvas, &plot, beta, accuracy.right, COLOUR_GOOD);
    } else if (!rect_is_empty(plot.area)) {
        hit->beta = plot_value(&plot, point).x;
    }
}

static void draw(Canvas *canvas, Rect area, const Scene *scene)
{
    show(canvas, area, scene, (Vec){0}, NULL);
}

static char *title(const Scene *scene)
{
    if (is_improving(scene)) {
        return closing_title(scene);
    }
    return g_strdup(scene->options->reading == READ_SAMPLED ? "accuracy, sampled" : "accuracy");
}

const Panel accuracy_panel = {"accuracy", "the right links against β, or the tour's length", draw,
                              .title = title, .hit = show};
