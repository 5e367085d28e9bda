/* Outer potentials rise with the clock and inner ones fall. Each vertex waits for the first of its
 * edges to become tight, and looks again whenever its blossom's slope rises. */
#include "solver/augment/event_queue.h"
#include "solver/augment/forest.h"

#define NEVER ((Whole)1 << 125)

typedef struct {
    int blossom, next;
} TreeEntry;

typedef struct {
    BlossomForest forest;
    EventQueue events;
    int *first_dart, *darts;     /* those out of each vertex */
    int *tree_start;             /* by root: its newest entry, or -1 */
    GArray *entries;             /* of TreeEntry; some have left their tree */
    GArray *kids, *ways, *woken; /* of int: scratch */
    int roots, clock;
} Search;

static Blossom *blossom_at(const Search *search, int blossom)
{
    return &search->forest.blossoms[blossom];
}

static int head_top(const Search *search, int dart)
{
    return forest_top(&search->forest, dart_head(&search->forest, dart));
}

/* How long until a dart out of the vertex is tight. */
static inline Whole wait_for(const Search *search, int top, Whole potential, int dart)
{
    const BlossomForest *forest = &search->forest;
    const int other = head_top(search, dart);
    const int pace = forest->blossoms[top].slope + forest->blossoms[other].slope;
    if (pace <= 0 || other == top) {
        return NEVER;
    }
    const Whole slack = forest->matching->edges[dart / 2].cost - potential -
                        forest_potential(forest, dart_head(forest, dart));
    return slack >> (pace - 1);
}

static void schedule(Search *search, int vertex)
{
    BlossomForest *forest = &search->forest;
    const int top = forest_top(forest, vertex);
    const Slope slope = blossom_at(search, top)->slope;
    const Whole potential = forest_potential(forest, vertex);
    Whole wait = slope == OUTER && forest->matching->vertices[vertex].optional ? -potential : NEVER;
    for (int at = search->first_dart[vertex];
         slope != INNER && wait > 0 && at < search->first_dart[vertex + 1]; at++) {
        const Whole own = wait_for(search, top, potential, search->darts[at]);
        wait = MIN(wait, own);
    }
    forest->matching->work_left -= 1 + search->first_dart[vertex + 1] - search->first_dart[vertex];
    const int version = ++forest->sites[vertex].version;
    if (wait < NEVER) {
        event_queue_add(&search->events, (Event){forest->now + wait, vertex, version}, forest->now);
    }
}

static void wake(Search *search, int blossom)
{
    const Blossom *own = blossom_at(search, blossom);
    for (int left = own->size, v = own->first; left > 0; left--, v = search->forest.sites[v].next) {
        schedule(search, v);
    }
}

static void wake_listed(Search *search)
{
    for (guint at = 0; at < search->woken->len; at++) {
        wake(search, g_array_index(search->woken, int, at));
    }
    search->woken->len = 0;
}

static void join_tree(Search *search, int blossom, int tree, Slope slope)
{
    Blossom *own = blossom_at(search, blossom);
    const Whole now = search->forest.now;
    forest_set_slope(&search->forest, blossom, slope);
    own->tree = tree;
    g_array_append_vals(search->entries, &(TreeEntry){blossom, search->tree_start[tree]}, 1);
    search->tree_start[tree] = (int)search->entries->len - 1;
    if (slope == INNER && own->kid_count > 0) {
        event_queue_add(&search->events, (Event){own->lambda / 2, blossom, 0}, now);
    }
}

/* Gives an outer blossom a new mate, turns the path to its root round, and dissolves the tree. */
static void augment(Search *search, int blossom, int mate)
{
    const int tree = blossom_at(search, blossom)->tree;
    for (;;) {
        const int old = blossom_at(search, blossom)->mate;
        blossom_at(search, blossom)->mate = mate;
        if (old == NO_MATE) {
            break;
        }
        Blossom *inner = blossom_at(search, head_top(search, old));
        inner->mate = inner->back;
        blossom = head_top(search, inner->back);
        mate = inner->back ^ 1;
    }
    for (int at = search->tree_start[tree]; at >= 0;) {
        const TreeEntry entry = g_array_index(search->entries, TreeEntry, at);
        const Blossom *member = blossom_at(search, entry.blossom);
        if (member->slope != OUTSIDE && member->tree == tree) {
            g_array_append_vals(search->woken, &entry.blossom, member->slope == INNER);
            forest_set_slope(&search->forest, entry.blossom, OUTSIDE);
        }
        at = entry.next;
    }
    search->roots--;
}

