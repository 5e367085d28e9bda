/* Finds an agent's links with E_ij < own + top[j], without visiting all where that can be done. */
#pragma once

#include "solver/equilibrium/kernels.h"
#include "solver/equilibrium/point_tree.h"

typedef struct {
    const Problem *problem;
    const Kernels *kernels;
    PointTree *tree; /* or NULL */
    double *top;     /* n: the caller's to set */
    double *row;     /* scratch, as is the next */
    int *found;
} LinkScan;

LinkScan link_scan_new(const Problem *problem);
void link_scan_clear(LinkScan *scan);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LinkScan, link_scan_clear)

/* Call after raising any top. */
void link_scan_tops_changed(LinkScan *scan);

/* Valid until the next scan. Partner found[k] + offset has the cost cost[found[k]]. */
typedef struct {
    const double *cost;
    const int *found; /* ascending */
    int offset, count;
} RowScan;

/* Of the partners from `from` on. */
RowScan link_scan_row(LinkScan *scan, int i, double own, int from);

/* Each agent's cheapest link, or INFINITY. typical is a guess at the gaps between costs. It leaves
 * the tops at 0. */
void link_scan_cheapest(LinkScan *scan, double typical, double *cheapest);
