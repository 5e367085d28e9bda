#include "solver/sets.h"

#include <string.h>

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
    /* A hash (SplitMix64's finaliser), since a generator could not be asked for one link. */
    uint64_t bits = ((uint64_t)link.i << 32 | (uint64_t)link.j) + ties.seed * 0x9E3779B97F4A7C15U;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
    return ties.size * 0x1p-53 * (double)((bits ^ bits >> 31) >> 11);
}
