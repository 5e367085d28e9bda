#include "view/figures/figure_parts.h"

#include <stdarg.h>

static const double PART_GAP = 0.9; /* in lines */
static const double SMALLEST_HEADING = 0.65;
static const double ASPECT_FOR_COLUMNS = 1.25;
static const double HEADING_FILL = 0.99; /* of its row */

static double gap(const Canvas *canvas)
{
    return canvas_lines(canvas, PART_GAP);
}

Rect figure_column(const Canvas *canvas, Rect area, int index, int count)
{
    double pitch = (area.w + gap(canvas)) / count;
    return canvas_snap(
        canvas, (Rect){area.x + index * pitch, area.y, fmax(0, pitch - gap(canvas)), area.h});
}

double figure_row_gap(const Canvas *canvas)
{
    return canvas_padding(canvas, gap(canvas) / 2);
}

Rect figure_row(const Canvas *canvas, Rect area, int index, int count)
{
    double between = figure_row_gap(canvas);
    double pitch = (area.h + between) / count;
    return canvas_snap(canvas,
                       (Rect){area.x, area.y + index * pitch, area.w, fmax(0, pitch - between)});
}

Rect figure_cell(const Canvas *canvas, Rect area, int index, int count)
{
    return (area.w > ASPECT_FOR_COLUMNS * area.h ? figure_column : figure_row)(canvas, area, index,
                                                                               count);
}

Rect figure_top_line(Canvas *canvas, Rect *area, const char *text, TextStyle style)
{
    Rect row = rect_take_top(area, canvas_line_height(canvas, style.size));
    Vec at = rect_centre(row);
    at.x = style.align == ALIGN_LEFT ? row.x : at.x;
    double em = canvas->em;
    if (canvas->traits->scales_type) {
        double fit = HEADING_FILL * row.w / canvas_text_width(canvas, text, style);
        canvas->em *= fmax(fmin(fit, 1), SMALLEST_HEADING);
    }
    double width = canvas_text_fit(canvas, at, row.w, text, style);
    canvas->em = em;
    rect_take_left(&row, width + 2 * canvas_char_width(canvas));
    return row;
}

void figure_subheading(Canvas *canvas, Rect *area, const char *text, Align align)
{
    figure_top_line(canvas, area, text, (TextStyle){.align = align, .bold = true});
}

Rect figure_part_heading(Canvas *canvas, Rect *area, const Figure *figure, int part)
{
    const char *name = figure->parts[part].name;
    g_autofree char *lettered = g_strdup_printf("(%c) %s", 'a' + part, name);
    return figure_top_line(canvas, area, figure->part_count > 1 ? lettered : name,
                           (TextStyle){.bold = true});
}

void figure_draw_aligned(Canvas *canvas, const Rect *areas, const Chart *charts, int count)
{
    double rightmost = 0;
    for (int i = 0; i < count; i++) {
        rightmost = fmax(rightmost, chart_plot(canvas, areas[i], &charts[i]).area.x);
    }
    for (int i = 0; i < count; i++) {
        Rect area = areas[i];
        rect_take_left(&area, rightmost - chart_plot(canvas, area, &charts[i]).area.x);
        chart_draw(canvas, area, &charts[i]);
    }
}

const char *figure_label(GPtrArray *owned, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *label = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_ptr_array_add(owned, label);
    return label;
}

double *curve_edges(const Curve *histogram)
{
    double width = histogram->x[1] - histogram->x[0];
    double *edges = g_new(double, histogram->count + 1);
    for (int i = 0; i <= histogram->count; i++) {
        edges[i] = histogram->x[0] + (i - 0.5) * width;
    }
    return edges;
}