static int way_up(const Search *search, int blossom)
{
    const Blossom *own = blossom_at(search, blossom);
    return own->slope == OUTER ? own->mate : own->back;
}

static int common_ancestor(Search *search, int a, int b)
{
    search->clock++;
    for (;;) {
        if (a >= 0 && blossom_at(search, a)->seen == search->clock) {
            return a;
        }
        if (a >= 0) {
            blossom_at(search, a)->seen = search->clock;
        }
        const int above =
            a < 0 || way_up(search, a) == NO_MATE ? -1 : head_top(search, way_up(search, a));
        a = b;
        b = above;
    }
}

/* The dart closes an odd cycle within one tree. */
static void shrink(Search *search, int dart)
{
    const int near = head_top(search, dart ^ 1);
    const int base = common_ancestor(search, near, head_top(search, dart));
    guint down = 0;
    for (int b = near; b != base; b = head_top(search, way_up(search, b))) {
        down++;
    }
    int *kids = (int *)g_array_set_size(search->kids, down + 1)->data;
    int *ways = (int *)g_array_set_size(search->ways, down + 1)->data;
    kids[down] = near;
    ways[down] = dart;
    for (; down > 0; down--) {
        ways[down - 1] = way_up(search, kids[down]) ^ 1;
        kids[down - 1] = head_top(search, ways[down - 1] ^ 1);
    }
    for (int b = head_top(search, dart); b != base; b = head_top(search, way_up(search, b))) {
        g_array_append_val(search->kids, b);
        g_array_append_vals(search->ways, (int[]){way_up(search, b)}, 1);
    }
    kids = (int *)search->kids->data;
    for (guint k = 0; k < search->kids->len; k++) {
        g_array_append_vals(search->woken, &kids[k], blossom_at(search, kids[k])->slope == INNER);
    }
    const int tree = blossom_at(search, base)->tree;
    join_tree(
        search,
        forest_shrink(&search->forest, kids, (int *)search->ways->data, (int)search->kids->len),
        tree, OUTER);
}

/* An inner blossom's lambda has fallen to 0. The even way round it stays in the tree. */
static void expand(Search *search, int blossom)
{
    BlossomForest *forest = &search->forest;
    const Blossom *own = blossom_at(search, blossom);
    const int count = own->kid_count;
    forest_set_slope(forest, blossom, OUTSIDE);
    const int base = forest_open(forest, blossom);
    int place = forest_place_of(forest, blossom, dart_head(forest, own->back ^ 1));
    const bool forwards = (base - place + count) % count % 2 == 0;
    for (int back = own->back;;) {
        blossom_at(search, own->kids[place])->back = back;
        join_tree(search, own->kids[place], own->tree, INNER);
        if (place == base) {
            break;
        }
        const int outer = (place + (forwards ? 1 : count - 1)) % count;
        join_tree(search, own->kids[outer], own->tree, OUTER);
        place = (outer + (forwards ? 1 : count - 1)) % count;
        back = forwards ? own->ways[outer] ^ 1 : own->ways[place];
    }
    for (int k = 0; k < count; k++) {
        g_array_append_vals(search->woken, &own->kids[k],
                            blossom_at(search, own->kids[k])->slope != INNER);
    }
    forest_release(forest, blossom);
}

