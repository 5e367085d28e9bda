#include "view/canvas.h"

#include <math.h>

static double within(double length, double most)
{
    return fmax(0, fmin(length, most));
}

Rect rect_take_top(Rect *rect, double height)
{
    Rect strip = {rect->x, rect->y, rect->w, within(height, rect->h)};
    rect->y += strip.h;
    rect->h -= strip.h;
    return strip;
}

Rect rect_take_bottom(Rect *rect, double height)
{
    height = within(height, rect->h);
    rect->h -= height;
    return (Rect){rect->x, rect->y + rect->h, rect->w, height};
}

Rect rect_take_left(Rect *rect, double width)
{
    Rect strip = {rect->x, rect->y, within(width, rect->w), rect->h};
    rect->x += strip.w;
    rect->w -= strip.w;
    return strip;
}

Rect rect_take_right(Rect *rect, double width)
{
    width = within(width, rect->w);
    rect->w -= width;
    return (Rect){rect->x + rect->w, rect->y, width, rect->h};
}

Rect rect_inset(Rect rect, double dx, double dy)
{
    dx = fmin(dx, rect.w / 2);
    dy = fmin(dy, rect.h / 2);
    return (Rect){rect.x + dx, rect.y + dy, rect.w - 2 * dx, rect.h - 2 * dy};
}

Rect rect_intersect(Rect a, Rect b)
{
    double x = fmax(a.x, b.x);
    double y = fmax(a.y, b.y);
    return (Rect){x, y, fmax(0, fmin(a.x + a.w, b.x + b.w) - x),
                  fmax(0, fmin(a.y + a.h, b.y + b.h) - y)};
}

Vec rect_centre(Rect rect)
{
    return (Vec){rect.x + rect.w / 2, rect.y + rect.h / 2};
}

bool rect_contains(Rect rect, Vec point)
{
    return point.x >= rect.x && point.x < rect.x + rect.w && point.y >= rect.y &&
           point.y < rect.y + rect.h;
}

bool rect_is_empty(Rect rect)
{
    return !(rect.w > 0 && rect.h > 0);
}

Rect rect_fit(Rect rect, double aspect)
{
    double width = fmin(rect.w, rect.h * aspect);
    return rect_inset(rect, (rect.w - width) / 2, (rect.h - width / aspect) / 2);
}

/* Narrows [*enter, *leave] to the part of a segment that lies between low and high on one axis. */
static bool narrow(double start, double step, double low, double high, double *enter, double *leave)
{
    if (step == 0) {
        return start >= low && start <= high;
    }
    double a = (low - start) / step;
    double b = (high - start) / step;
    *enter = MAX(*enter, MIN(a, b));
    *leave = MIN(*leave, MAX(a, b));
    return *enter <= *leave;
}

bool rect_cut_segment(Rect rect, Vec *from, Vec *to)
{
    Vec start = *from;
    Vec step = {to->x - start.x, to->y - start.y};
    double enter = 0;
    double leave = 1;
    if (!isfinite(step.x) || !isfinite(step.y) ||
        !narrow(start.x, step.x, rect.x, rect.x + rect.w, &enter, &leave) ||
        !narrow(start.y, step.y, rect.y, rect.y + rect.h, &enter, &leave)) {
        return false;
    }
    *from = (Vec){start.x + enter * step.x, start.y + enter * step.y};
    *to = (Vec){start.x + leave * step.x, start.y + leave * step.y};
    return true;
}
