#include "solver/pool.h"

#include "solver/sets.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* Enough for every link of the largest table, and some 2 GB with the solver's own arrays. */
enum { MOST_LINKS = 36 * 1000 * 1000 };

void pool_init(Pool *pool, const Problem *problem)
{
    const int n = problem->n;
    *pool = (Pool){
        .problem = problem,
        .kernels = kernels_best(),
        .tree = point_tree_new(problem),
        .top = g_new(double, n),
        .old_top = g_new(double, n),
        .row = g_new(double, n),
        .found = g_new(int, n + problem->override_count + 2),
    };
    pool_reset(pool);
}

void pool_clear(Pool *pool)
{
    point_tree_free(pool->tree);
    g_free(pool->top);
    g_free(pool->old_top);
    g_free(pool->row);
    g_free(pool->found);
    g_free(pool->links.items);
    g_free(pool->added.items);
}

void pool_reset(Pool *pool)
{
    pool->links.count = 0;
    for (int i = 0; i < pool->problem->n; i++) {
        pool->top[i] = -INFINITY;
    }
}

static bool reserve(PoolLinks *links, int count)
{
    if (count <= links->capacity) {
        return true;
    }
    const int capacity = count + count / 2 + 1024;
    PoolLink *items = count > MOST_LINKS ? NULL : g_try_renew(PoolLink, links->items, capacity);
    if (items != NULL) {
        links->items = items;
        links->capacity = capacity;
    }
    return items != NULL;
}

/* The tree knows neither edited costs nor the spare agent, so those are always looked at. */
static int scan_tree(Pool *pool, int i, double own, int from)
{
    const Problem *problem = pool->problem;
    int *found = pool->found;
    int near = point_tree_near(pool->tree, i, own, found);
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
        if (j >= from && (pool->row[j] = problem_cost(problem, i, j)) < own + pool->top[j]) {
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
    int count; /* pool->found holds j - offset, ascending */
} RowScan;

/* The partners j >= from of agent i with E_ij < own + top[j]. */
static RowScan scan_row(Pool *pool, int i, double own, int from)
{
    const Problem *problem = pool->problem;
    const int n = problem->n;
    if (pool->tree != NULL && i != problem->spare) {
        return (RowScan){pool->row, 0, scan_tree(pool, i, own, from)};
    }
    if (problem->table != NULL && i < problem->rows) {
        const int columns = n - problem->rows;
        const double *cost = problem->table + (size_t)i * columns;
        const double *top = pool->top + problem->rows;
        return (RowScan){cost, problem->rows,
                         pool->kernels->below(cost, top, own, 0, columns, pool->found)};
    }
    const int to = problem->rows > 0 && i >= problem->rows ? problem->rows : n;
    if (from >= to) {
        return (RowScan){pool->row, 0, 0};
    }
    const double *cost = problem_cost_row(problem, i, pool->row);
    return (RowScan){cost, 0, pool->kernels->below(cost, pool->top, own, from, to, pool->found)};
}

static bool scan_all(Pool *pool)
{
    PoolLinks *links = &pool->links;
    links->count = 0;
    for (int i = 0; i < pool->problem->n; i++) {
        const RowScan scan = scan_row(pool, i, pool->top[i], i);
        if (!reserve(links, links->count + scan.count)) {
            return false;
        }
        for (int at = 0; at < scan.count; at++) {
            const int j = pool->found[at];
            links->items[links->count++] = (PoolLink){i, j + scan.offset, scan.cost[j]};
        }
    }
    return true;
}

static int compare_links(const void *a, const void *b)
{
    const PoolLink *first = a;
    const PoolLink *second = b;
    return first->i != second->i ? first->i - second->i : first->j - second->j;
}

static bool merge_added(Pool *pool)
{
    PoolLinks *links = &pool->links;
    const PoolLinks *added = &pool->added;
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
        PoolLink *slot = &links->items[old + fresh + 1];
        *slot = keep_old ? links->items[old--] : added->items[fresh--];
    }
    return true;
}

