/* How long a distance is on the map. */
#include "model/text.h"
#include "view/panels/network/network.h"

enum { TITLE_COLUMNS = 22, LONGEST_BAR = 9, SHORTEST_BAR = 3 }; /* in characters */

double network_length_of_cost(const Network *network, const Problem *problem)
{
    static const double KM_PER_DEGREE = 111.2;
    if (!problem->points || problem->maximize || problem->metric == METRIC_TABLE) {
        return 0;
    }
    return -network->scale.y * (problem->metric == METRIC_GEOM        ? 1 / (1000 * KM_PER_DEGREE)
                                : metric_is_on_globe(problem->metric) ? 1 / KM_PER_DEGREE
                                : problem->metric == METRIC_ATT       ? sqrt(10)
                                                                      : 1);
}

/* The largest of 1, 2 and 5 times a power of ten that is no more than this. */
static double round_below(double value)
{
    const double decade = pow(10, floor(log10(value)));
    return decade * (value >= 5 * decade ? 5 : value >= 2 * decade ? 2 : 1);
}

void network_draw_scale(Canvas *canvas, const Network *network, const Problem *problem)
{
    const double column = canvas_char_width(canvas);
    const double unit = network_length_of_cost(network, problem);
    Rect row = canvas->ledge;
    if (rect_is_empty(row) || !(unit > 0)) {
        return;
    }
    if (canvas->traits->boxes_tiles) {
        row.y = network->area.y - row.h;
        rect_take_left(&row, TITLE_COLUMNS * column);
    }
    const double distance = round_below(LONGEST_BAR * column / unit);
    const TextStyle style = {COLOUR_MUTED, .size = TEXT_SMALL};
    g_autofree char *label = g_strconcat(number_short(distance).text,
                                         problem->metric == METRIC_GEOM        ? " m"
                                         : metric_is_on_globe(problem->metric) ? " km"
                                                                               : "",
                                         NULL);
    const double words = canvas_text_width(canvas, label, style);
    const double length = canvas_snap(canvas, (Rect){.w = distance * unit}).w;
    const double width = length + words + 4 * column;
    if (width > row.w || length < SHORTEST_BAR * column) {
        return;
    }
    const Rect box = rect_take_right(&row, width);
    const Rect before = canvas_swap_clip(canvas, box);
    const Vec from = canvas_anchor(canvas, (Vec){box.x + column, rect_centre(box).y});
    const Stroke stroke = {.colour = COLOUR_MUTED};
    canvas_erase(canvas, canvas->traits->boxes_tiles ? box : (Rect){0});
    canvas_rule(canvas, from, (Vec){from.x + length, from.y}, stroke);
    for (int end = 0; end < 2; end++) {
        const double x = from.x + end * length;
        canvas_rule(canvas, (Vec){x, from.y - canvas->em / 4}, (Vec){x, from.y + canvas->em / 4},
                    stroke);
    }
    canvas_text(canvas, (Vec){box.x + length + (canvas->traits->in_cells ? 3 : 2) * column, from.y},
                label, style);
    canvas_unclip(canvas, before);
}
