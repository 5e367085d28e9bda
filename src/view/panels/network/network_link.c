/* The course of one link in each shape of network. */
#include "view/panels/network/network.h"

static const double LOOP_EMS = 0.6;
static const double DEEPEST_BOW = 1.3; /* of the way to the ladder's middle */

static void draw_loop(Canvas *canvas, const Network *network, Vec from, Stroke stroke)
{
    Vec centre = rect_centre(network->area);
    double angle = atan2(from.y - centre.y, from.x - centre.x);
    double radius = LOOP_EMS * canvas->em;
    canvas_circle(canvas, (Vec){from.x + radius * cos(angle), from.y + radius * sin(angle)}, radius,
                  stroke);
}

/* A solid rung is made of characters, which the links that cross it cannot break. */
static void draw_rung(Canvas *canvas, Vec top, double foot, Colour colour)
{
    for (int row = (int)(top.y / CELL_HEIGHT) + 1; row < (int)(foot / CELL_HEIGHT); row++) {
        canvas_text(canvas, (Vec){top.x - CELL_WIDTH / 2.0, cells_centre(0, row).y}, "┃",
                    (TextStyle){.colour = colour});
    }
}

/* Links run between the two rows of agents. One within a row bows towards the other. */
static void draw_on_ladder(Canvas *canvas, const Network *network, Vec from, Vec to, Stroke stroke)
{
    enum { SIDES = 16 };
    if (from.x == to.x && stroke.dash == DASH_SOLID) {
        draw_rung(canvas, (Vec){from.x, fmin(from.y, to.y)}, fmax(from.y, to.y), stroke.colour);
        return;
    }
    double middle = rect_centre(network->area).y;
    from.y += copysign(CELL_HEIGHT / 2.0 + 0.5, middle - from.y);
    to.y += copysign(CELL_HEIGHT / 2.0 + 0.5, middle - to.y);
    double bow =
        from.y == to.y ? fmin(fabs(to.x - from.x) / 3, DEEPEST_BOW * fabs(middle - from.y)) : 0;
    Vec points[SIDES + 1];
    for (int i = 0; i <= SIDES; i++) {
        double share = (double)i / SIDES;
        points[i] = (Vec){from.x + share * (to.x - from.x),
                          from.y + copysign(4 * bow * share * (1 - share), middle - from.y)};
    }
    /* Among the rungs a line is told apart by its slant, and dashes would only break it up. */
    stroke.dash = stroke.dash == DASH_DASHED ? DASH_SOLID : stroke.dash;
    if (from.y == to.y) {
        canvas_polyline(canvas, points, SIDES + 1, stroke);
    } else {
        canvas_line(canvas, from, to, stroke);
    }
}

void network_draw_link(Canvas *canvas, const Network *network, Link link, Stroke stroke)
{
    Vec from = network->places[link.i];
    Vec to = network->places[link.j];
    if (link.i == link.j) {
        draw_loop(canvas, network, from, stroke);
    } else if (network->shape == SHAPE_LADDER) {
        draw_on_ladder(canvas, network, from, to, stroke);
    } else {
        canvas_line(canvas, from, to, stroke);
    }
}
