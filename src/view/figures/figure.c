/* A figure's page: margins, heading and the division into parts. */
#include "parts.h"

#include <math.h>

static const struct {
    const char *title;
    void (*draw)(Canvas *canvas, Rect area, const Figure *figure);
    double type; /* its charts' size of type, as a share of a slide's */
} DRAWINGS[FIGURE_COUNT] = {
    [FIGURE_ENERGY] = {"The energy of random instances", draw_energy_figure, 0.8},
    [FIGURE_POTENTIALS] = {"An agent’s potential follows its cheapest links",
                           draw_potentials_figure, 0.9},
    [FIGURE_SELF_AVERAGING] = {"One instance’s potentials resemble the average",
                               draw_self_averaging_figure, 0.9},
    [FIGURE_ACCURACY] = {"Each row’s largest V, as the system cools", draw_accuracy_figure, 0.85},
    [FIGURE_SCALING] = {"The mean energy scales with N times the cheapest link",
                        draw_scaling_figure, 0.9},
    [FIGURE_MERGE] = {"Which β merges the cycles best?", draw_merge_figure, 1},
};

static const double MARGIN = 1.1;   /* in lines */
static const double PART_GAP = 0.9; /* in lines */
static const double SMALLEST_HEADING = 0.65;

static double gap(const Canvas *canvas)
{
    return (canvas->cells ? 1 : PART_GAP) * canvas_line_height(canvas, TEXT_NORMAL);
}

Rect figure_column(const Canvas *canvas, Rect area, int index, int count)
{
    double pitch = (area.w + gap(canvas)) / count;
    return canvas_snap(
        canvas, (Rect){area.x + index * pitch, area.y, fmax(0, pitch - gap(canvas)), area.h});
}

Rect figure_row(const Canvas *canvas, Rect area, int index, int count)
{
    double between = canvas->cells ? 0 : gap(canvas) / 2;
    double pitch = (area.h + between) / count;
    return canvas_snap(canvas,
                       (Rect){area.x, area.y + index * pitch, area.w, fmax(0, pitch - between)});
}

Rect figure_cell(const Canvas *canvas, Rect area, int index, int count)
{
    return (area.w > 1.25 * area.h ? figure_column : figure_row)(canvas, area, index, count);
}

/* A long text is set smaller before it is cut. Returns the part of the line to its right. */
static Rect draw_top_line(Canvas *canvas, Rect *area, const char *text, TextStyle style)
{
    Rect row = rect_take_top(area, canvas_line_height(canvas, style.size));
    Vec at = rect_centre(row);
    at.x = style.align == ALIGN_LEFT ? row.x : at.x;
    double em = canvas->em;
    if (!canvas->cells) {
        double fit = 0.99 * row.w / canvas_text_width(canvas, text, style);
        canvas->em *= fmax(fmin(fit, 1), SMALLEST_HEADING);
    }
    double width = canvas_text_fit(canvas, at, row.w, text, style);
    canvas->em = em;
    rect_take_left(&row, width + 2 * canvas_char_width(canvas));
    return row;
}

void figure_subheading(Canvas *canvas, Rect *area, const char *text, Align align)
{
    draw_top_line(canvas, area, text, (TextStyle){.align = align, .bold = true});
}

Rect figure_part_heading(Canvas *canvas, Rect *area, const Figure *figure, int part)
{
    const char *name = figure->parts[part].name;
    g_autofree char *lettered = g_strdup_printf("(%c) %s", 'a' + part, name);
    return draw_top_line(canvas, area, figure->part_count > 1 ? lettered : name,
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

static void draw_heading(Canvas *canvas, Rect *area, const Figure *figure, const char *title)
{
    draw_top_line(canvas, area, *title ? title : DRAWINGS[figure->id].title,
                  (TextStyle){.size = TEXT_LARGE, .bold = true, .plain = true});
    g_autoptr(GString) facts = g_string_new(figure->parameters);
    if (figure->failed > 0) {
        g_string_append_printf(facts, " · %d failed, left out", figure->failed);
    }
    draw_top_line(canvas, area, facts->str, (TextStyle){.colour = COLOUR_MUTED, .plain = true});
    rect_take_top(area, canvas->cells ? 0 : gap(canvas) / 2);
}

void figure_draw(Canvas *canvas, const Figure *figure, const ViewOptions *options)
{
    double margin = canvas->cells ? 0 : MARGIN * canvas_line_height(canvas, TEXT_NORMAL);
    Rect area = rect_inset(canvas->bounds, margin, 0.7 * margin);
    if (!options->untitled) {
        draw_heading(canvas, &area, figure, options->title);
    }
    double em = canvas->em;
    canvas->em *= DRAWINGS[figure->id].type;
    DRAWINGS[figure->id].draw(canvas, area, figure);
    canvas->em = em;
}
