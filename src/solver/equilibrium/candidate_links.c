#include "solver/equilibrium/candidate_links.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* So that a count of links, and half as many more, fit an int. */
enum { MOST_LINKS = 1000 * 1000 * 1000 };

void candidates_init(CandidateLinks *candidates, const Problem *problem)
{
    const int n = problem->n;
    *candidates = (CandidateLinks){
        .problem = problem,
        .scan = link_scan_new(problem),
        .old_top = g_new(double, n),
        .most = MOST_LINKS,
    };
    candidates_reset(candidates);
}

void candidates_clear(CandidateLinks *candidates)
{
    link_scan_clear(&candidates->scan);
    g_free(candidates->old_top);
    g_free(candidates->links.items);
    g_free(candidates->added.items);
}

void candidates_reset(CandidateLinks *candidates)
{
    candidates->links.count = 0;
    for (int i = 0; i < candidates->problem->n; i++) {
        candidates->scan.top[i] = -INFINITY;
    }
}

static bool reserve(CandidateLinks *candidates, CostedLinks *links, int count)
{
    candidates->overflowed = count > candidates->most;
    if (candidates->overflowed) {
        return false;
    }
    if (count <= links->capacity) {
        return true;
    }
    const int capacity = count + count / 2 + 1024;
    CostedLink *items = g_try_renew(CostedLink, links->items, capacity);
    if (items != NULL) {
        links->items = items;
        links->capacity = capacity;
    }
    return items != NULL;
}

static bool scan_all(CandidateLinks *candidates)
{
    CostedLinks *links = &candidates->links;
    links->count = 0;
    for (int i = 0; i < candidates->problem->n; i++) {
        const RowScan scan = link_scan_row(&candidates->scan, i, candidates->scan.top[i], i);
        if (!reserve(candidates, links, links->count + scan.count)) {
            return false;
        }
        for (int at = 0; at < scan.count; at++) {
            const int j = scan.found[at];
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
    if (!reserve(candidates, links, links->count + added->count)) {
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
        if (candidates->scan.top[i] <= old[i]) {
            continue;
        }
        const RowScan scan = link_scan_row(&candidates->scan, i, candidates->scan.top[i], 0);
        if (!reserve(candidates, added, added->count + scan.count)) {
            return false;
        }
        for (int at = 0; at < scan.count; at++) {
            const int j = scan.found[at] + scan.offset;
            const double cost = scan.cost[scan.found[at]];
            const bool listed =
                cost < old[i] + old[j] || (j < i && candidates->scan.top[j] > old[j]);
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
        kept += link.cost < candidates->scan.top[link.i] + candidates->scan.top[link.j];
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
        raised += candidates->scan.top[i] < need[i] + 4 * DBL_EPSILON * fabs(need[i]);
        lofty += candidates->scan.top[i] > need[i] + 3 * spare[i];
    }
    /* One pass over the upper triangle is then no dearer than the raised rows. */
    const bool afresh = raised > n / 4;
    const bool trim = lofty > n / 2;
    if (raised == 0 && !trim) {
        return true;
    }
    for (int i = 0; i < n; i++) {
        candidates->old_top[i] = candidates->scan.top[i];
        const double least = need[i] + 4 * DBL_EPSILON * fabs(need[i]);
        if (afresh || candidates->scan.top[i] < least ||
            (trim && candidates->scan.top[i] > least + spare[i])) {
            candidates->scan.top[i] = least + spare[i];
        }
    }
    if (raised > 0) {
        link_scan_tops_changed(&candidates->scan);
    }
    if (trim && !afresh) {
        drop_uncovered(candidates);
    }
    if (afresh ? scan_all(candidates) : scan_raised(candidates)) {
        return true;
    }
    candidates_reset(candidates);
    return error_set(error, ERROR_FAILED,
                     "not enough memory for the likely links of these %d agents", n);
}
