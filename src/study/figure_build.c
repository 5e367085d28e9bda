#include "study/figure_build.h"

FigurePart *figure_add_part(Figure *figure, const char *name)
{
    FigurePart *part = &figure->parts[figure->part_count++];
    g_strlcpy(part->name, name, sizeof part->name);
    for (int v = 0; v < VALUE_COUNT; v++) {
        part->values[v] = NAN;
    }
    return part;
}

void curve_append(Curve *curve, double x, double y, const double *sd)
{
    int last = curve->count++;
    curve->x = g_renew(double, curve->x, curve->count);
    curve->y = g_renew(double, curve->y, curve->count);
    curve->x[last] = x;
    curve->y[last] = y;
    if (sd) {
        curve->sd = g_renew(double, curve->sd, curve->count);
        curve->sd[last] = *sd;
    }
}
