#include "view/panels/trace.h"

static const double FUTURE_FADE = 0.65;

/* The chart points into the rest, so this is filled in place. */
typedef struct {
    Chart chart;
    double *betas, *values;
    Vec now, pinned;
} Traced;

static void traced_clear(Traced *traced)
{
    g_free(traced->betas);
    g_free(traced->values);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Traced, traced_clear)

/* Later stages may go colder than the axis; their dot waits at its end. */
static Vec frame_point(const Scene *scene, const Trace *trace, const Frame *frame, Axis axis)
{
    return (Vec){CLAMP(frame->state->beta, axis.min, axis.max), trace->value(scene, frame->state)};
}

static void follow(Traced *traced, const Scene *scene, const Trace *trace)
{
    FrameSpan cool = timeline_span(scene->timeline, STAGE_COOL);
    Chart *chart = &traced->chart;
    chart->x = scene_beta_axis(scene);
    traced->now = frame_point(scene, trace, scene->frame, chart->x);
    traced->betas = g_new(double, cool.count + 1);
    traced->values = g_new(double, cool.count + 1);
    double top = fmax(trace->top, traced->now.y);
    for (int i = 0; i < cool.count; i++) {
        const ThermalState *state = timeline_frame(scene->timeline, cool.first + i)->state;
        traced->betas[i] = state->beta;
        traced->values[i] = trace->value(scene, state);
        top = fmax(top, traced->values[i]);
    }
    top = top > 0 ? top : 1;
    chart->y = (Axis){0, top, .label = trace->label};
    chart_add(chart,
              (Series){SERIES_LINE, NULL, scene->options->concealed ? 0 : cool.count, traced->betas,
                       traced->values, .colour = trace->colour, .fade = FUTURE_FADE});
    double until = scene->frame->stage == STAGE_COOL ? scene->frame->state->beta : 0;
    chart_add(chart, (Series){SERIES_AREA, NULL, cool.count, traced->betas, traced->values,
                              .until = until, .colour = trace->colour, .weight = 1.2});
    if (scene->pinned) {
        traced->pinned = frame_point(scene, trace, scene->pinned, chart->x);
        chart_add(chart, (Series){SERIES_POINTS, NULL, 1, &traced->pinned.x, &traced->pinned.y,
                                  .colour = COLOUR_SECONDARY, .marker = MARKER_RING});
    }
    chart_add(chart, (Series){SERIES_POINTS, NULL, 1, &traced->now.x, &traced->now.y,
                              .colour = trace->colour, .marker = MARKER_DISC, .weight = 1.3});
}

void trace_draw(Canvas *canvas, Rect area, const Scene *scene, const Trace *trace)
{
    g_auto(Traced) traced = {0};
    follow(&traced, scene, trace);
    chart_draw(canvas, area, &traced.chart);
}

double trace_beta_at(Canvas *canvas, Rect area, const Scene *scene, const Trace *trace, Vec point)
{
    g_auto(Traced) traced = {0};
    follow(&traced, scene, trace);
    Plot plot = chart_plot(canvas, area, &traced.chart);
    return rect_is_empty(plot.area) ? NAN : plot_value(&plot, point).x;
}
