#include "solver/cycles.h"

#include "model/disjoint.h"

static const double PART_LINK = 0.02;

int count_pieces(Links links, int n)
{
    g_autofree int *parent = disjoint_new(n);
    for (int l = 0; l < links.count; l++) {
        disjoint_join(parent, links.items[l].i, links.items[l].j);
    }
    int pieces = 0;
    for (int i = 0; i < n; i++) {
        pieces += parent[i] == i;
    }
    return pieces;
}

int *tour_of_cycle(Links cycle, int n)
{
    /* Knowing the sum of an agent's two neighbours, one gives the other. */
    g_autofree int *neighbour_sum = g_new0(int, n);
    int next = n;
    for (int l = 0; l < cycle.count; l++) {
        const Link link = cycle.items[l];
        neighbour_sum[link.i] += link.j;
        neighbour_sum[link.j] += link.i;
        next = link.i == 0 ? MIN(next, link.j) : next;
    }
    int *tour = g_new0(int, n);
    for (int at = 1; at < n; at++) {
        tour[at] = next;
        next = neighbour_sum[next] - tour[at - 1];
    }
    return tour;
}

Links part_links_of(const ThermalState *state)
{
    Links parts = {g_new(Link, state->likely_count + 1), 0};
    for (int l = 0; l < state->likely_count; l++) {
        const LikelyLink likely = state->likely[l];
        /* Among many equal links each V is small, but no r is large. */
        const bool shared = likely.v < 0.5 && likely.v > 1e-4 && state->undecided == 0;
        if ((likely.v > PART_LINK && likely.v < 1 - PART_LINK) || shared) {
            parts.items[parts.count++] = likely.link;
        }
    }
    return parts;
}

bool has_odd_cycle(Links links, int n)
{
    /* Each agent has two copies, and a link joins opposite ones. */
    g_autofree int *parent = disjoint_new(2 * n);
    for (int l = 0; l < links.count; l++) {
        const Link link = links.items[l];
        disjoint_join(parent, link.i, n + link.j);
        disjoint_join(parent, n + link.i, link.j);
        if (disjoint_find(parent, link.i) == disjoint_find(parent, n + link.i)) {
            return true;
        }
    }
    return false;
}
