#include "ring.h"

#include <math.h>
#include <string.h>

/* A power of two, small enough for the processor's cache. */
enum { REMEMBERED_COSTS = 1 << 15 };

static double allowed_cost(const Ring *ring, int i, int j)
{
    double cost = problem_cost(ring->problem, i, j);
    return isfinite(cost) ? cost : ring->penalty;
}

double ring_cost(const Ring *ring, int i, int j)
{
    if (!ring->remembered) {
        return allowed_cost(ring, i, j);
    }
    Link link = link_between(i, j);
    CostOverride *slot =
        &ring->remembered[((unsigned)link.i * 40503U + (unsigned)link.j) % REMEMBERED_COSTS];
    if (!link_equal(slot->link, link)) {
        *slot = (CostOverride){link, allowed_cost(ring, i, j)};
    }
    return slot->cost;
}

Ring ring_new(const Problem *problem, const int *tour, double penalty)
{
    int n = problem->n;
    Ring ring = {
        .problem = problem,
        .n = n,
        .penalty = penalty,
        .stops = g_new0(Stop, n),
        .position = g_new0(int, n),
        .scratch = g_new0(Stop, n),
        .changed = g_array_new(FALSE, FALSE, sizeof(Stretch)),
    };
    if (problem->metric == METRIC_GEO || problem->metric == METRIC_GREAT_CIRCLE) {
        ring.remembered = g_new0(CostOverride, REMEMBERED_COSTS);
    }
    for (int p = 0; p < n; p++) {
        int next = tour[(p + 1) % n];
        bool forced = problem_is_forced(problem, tour[p], next);
        ring.stops[p] = (Stop){tour[p], forced ? -INFINITY : ring_cost(&ring, tour[p], next)};
        ring.position[tour[p]] = p;
    }
    ring.saved = g_memdup2(ring.stops, n * sizeof(Stop));
    return ring;
}

void ring_clear(Ring *ring)
{
    g_free(ring->stops);
    g_free(ring->position);
    g_free(ring->saved);
    g_free(ring->scratch);
    g_free(ring->remembered);
    g_array_unref(ring->changed);
}

static double sum_unforced(const Stop *stops, int count)
{
    double sum = 0;
    for (int s = 0; s < count; s++) {
        sum += isfinite(stops[s].onward) ? stops[s].onward : 0;
    }
    return sum;
}

double ring_gain(const Ring *ring)
{
    return sum_unforced(ring->saved, ring->n) - sum_unforced(ring->stops, ring->n);
}

/* Leaves the last stop's onward cost for the caller to set. */
static void read_stretch(const Ring *ring, Stretch stretch, Stop *out)
{
    if (!stretch.reversed) {
        int unwrapped = MIN(stretch.length, ring->n - stretch.first);
        memcpy(out, ring->stops + stretch.first, unwrapped * sizeof *out);
        memcpy(out + unwrapped, ring->stops, (stretch.length - unwrapped) * sizeof *out);
        return;
    }
    int at = ring_wrap(ring, stretch.first + stretch.length - 1);
    for (int s = 0; s < stretch.length; s++) {
        int before = at > 0 ? at - 1 : ring->n - 1;
        out[s] = (Stop){ring->stops[at].agent, ring->stops[before].onward};
        at = before;
    }
}

static void write_stops(Ring *ring, int first, const Stop *stops, int count)
{
    memcpy(ring->stops + first, stops, count * sizeof *stops);
    int *position = ring->position;
    for (int s = 0; s < count; s++) {
        position[stops[s].agent] = first + s;
    }
    ring->moved += count;
}

/* Writes at most as far as the array's end, and returns how many that was. */
static int replace_stops(Ring *ring, int first, const Stop *stops, int count)
{
    Stretch changed = {first, MIN(count, ring->n - first), false};
    write_stops(ring, first, stops, changed.length);
    g_array_append_val(ring->changed, changed);
    return changed.length;
}

void ring_rearrange(Ring *ring, const Stretch *stretches, int count)
{
    int longest = 0;
    for (int s = 1; s < count; s++) {
        longest = stretches[s].length > stretches[longest].length ? s : longest;
    }
    /* The longest stays put; if it is reversed, the whole list is read the other way. */
    Stretch fixed = stretches[longest];
    int start = ring_wrap(ring, fixed.first + fixed.length - 1);
    Stop *last = ring->scratch;
    *last = ring->stops[start];
    for (int s = 1; s < count; s++) {
        Stretch stretch = stretches[(longest + (fixed.reversed ? count - s : s)) % count];
        stretch.reversed = stretch.reversed != fixed.reversed;
        read_stretch(ring, stretch, last + 1);
        last->onward = ring_cost(ring, last->agent, last[1].agent);
        last += stretch.length;
    }
    last->onward = ring_cost(ring, last->agent, ring->stops[fixed.first].agent);
    int total = ring->n - fixed.length + 1;
    int written = replace_stops(ring, start, ring->scratch, total);
    if (written < total) {
        replace_stops(ring, 0, ring->scratch + written, total - written);
    }
}

static int compare_stretches(const void *a, const void *b)
{
    return ((const Stretch *)a)->first - ((const Stretch *)b)->first;
}

/* Changes overlap a lot, so they are put in order and each stop is copied once. */
static void settle(Ring *ring, bool keep)
{
    g_array_sort(ring->changed, compare_stretches);
    int done = 0;
    for (guint c = 0; c < ring->changed->len; c++) {
        Stretch changed = g_array_index(ring->changed, Stretch, c);
        int first = MAX(done, changed.first);
        done = MAX(done, changed.first + changed.length);
        if (keep) {
            memcpy(ring->saved + first, ring->stops + first, (done - first) * sizeof(Stop));
        } else {
            write_stops(ring, first, ring->saved + first, done - first);
        }
    }
    g_array_set_size(ring->changed, 0);
}

void ring_save(Ring *ring)
{
    settle(ring, true);
}

void ring_restore(Ring *ring)
{
    settle(ring, false);
}
