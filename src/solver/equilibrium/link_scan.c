#include "solver/equilibrium/link_scan.h"
#include "solver/equilibrium/sets.h"

#include <string.h>

LinkScan link_scan_new(const Problem *problem)
{
    const int n = problem->n;
    return (LinkScan){
        problem,          kernels_best(),   point_tree_new(problem),
        g_new(double, n), g_new(double, n), g_new(int, n + problem->override_count + 2)};
}

void link_scan_clear(LinkScan *scan)
{
    point_tree_free(scan->tree);
    g_free(scan->top);
    g_free(scan->row);
    g_free(scan->found);
}

void link_scan_tops_changed(LinkScan *scan)
{
    if (scan->tree != NULL) {
        point_tree_set_tops(scan->tree, scan->top);
    }
}

static int scan_list(LinkScan *scan, int i, double own, int from)
{
    const CostList *list = &scan->problem->list;
    int count = 0;
    for (int at = list->start[i]; at < list->start[i + 1]; at++) {
        const int j = scan->found[count] = list->partner[at];
        scan->row[j] = list->cost[at];
        count += j >= from && list->cost[at] < own + scan->top[j];
    }
    return count;
}

/* The tree knows neither edited costs nor the spare agent, so those are always looked at. */
static int scan_tree(LinkScan *scan, int i, double own, int from)
{
    const Problem *problem = scan->problem;
    int *found = scan->found;
    int near = point_tree_near(scan->tree, i, own, found);
    for (int e = 0; e < problem->override_count; e++) {
        const Link link = problem->overrides[e].link;
        if (link.i == i || link.j == i) {
            found[near++] = link.i + link.j - i;
        }
    }
    found[near++] = problem->spare;
    int count = 0;
    for (int at = 0; at < near; at++) {
        const int j = found[at];
        if (j >= from && (scan->row[j] = problem_cost(problem, i, j)) < own + scan->top[j]) {
            found[count++] = j;
        }
    }
    agents_sort(found, count);
    int distinct = 0;
    for (int at = 0; at < count; at++) {
        if (at == 0 || found[at] != found[at - 1]) {
            found[distinct++] = found[at];
        }
    }
    return distinct;
}

RowScan link_scan_row(LinkScan *scan, int i, double own, int from)
{
    const Problem *problem = scan->problem;
    const int n = problem->n;
    if (problem->list.start != NULL) {
        return (RowScan){scan->row, scan->found, 0, scan_list(scan, i, own, from)};
    }
    if (scan->tree != NULL && i != problem->spare) {
        return (RowScan){scan->row, scan->found, 0, scan_tree(scan, i, own, from)};
    }
    if (problem->table != NULL && i < problem->rows) {
        const int columns = n - problem->rows;
        const double *cost = problem->table + (size_t)i * columns;
        const double *top = scan->top + problem->rows;
        return (RowScan){cost, scan->found, problem->rows,
                         scan->kernels->below(cost, top, own, 0, columns, scan->found)};
    }
    const int to = problem->rows > 0 && i >= problem->rows ? problem->rows : n;
    if (from >= to) {
        return (RowScan){scan->row, scan->found, 0, 0};
    }
    const double *cost = problem_cost_row(problem, i, scan->row);
    return (RowScan){cost, scan->found, 0,
                     scan->kernels->below(cost, scan->top, own, from, to, scan->found)};
}

static double cheapest_nearby(LinkScan *scan, int i, double radius)
{
    for (int widened = 0; widened < 12; widened++) {
        const int count = scan_tree(scan, i, radius, 0);
        double least = INFINITY;
        for (int at = 0; at < count; at++) {
            const int j = scan->found[at];
            least = j == scan->problem->spare ? least : MIN(least, scan->row[j]);
        }
        if (least < INFINITY) {
            return least;
        }
        radius *= 2;
    }
    return scan->kernels->minimum(problem_cost_row(scan->problem, i, scan->row), scan->problem->n);
}

void link_scan_cheapest(LinkScan *scan, double typical, double *cheapest)
{
    const Problem *problem = scan->problem;
    const CostList *list = &problem->list;
    memset(scan->top, 0, problem->n * sizeof *scan->top);
    link_scan_tops_changed(scan);
    for (int i = 0; i < problem->n; i++) {
        if (list->start != NULL) {
            cheapest[i] = scan->kernels->minimum(list->cost + list->start[i],
                                                 list->start[i + 1] - list->start[i]);
        } else if (scan->tree != NULL && i != problem->spare) {
            cheapest[i] = cheapest_nearby(scan, i, 4 * typical);
        } else {
            cheapest[i] =
                scan->kernels->minimum(problem_cost_row(problem, i, scan->row), problem->n);
        }
    }
}
