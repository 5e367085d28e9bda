/* The heatmap's colour bar. */
#include "view/panels/heatmap/heatmap.h"

static const TextStyle LABEL = {.colour = COLOUR_MUTED, .size = TEXT_SMALL};
static const double MARK_PITCH = 1.1; /* in lines */

enum { MOST_MARKS = 5, MOST_STEPS = 128 };

/* In order of importance. */
typedef struct {
    const char *texts[MOST_MARKS];
    double shares[MOST_MARKS];
    int count;
} Marks;

static Marks marks_of(double power)
{
    if (power == 0) {
        return (Marks){
            {"apart", "piece", "next?", "link"}, {0.125, 0.375, 0.625, 0.875}, BLOCK_SHADES};
    }
    return (Marks){{"0", "1", "0.1", "0.5", "0.01"},
                   {0, 1, pow(0.1, power), pow(0.5, power), pow(0.01, power)},
                   MOST_MARKS};
}

static void draw_ramp(Canvas *canvas, Rect rect, bool upright, double power)
{
    float levels[MOST_STEPS];
    const int steps = power == 0 ? BLOCK_SHADES
                      : upright  ? MOST_STEPS
                                 : (int)CLAMP(rect.w / CELL_WIDTH, 2, MOST_STEPS);
    for (int i = 0; i < steps; i++) {
        levels[upright ? steps - 1 - i : i] =
            power == 0 ? BLOCK_LEVELS[i] : (float)i / (float)(steps - 1);
    }
    canvas_raster(canvas, rect, (Raster){upright ? 1 : steps, upright ? steps : 1, levels});
}

static void label_upright(Canvas *canvas, Rect bar, const Marks *marks)
{
    double taken[MOST_MARKS];
    for (int i = 0, count = 0; i < marks->count; i++) {
        const Vec at = {bar.x + bar.w, bar.y + (1 - marks->shares[i]) * bar.h};
        bool clear = true;
        for (int other = 0; other < count; other++) {
            clear &=
                fabs(taken[other] - at.y) >= MARK_PITCH * canvas_line_height(canvas, LABEL.size);
        }
        if (clear) {
            taken[count++] = at.y;
            canvas_rule(canvas, at, (Vec){at.x + canvas->em / 5, at.y},
                        (Stroke){COLOUR_BORDER, .weight = 0.5});
            canvas_text(canvas, (Vec){at.x + canvas->em / 3, at.y}, marks->texts[i], LABEL);
        }
    }
}

static void label_lying(Canvas *canvas, Rect row, const Marks *marks)
{
    const Rect before = canvas_swap_clip(canvas, rect_inset(row, -CELL_WIDTH, 0));
    const double gap = (marks->count == MOST_MARKS ? 2 : 1) * CELL_WIDTH;
    Rect taken[MOST_MARKS];
    for (int i = 0, count = 0; i < marks->count; i++) {
        const double width = canvas_text_width(canvas, marks->texts[i], LABEL);
        const double x = fmin(fmax(marks->shares[i] * row.w - width / 2, 0), row.w - width);
        const Rect box = {row.x + round(x / CELL_WIDTH) * CELL_WIDTH, row.y, width, row.h};
        bool clear = true;
        for (int other = 0; other < count; other++) {
            clear &= rect_is_empty(rect_intersect(rect_inset(box, -gap, 0), taken[other]));
        }
        if (clear) {
            taken[count++] = box;
            canvas_erase(canvas, rect_inset(box, -CELL_WIDTH, 0));
            canvas_text(canvas, (Vec){box.x, rect_centre(box).y}, marks->texts[i], LABEL);
        }
    }
    canvas_unclip(canvas, before);
}

void heatmap_draw_key(Canvas *canvas, Rect bar, Rect values, double power)
{
    const Marks marks = marks_of(power);
    if (!rect_is_empty(values)) {
        /* Half a row of colours, which leaves a gap under the map. */
        draw_ramp(canvas, rect_take_bottom(&bar, canvas->pixel.y), false, power);
        label_lying(canvas, values, &marks);
    } else if (!rect_is_empty(bar)) {
        draw_ramp(canvas, bar, true, power);
        label_upright(canvas, bar, &marks);
    }
}