static bool scan_raised(Pool *pool)
{
    const double *old = pool->old_top;
    PoolLinks *added = &pool->added;
    added->count = 0;
    for (int i = 0; i < pool->problem->n; i++) {
        if (pool->top[i] <= old[i]) {
            continue;
        }
        const RowScan scan = scan_row(pool, i, pool->top[i], 0);
        if (!reserve(added, added->count + scan.count)) {
            return false;
        }
        for (int at = 0; at < scan.count; at++) {
            const int j = pool->found[at] + scan.offset;
            const double cost = scan.cost[pool->found[at]];
            const bool listed = cost < old[i] + old[j] || (j < i && pool->top[j] > old[j]);
            if (!listed) {
                added->items[added->count++] = (PoolLink){MIN(i, j), MAX(i, j), cost};
            }
        }
    }
    return merge_added(pool);
}

static void drop_uncovered(Pool *pool)
{
    int kept = 0;
    for (int at = 0; at < pool->links.count; at++) {
        const PoolLink link = pool->links.items[at];
        pool->links.items[kept] = link;
        kept += link.cost < pool->top[link.i] + pool->top[link.j];
    }
    pool->links.count = kept;
}

bool pool_cover(Pool *pool, const double *need, const double *spare, Error *error)
{
    const int n = pool->problem->n;
    int raised = 0;
    int lofty = 0;
    for (int i = 0; i < n; i++) {
        raised += pool->top[i] < need[i] + 4 * DBL_EPSILON * fabs(need[i]);
        lofty += pool->top[i] > need[i] + 3 * spare[i];
    }
    /* One pass over the upper triangle is then no dearer than the raised rows. */
    const bool afresh = raised > n / 4;
    const bool trim = lofty > n / 2;
    if (raised == 0 && !trim) {
        return true;
    }
    for (int i = 0; i < n; i++) {
        pool->old_top[i] = pool->top[i];
        const double least = need[i] + 4 * DBL_EPSILON * fabs(need[i]);
        if (afresh || pool->top[i] < least || (trim && pool->top[i] > least + spare[i])) {
            pool->top[i] = least + spare[i];
        }
    }
    if (pool->tree != NULL && raised > 0) {
        point_tree_set_tops(pool->tree, pool->top);
    }
    if (trim && !afresh) {
        drop_uncovered(pool);
    }
    if (afresh ? scan_all(pool) : scan_raised(pool)) {
        return true;
    }
    pool_reset(pool);
    return error_set(error, ERROR_FAILED,
                     "too many links of these %d agents are likely at once to fit in memory; "
                     "a larger β has fewer",
                     n);
}

static double cheapest_nearby(Pool *pool, int i, double radius)
{
    for (int widened = 0; widened < 12; widened++) {
        const int count = scan_tree(pool, i, radius, 0);
        double least = INFINITY;
        for (int at = 0; at < count; at++) {
            const int j = pool->found[at];
            least = j == pool->problem->spare ? least : MIN(least, pool->row[j]);
        }
        if (least < INFINITY) {
            return least;
        }
        radius *= 2;
    }
    return pool->kernels->minimum(problem_cost_row(pool->problem, i, pool->row), pool->problem->n);
}

void pool_cheapest(Pool *pool, double typical, double *cheapest)
{
    const Problem *problem = pool->problem;
    if (pool->tree != NULL) {
        memset(pool->top, 0, problem->n * sizeof *pool->top);
        point_tree_set_tops(pool->tree, pool->top);
    }
    for (int i = 0; i < problem->n; i++) {
        cheapest[i] =
            pool->tree != NULL && i != problem->spare
                ? cheapest_nearby(pool, i, 4 * typical)
                : pool->kernels->minimum(problem_cost_row(problem, i, pool->row), problem->n);
    }
    pool_reset(pool);
}
