#include "solver/equilibrium/candidate_links.h"

#include "solver/equilibrium/sets.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Enough for every link of the largest table, and some 2 GB with the solver's own arrays. */
enum { MOST_LINKS = 36 * 1000 * 1000 };

void candidates_init(CandidateLinks *candidates, const Problem *problem)
{
    const int n = problem->n;
    *candidates = (CandidateLinks){
        .problem = problem,
        .kernels = kernels_best(),
        .tree = point_tree_new(problem),
        .top = g_new(double, n),
        .old_top = g_new(double, n),
        .row = g_new(double, n),
        .found = g_new(int, n + problem->override_count + 2),
    };
    candidates_reset(candidates);
}

void candidates_clear(CandidateLinks *candidates)
{
    point_tree_free(candidates->tree);
    g_free(candidates->top);
    g_free(candidates->old_top);
    g_free(candidates->row);
    g_free(candidates->found);
    g_free(candidates->links.items);
    g_free(candidates->added.items);
}

void candidates_reset(CandidateLinks *candidates)
{
    candidates->links.count = 0;
    for (int i = 0; i < candidates->problem->n; i++) {
        candidates->top[i] = -INFINITY;
    }
}

static bool reserve(CostedLinks *links, int count)
{
    if (count <= links->capacity) {
        return true;
    }
    const int capacity = count + count / 2 + 1024;
    CostedLink *items = count > MOST_LINKS ? NULL : g_try_renew(CostedLink, links->items, capacity);
    if (items != NULL) {
        links->items = items;
        links->capacity = capacity;
    }
    return items != NULL;
}

