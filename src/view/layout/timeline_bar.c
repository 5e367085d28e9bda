/* The stages in a row, with a knob at the frame on show. */
#include "view/layout/layout.h"
#include "view/scene/cache.h"

static const double TRACK_AHEAD =
    1.9; /* a weight just under that of the track passed, which hides it */

typedef struct {
    Stage stage;
    FrameSpan frames;
    double label_x;
    double from, to; /* of its track: the places of its first and last frames */
} Segment;

static const TextStyle STAGE_LABEL = {.size = TEXT_SMALL, .bold = true};

/* Each stage gets a short track, and shares the rest by its frames. Names go where room is short.
 */
static int place(Canvas *canvas, Rect row, const Scene *scene, Segment *segments)
{
    double space = canvas_char_width(canvas);
    double names = 0;
    int count = 0;
    int frames = 0;
    for (int stage = 0; stage < STAGE_COUNT; stage++) {
        FrameSpan span = timeline_span(scene->timeline, (Stage)stage);
        if (span.count > 0) {
            segments[count++] = (Segment){.stage = (Stage)stage, .frames = span};
            names += canvas_text_width(canvas, stage_name((Stage)stage), STAGE_LABEL) + space;
            frames += span.count;
        }
    }
    bool named = names + 4 * space * count <= row.w;
    double spare = row.w - (named ? names : 0) - (3 * count - 1) * space;
    double x = row.x;
    for (int i = 0; i < count; i++) {
        Segment *segment = &segments[i];
        segment->label_x = named ? x : NAN;
        x += named ? canvas_text_width(canvas, stage_name(segment->stage), STAGE_LABEL) + space : 0;
        double length = (2 + floor(spare / space * segment->frames.count / frames)) * space;
        length = i == count - 1 ? row.x + row.w - x : length;
        segment->from = x + space / 2;
        segment->to = x + length - space / 2;
        x += length + space;
    }
    return count;
}

static void draw_track(Canvas *canvas, Vec from, double to, bool passed)
{
    if (canvas->traits->fine_lines) {
        canvas_line(
            canvas, from, (Vec){to, from.y},
            (Stroke){passed ? COLOUR_ACCENT : COLOUR_GRID, .weight = passed ? 2 : TRACK_AHEAD});
        return;
    }
    g_autoptr(GString) track = g_string_new(NULL);
    for (int cell = (int)(from.x / CELL_WIDTH); cell <= (int)(to / CELL_WIDTH); cell++) {
        g_string_append(track, passed ? "━" : "─");
    }
    canvas_text(canvas, (Vec){from.x - CELL_WIDTH / 2.0, from.y}, track->str,
                (TextStyle){.colour = passed ? COLOUR_ACCENT : COLOUR_BORDER});
}

void timeline_bar_draw(Canvas *canvas, Rect row, const Scene *scene)
{
    Segment segments[STAGE_COUNT];
    int count = place(canvas, row, scene, segments);
    int position = scene_position(scene);
    double y = rect_centre(row).y;
    for (int i = 0; i < count; i++) {
        const Segment *segment = &segments[i];
        int step = position - segment->frames.first;
        bool current = step >= 0 && step < segment->frames.count;
        TextStyle style = {current ? COLOUR_ACCENT : COLOUR_MUTED, .size = TEXT_SMALL,
                           .bold = current};
        canvas_text(canvas, (Vec){segment->label_x, y}, stage_name(segment->stage), style);
        draw_track(canvas, (Vec){segment->from, y}, segment->to, step >= segment->frames.count);
        if (current) {
            double share =
                segment->frames.count > 1 ? (double)step / (segment->frames.count - 1) : 1;
            Vec knob = {segment->from + share * (segment->to - segment->from), y};
            draw_track(canvas, (Vec){segment->from, y}, knob.x, true);
            canvas_marker(canvas, knob,
                          (Marker){scene->index == OFF_TIMELINE ? MARKER_DIAMOND : MARKER_DISC,
                                   COLOUR_ACCENT, .scale = 1.4});
        }
    }
}

int timeline_bar_frame(Canvas *canvas, Rect row, const Scene *scene, double x)
{
    Segment segments[STAGE_COUNT];
    int count = place(canvas, row, scene, segments);
    for (int i = 0; i < count; i++) {
        const Segment *segment = &segments[i];
        if (i == count - 1 || x <= segment->to + canvas_char_width(canvas)) {
            double share = fmin(fmax((x - segment->from) / (segment->to - segment->from), 0), 1);
            return segment->frames.first + (int)lround(share * (segment->frames.count - 1));
        }
    }
    return -1;
}
