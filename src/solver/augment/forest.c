#include "solver/augment/forest.h"

BlossomForest forest_new(Matching *matching)
{
    const int n = matching->vertex_count;
    const int room = n + n / 2 + 1;
    BlossomForest forest = {matching, g_new0(Blossom, room), g_new0(Site, n + 1),
                            g_array_new(FALSE, FALSE, sizeof(int)), 0};
    for (int v = 0; v < n; v++) {
        const int edge = matching->vertices[v].edge;
        const int mate =
            edge == NO_MATE ? NO_MATE : 2 * edge + (matching->edges[edge].ends[0] == v);
        forest.blossoms[v] = (Blossom){
            .parent = -1, .first = v, .last = v, .size = 1, .group = v, .mate = mate, .bare = v};
        forest.sites[v] =
            (Site){.potential = matching->vertices[v].potential, .group = v, .group_owner = v};
    }
    for (int b = room - 1; b >= n; b--) {
        g_array_append_val(forest.unused, b);
    }
    return forest;
}

void forest_set_slope(BlossomForest *forest, int blossom, Slope slope)
{
    Blossom *own = &forest->blossoms[blossom];
    const Whole change = forest_drift(forest, own->slope) - forest_drift(forest, slope);
    forest->sites[own->group].group_offset += change;
    own->lambda += 2 * change;
    own->slope = slope;
}

static void regroup(BlossomForest *forest, const Blossom *kid, int group, Whole change)
{
    for (int left = kid->size, v = kid->first; left > 0; left--, v = forest->sites[v].next) {
        forest->sites[v].group = group;
        forest->sites[v].potential += change;
    }
}

int forest_shrink(BlossomForest *forest, const int *kids, const int *ways, int count)
{
    const int blossom = g_array_index(forest->unused, int, --forest->unused->len);
    const Blossom *base = &forest->blossoms[kids[0]];
    const Blossom *largest = base;
    for (int k = 0; k < count; k++) {
        forest_set_slope(forest, kids[k], OUTSIDE);
        largest =
            forest->blossoms[kids[k]].size > largest->size ? &forest->blossoms[kids[k]] : largest;
    }
    Blossom *own = &forest->blossoms[blossom];
    *own = (Blossom){.parent = -1,
                     .kids = g_memdup2(kids, count * sizeof *kids),
                     .ways = g_memdup2(ways, count * sizeof *ways),
                     .kid_count = count,
                     .first = base->first,
                     .group = largest->group,
                     .mate = base->mate,
                     .bare = base->bare};
    for (int k = 0; k < count; k++) {
        Blossom *kid = &forest->blossoms[kids[k]];
        if (kid != largest) {
            regroup(forest, kid, own->group,
                    forest->sites[kid->group].group_offset -
                        forest->sites[own->group].group_offset);
        }
        if (k > 0) {
            forest->sites[own->last].next = kid->first;
        }
        own->last = kid->last;
        own->size += kid->size;
        kid->parent = blossom;
    }
    forest->sites[own->group].group_owner = blossom;
    return blossom;
}

int forest_place_of(const BlossomForest *forest, int blossom, int vertex)
{
    const int kid = forest_top(forest, vertex);
    int place = 0;
    while (forest->blossoms[blossom].kids[place] != kid) {
        place++;
    }
    return place;
}

int forest_open(BlossomForest *forest, int blossom)
{
    const Blossom *own = &forest->blossoms[blossom];
    for (int k = 0; k < own->kid_count; k++) {
        Blossom *kid = &forest->blossoms[own->kids[k]];
        if (kid->group != own->group) {
            regroup(forest, kid, kid->group, 0);
            forest->sites[kid->group].group_offset = forest->sites[own->group].group_offset;
        }
        forest->sites[kid->group].group_owner = own->kids[k];
        kid->parent = -1;
    }
    const int base = forest_place_of(
        forest, blossom, own->mate == NO_MATE ? own->bare : dart_head(forest, own->mate ^ 1));
    forest->blossoms[own->kids[base]].mate = own->mate;
    forest->blossoms[own->kids[base]].bare = own->bare;
    for (int step = 1; step < own->kid_count; step += 2) {
        const int place = (base + step) % own->kid_count;
        forest->blossoms[own->kids[place]].mate = own->ways[place];
        forest->blossoms[own->kids[(place + 1) % own->kid_count]].mate = own->ways[place] ^ 1;
    }
    return base;
}

void forest_release(BlossomForest *forest, int blossom)
{
    g_free(forest->blossoms[blossom].kids);
    g_free(forest->blossoms[blossom].ways);
    forest->blossoms[blossom] = (Blossom){.parent = -1};
    g_array_append_val(forest->unused, blossom);
}

/* Opens an outermost blossom down to its vertices, depth first. */
static void unfold(BlossomForest *forest, int top, GArray *stack)
{
    GArray *sets = forest->matching->sets;
    forest_set_slope(forest, top, OUTSIDE);
    forest->blossoms[top].tree = -1; /* from here on, the set that holds it */
    g_array_append_val(stack, top);
    while (stack->len > 0) {
        const int blossom = g_array_index(stack, int, --stack->len);
        const Blossom *own = &forest->blossoms[blossom];
        int set = own->tree;
        if (own->kid_count == 0) {
            Vertex *vertex = &forest->matching->vertices[blossom];
            *vertex =
                (Vertex){forest_potential(forest, blossom),
                         own->mate == NO_MATE ? NO_MATE : own->mate / 2, vertex->optional, set};
            continue;
        }
        if (own->lambda > 0) {
            g_array_append_vals(sets, &(BlossomSet){own->lambda, set, (int)sets->len + 1}, 1);
            set = (int)sets->len - 1;
        }
        forest_open(forest, blossom);
        for (int k = 0; k < own->kid_count; k++) {
            forest->blossoms[own->kids[k]].tree = set;
            g_array_append_val(stack, own->kids[k]);
        }
        forest_release(forest, blossom);
    }
}

void forest_finish(BlossomForest *forest)
{
    const int n = forest->matching->vertex_count;
    g_autoptr(GArray) tops = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(int));
    for (int v = 0; v < n; v++) {
        if (forest->sites[v].group == v) {
            g_array_append_val(tops, forest->sites[v].group_owner);
        }
    }
    for (guint at = 0; at < tops->len; at++) {
        unfold(forest, g_array_index(tops, int, at), stack);
    }
    BlossomSet *sets = (BlossomSet *)forest->matching->sets->data;
    for (int s = (int)forest->matching->sets->len - 1; s >= 0; s--) {
        if (sets[s].parent >= 0) {
            sets[sets[s].parent].end = MAX(sets[sets[s].parent].end, sets[s].end);
        }
    }
    g_free(forest->blossoms);
    g_free(forest->sites);
    g_array_unref(forest->unused);
}