/* The dart is tight, and leaves an outer blossom. */
static void follow(Search *search, int dart)
{
    const int from = head_top(search, dart ^ 1);
    const int to = head_top(search, dart);
    const int tree = blossom_at(search, from)->tree;
    Blossom *reached = blossom_at(search, to);
    if (reached->slope == OUTER && reached->tree == tree) {
        shrink(search, dart);
    } else if (reached->slope == OUTER) {
        augment(search, from, dart);
        augment(search, to, dart ^ 1);
    } else if (reached->mate == NO_MATE) {
        augment(search, from, dart);
        reached->mate = dart ^ 1;
    } else {
        const int beyond = head_top(search, reached->mate);
        reached->back = dart ^ 1;
        join_tree(search, to, tree, INNER);
        join_tree(search, beyond, tree, OUTER);
        g_array_append_val(search->woken, beyond);
    }
}

static void visit(Search *search, int vertex)
{
    BlossomForest *forest = &search->forest;
    const Whole potential = forest_potential(forest, vertex);
    int top = forest_top(forest, vertex);
    if (blossom_at(search, top)->slope == OUTER && forest->matching->vertices[vertex].optional &&
        potential == 0) {
        blossom_at(search, top)->bare = vertex;
        augment(search, top, NO_MATE);
    }
    for (int at = search->first_dart[vertex]; at < search->first_dart[vertex + 1]; at++) {
        if (wait_for(search, top, potential, search->darts[at]) == 0) {
            follow(search, search->darts[at] ^ (blossom_at(search, top)->slope != OUTER));
            top = forest_top(forest, vertex);
        }
    }
    schedule(search, vertex);
}

static bool is_stale(const Search *search, Event event)
{
    const Blossom *own = blossom_at(search, event.subject);
    if (event.subject < search->forest.matching->vertex_count) {
        return event.version != search->forest.sites[event.subject].version ||
               blossom_at(search, forest_top(&search->forest, event.subject))->slope == INNER;
    }
    return own->slope != INNER || own->lambda != 2 * event.time;
}

static MatchingEnd run_events(Search *search)
{
    Matching *matching = search->forest.matching;
    for (wake_listed(search); search->roots > 0; wake_listed(search)) {
        Event event = {0};
        const bool any = event_queue_take(&search->events, &event);
        if (any && is_stale(search, event)) {
            continue;
        }
        if (!any || event.time > matching->reach) {
            search->forest.now = matching->reach;
            matching->next_event = event.time;
            return MATCHING_OUT_OF_REACH;
        }
        if (event.time > search->forest.now &&
            (matching->work_left < 0 || atomic_load(matching->stop))) {
            return MATCHING_STOPPED;
        }
        search->forest.now = event.time;
        (event.subject < matching->vertex_count ? visit : expand)(search, event.subject);
    }
    return MATCHING_DONE;
}

MatchingEnd blossom_match(Matching *matching)
{
    const int n = matching->vertex_count;
    g_autofree int *first_dart = g_new0(int, n + 2);
    g_autofree int *darts = g_new0(int, 2 * (size_t)matching->edge_count + 1);
    g_autofree int *tree_start = g_new0(int, n + 1);
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(TreeEntry));
    g_autoptr(GArray) kids = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) ways = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) woken = g_array_new(FALSE, FALSE, sizeof(int));
    Search search = {forest_new(matching),
                     event_queue_new(),
                     first_dart,
                     darts,
                     tree_start,
                     entries,
                     kids,
                     ways,
                     woken,
                     0,
                     0};
    for (int dart = 0; dart < 2 * matching->edge_count; dart++) {
        first_dart[dart_head(&search.forest, dart) + 2]++;
    }
    for (int v = 2; v < n + 2; v++) {
        first_dart[v] += first_dart[v - 1];
    }
    for (int dart = 0; dart < 2 * matching->edge_count; dart++) {
        darts[first_dart[dart_head(&search.forest, dart) + 1]++] = dart ^ 1;
    }
    for (int v = 0; v < n; v++) {
        const Vertex *vertex = &matching->vertices[v];
        if (vertex->edge == NO_MATE && (!vertex->optional || vertex->potential < 0)) {
            tree_start[v] = -1;
            join_tree(&search, v, v, OUTER);
            g_array_append_val(woken, v);
            search.roots++;
        }
    }
    const MatchingEnd end = run_events(&search);
    event_queue_clear(&search.events);
    forest_finish(&search.forest);
    return end;
}
