/* The chart that the merge panel and the merge figure share. */
#pragma once

#include "view/chart.h"

/* Lengths are in the user's sign, and NAN leaves one out. */
typedef struct {
    int count;
    const double *betas, *lengths;
    double chosen_beta, chosen_length;
    double by_cost;
    double best_tour;
    bool proved; /* best_tour is the optimum */
    double factor;
} MergeChart;

void merge_chart_draw(Canvas *canvas, Rect area, const MergeChart *merges);