/* The tree knows neither edited costs nor the spare agent, so those are always looked at. */
static int scan_tree(CandidateLinks *candidates, int i, double own, int from)
{
    const Problem *problem = candidates->problem;
    int *found = candidates->found;
    int near = point_tree_near(candidates->tree, i, own, found);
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
        if (j >= from &&
            (candidates->row[j] = problem_cost(problem, i, j)) < own + candidates->top[j]) {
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

typedef struct {
    const double *cost; /* of agent j at cost[j - offset] */
    int offset;
    int count; /* candidates->found holds j - offset, ascending */
} RowScan;

/* The partners j >= from of agent i with E_ij < own + top[j]. */
static RowScan scan_row(CandidateLinks *candidates, int i, double own, int from)
{
    const Problem *problem = candidates->problem;
    const int n = problem->n;
    if (candidates->tree != NULL && i != problem->spare) {
        return (RowScan){candidates->row, 0, scan_tree(candidates, i, own, from)};
    }
    if (problem->table != NULL && i < problem->rows) {
        const int columns = n - problem->rows;
        const double *cost = problem->table + (size_t)i * columns;
        const double *top = candidates->top + problem->rows;
        return (RowScan){cost, problem->rows,
                         candidates->kernels->below(cost, top, own, 0, columns, candidates->found)};
    }
    const int to = problem->rows > 0 && i >= problem->rows ? problem->rows : n;
    if (from >= to) {
        return (RowScan){candidates->row, 0, 0};
    }
    const double *cost = problem_cost_row(problem, i, candidates->row);
    return (RowScan){
        cost, 0,
        candidates->kernels->below(cost, candidates->top, own, from, to, candidates->found)};
}

static bool scan_all(CandidateLinks *candidates)
{
    CostedLinks *links = &candidates->links;
    links->count = 0;
    for (int i = 0; i < candidates->problem->n; i++) {
        const RowScan scan = scan_row(candidates, i, candidates->top[i], i);
        if (!reserve(links, links->count + scan.count)) {
            return false;
        }
        for (int at = 0; at < scan.count; at++) {
            const int j = candidates->found[at];
            links->items[links->count++] = (CostedLink){i, j + scan.offset, scan.cost[j]};
        }
    }
    return true;
}

static int compare_links(const void *a, const void *b)
{
    const CostedLink *first = a;
    const CostedLink *second = b;
    return first->i != second->i ? first->i - second->i : first->j - second->j;
}

static bool merge_added(CandidateLinks *candidates)
{
    CostedLinks *links = &candidates->links;
    const CostedLinks *added = &candidates->added;
    if (added->count == 0) {
        return true;
    }
    if (!reserve(links, links->count + added->count)) {
        return false;
    }
    qsort(added->items, added->count, sizeof *added->items, compare_links);
    int old = links->count - 1;
    links->count += added->count;
    for (int fresh = added->count - 1; fresh >= 0;) {
        const bool keep_old =
            old >= 0 && compare_links(&links->items[old], &added->items[fresh]) > 0;
        CostedLink *slot = &links->items[old + fresh + 1];
        *slot = keep_old ? links->items[old--] : added->items[fresh--];
    }
    return true;
}

static bool scan_raised(CandidateLinks *candidates)
{
    const double *old = candidates->old_top;
    CostedLinks *added = &candidates->added;
    added->count = 0;
    for (int i = 0; i < candidates->problem->n; i++) {
        if (candidates->top[i] <= old[i]) {
            continue;
        }
        const RowScan scan = scan_row(candidates, i, candidates->top[i], 0);
        if (!reserve(added, added->count + scan.count)) {
            return false;
        }
        for (int at = 0; at < scan.count; at++) {
            const int j = candidates->found[at] + scan.offset;
            const double cost = scan.cost[candidates->found[at]];
            const bool listed = cost < old[i] + old[j] || (j < i && candidates->top[j] > old[j]);
            if (!listed) {
                added->items[added->count++] = (CostedLink){MIN(i, j), MAX(i, j), cost};
            }
        }
    }
    return merge_added(candidates);
}

static void drop_uncovered(CandidateLinks *candidates)
{
    int kept = 0;
    for (int at = 0; at < candidates->links.count; at++) {
        const CostedLink link = candidates->links.items[at];
        candidates->links.items[kept] = link;
        kept += link.cost < candidates->top[link.i] + candidates->top[link.j];
    }
    candidates->links.count = kept;
}

bool candidates_cover(CandidateLinks *candidates, const double *need, const double *spare,
                      Error *error)
{
    const int n = candidates->problem->n;
    int raised = 0;
    int lofty = 0;
    for (int i = 0; i < n; i++) {
        raised += candidates->top[i] < need[i] + 4 * DBL_EPSILON * fabs(need[i]);
        lofty += candidates->top[i] > need[i] + 3 * spare[i];
    }
    /* One pass over the upper triangle is then no dearer than the raised rows. */
    const bool afresh = raised > n / 4;
    const bool trim = lofty > n / 2;
    if (raised == 0 && !trim) {
        return true;
    }
    for (int i = 0; i < n; i++) {
        candidates->old_top[i] = candidates->top[i];
        const double least = need[i] + 4 * DBL_EPSILON * fabs(need[i]);
        if (afresh || candidates->top[i] < least ||
            (trim && candidates->top[i] > least + spare[i])) {
            candidates->top[i] = least + spare[i];
        }
    }
    if (candidates->tree != NULL && raised > 0) {
        point_tree_set_tops(candidates->tree, candidates->top);
    }
    if (trim && !afresh) {
        drop_uncovered(candidates);
    }
    if (afresh ? scan_all(candidates) : scan_raised(candidates)) {
        return true;
    }
    candidates_reset(candidates);
    return error_set(error, ERROR_FAILED,
                     "too many links of these %d agents are likely at once to fit in memory; "
                     "a larger β has fewer",
                     n);
}

static double cheapest_nearby(CandidateLinks *candidates, int i, double radius)
{
    for (int widened = 0; widened < 12; widened++) {
        const int count = scan_tree(candidates, i, radius, 0);
        double least = INFINITY;
        for (int at = 0; at < count; at++) {
            const int j = candidates->found[at];
            least = j == candidates->problem->spare ? least : MIN(least, candidates->row[j]);
        }
        if (least < INFINITY) {
            return least;
        }
        radius *= 2;
    }
    return candidates->kernels->minimum(problem_cost_row(candidates->problem, i, candidates->row),
                                        candidates->problem->n);
}

void candidates_cheapest(CandidateLinks *candidates, double typical, double *cheapest)
{
    const Problem *problem = candidates->problem;
    if (candidates->tree != NULL) {
        memset(candidates->top, 0, problem->n * sizeof *candidates->top);
        point_tree_set_tops(candidates->tree, candidates->top);
    }
    for (int i = 0; i < problem->n; i++) {
        cheapest[i] = candidates->tree != NULL && i != problem->spare
                          ? cheapest_nearby(candidates, i, 4 * typical)
                          : candidates->kernels->minimum(
                                problem_cost_row(problem, i, candidates->row), problem->n);
    }
    candidates_reset(candidates);
}
