#include "solver/equilibrium/sets.h"
#include "model/random.h"

#include <stdlib.h>
#include <string.h>

/* So few are sorted faster by insertion. */
enum { SHORT_ROW = 32 };

static int compare_agents(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

void agents_sort(int *agents, int count)
{
    if (count > SHORT_ROW) {
        qsort(agents, count, sizeof *agents, compare_agents);
        return;
    }
    for (int next = 1; next < count; next++) {
        const int agent = agents[next];
        int at = next;
        for (; at > 0 && agents[at - 1] > agent; at--) {
            agents[at] = agents[at - 1];
        }
        agents[at] = agent;
    }
}

static void clear_element(void *set)
{
    set_clear(set);
}

GArray *set_array_new(void)
{
    GArray *sets = g_array_new(FALSE, TRUE, sizeof(SetPotential));
    g_array_set_clear_func(sets, clear_element);
    return sets;
}

SetPotential set_copy(const SetPotential *set)
{
    SetPotential copy = *set;
    copy.nodes = g_memdup2(set->nodes, set->node_count * sizeof *set->nodes);
    copy.teeth = links_copy(set->teeth);
    links_sort(copy.teeth);
    return copy;
}

void set_clear(SetPotential *set)
{
    g_clear_pointer(&set->nodes, g_free);
    links_clear(&set->teeth);
}

bool set_equal(const SetPotential *a, const SetPotential *b)
{
    return a->limit == b->limit && a->node_count == b->node_count &&
           a->teeth.count == b->teeth.count &&
           memcmp(a->nodes, b->nodes, a->node_count * sizeof *a->nodes) == 0 &&
           (a->teeth.count == 0 ||
            memcmp(a->teeth.items, b->teeth.items, a->teeth.count * sizeof(Link)) == 0);
}

bool set_holds(const SetPotential *set, int agent)
{
    int low = 0;
    int high = set->node_count;
    while (low < high) {
        const int middle = (low + high) / 2;
        if (set->nodes[middle] < agent) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < set->node_count && set->nodes[low] == agent;
}

int set_uses(const SetPotential *set, Link link)
{
    if (links_contain(set->teeth, link)) {
        return link.i == link.j ? 2 : 1;
    }
    return link.i != link.j && set_holds(set, link.i) && set_holds(set, link.j);
}

double tie_break_of(TieBreak ties, Link link)
{
    if (ties.size == 0) {
        return 0;
    }
    /* A hash, since a generator could not be asked for one link. */
    const uint64_t key = ((uint64_t)link.i << 32 | (uint64_t)link.j) + random_mix(ties.seed);
    return ties.size * 0x1p-53 * (double)(random_mix(key) >> 11);
}
