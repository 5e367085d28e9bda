/* What the files that draw figures share. */
#pragma once

#include "view/chart.h"
#include "view/figure.h"

/* Histograms are pale, so that the lines over them stand out. */
static const double BAR_FADE = 0.45;

void draw_energy_figure(Canvas *canvas, Rect area, const Figure *figure);
void draw_potentials_figure(Canvas *canvas, Rect area, const Figure *figure);
void draw_self_averaging_figure(Canvas *canvas, Rect area, const Figure *figure);
void draw_accuracy_figure(Canvas *canvas, Rect area, const Figure *figure);
void draw_scaling_figure(Canvas *canvas, Rect area, const Figure *figure);
void draw_merge_figure(Canvas *canvas, Rect area, const Figure *figure);

void draw_methods_figure(Canvas *canvas, Rect area, const Figure *figure);

/* The index-th of `count` equal columns, or rows, with gaps between them. */
Rect figure_column(const Canvas *canvas, Rect area, int index, int count);
Rect figure_row(const Canvas *canvas, Rect area, int index, int count);

double figure_row_gap(const Canvas *canvas);

/* A long text is set smaller before it is cut. Returns the part of the line to its right. */
Rect figure_top_line(Canvas *canvas, Rect *area, const char *text, TextStyle style);

/* Side by side in a wide area, and one above the other in a tall one. */
Rect figure_cell(const Canvas *canvas, Rect area, int index, int count);

/* Draws markup on the top line of *area, and takes that line off it. */
void figure_subheading(Canvas *canvas, Rect *area, const char *text, Align align);

/* The same with "(a) k = 1". Returns what is left of that line. */
Rect figure_part_heading(Canvas *canvas, Rect *area, const Figure *figure, int part);

/* Draws charts that stand one above the other, with their y axes in line. */
void figure_draw_aligned(Canvas *canvas, const Rect *areas, const Chart *charts, int count);

/* A string that lasts as long as `owned`, which frees it. */
const char *figure_label(GPtrArray *owned, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* A new array of count + 1: the edges of a histogram's bins. */
double *curve_edges(const Curve *histogram);
