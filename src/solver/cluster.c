#include "solver/cluster.h"

#include "model/disjoint.h"

/* Each pass merges what is joined by at least this share of the heaviest join left. */
static const double PASS_SHARE = 0.75;
static const double LEAST_WEIGHT = 1e-3;

/* A cluster round a visited one is visited too if it is this much larger, or its cut lighter. */
static const double NOTABLY_LARGER = 1.5;
static const double NOTABLY_LIGHTER = 0.15;

typedef struct {
    int size;
    int last; /* its nodes are a list from the root to here */
    bool odd;
    double cut;
    int visited_size; /* of the largest visited cluster within, or 0 */
    double visited_cut;
} Cluster;

typedef struct {
    const CutGraph *graph;
    int *root;
    int *next;
    int *first_end; /* end 2e is at edges[e].from, and end 2e + 1 at edges[e].to */
    int *next_end;
    int *side;
    Cluster *clusters;
    double limit;
    bool any_parity;
    CutVisitor *visit;
    void *data;
} Merging;

static double weight_between(Merging *merging, int small, int large)
{
    double weight = 0;
    for (int node = small; node >= 0; node = merging->next[node]) {
        for (int end = merging->first_end[node]; end >= 0; end = merging->next_end[end]) {
            const CutEdge *edge = &merging->graph->edges[end / 2];
            const int other = end % 2 == 0 ? edge->to : edge->from;
            weight += disjoint_find(merging->root, other) == large ? edge->weight : 0;
        }
    }
    return weight;
}

static void visit_if_light(Merging *merging, int root)
{
    Cluster *cluster = &merging->clusters[root];
    const bool fresh = cluster->size >= NOTABLY_LARGER * cluster->visited_size ||
                       cluster->cut < cluster->visited_cut - NOTABLY_LIGHTER;
    if (cluster->cut < merging->limit && (cluster->odd || merging->any_parity) && fresh) {
        int count = 0;
        for (int node = root; node >= 0; node = merging->next[node]) {
            merging->side[count++] = node;
        }
        merging->visit(merging->side, count, merging->data);
        cluster->visited_size = cluster->size;
        cluster->visited_cut = cluster->cut;
    }
}

static void merge(Merging *merging, int a, int b)
{
    const int large = merging->clusters[a].size >= merging->clusters[b].size ? a : b;
    const int small = a + b - large;
    Cluster *whole = &merging->clusters[large];
    const Cluster *part = &merging->clusters[small];
    whole->cut += part->cut - 2 * weight_between(merging, small, large);
    whole->size += part->size;
    whole->odd ^= part->odd;
    if (part->visited_size > whole->visited_size) {
        whole->visited_size = part->visited_size;
        whole->visited_cut = part->visited_cut;
    }
    merging->next[whole->last] = small;
    whole->last = part->last;
    merging->root[small] = large;
    visit_if_light(merging, large);
}

/* Renames the joins' ends to their clusters and adds up parallel ones. Returns how many remain. */
static int gather_joins(Merging *merging, CutEdge *joins, int count)
{
    const int nodes = merging->graph->node_count;
    g_autofree int *start = g_new0(int, nodes + 1);
    g_autofree CutEdge *sorted = g_new0(CutEdge, count + 1);
    int between = 0;
    for (int e = 0; e < count; e++) {
        const int a = disjoint_find(merging->root, joins[e].from);
        const int b = disjoint_find(merging->root, joins[e].to);
        joins[between] = (CutEdge){MIN(a, b), MAX(a, b), joins[e].weight};
        start[MIN(a, b) + 1] += a != b;
        between += a != b;
    }
    for (int node = 0; node < nodes; node++) {
        start[node + 1] += start[node];
    }
    for (int e = 0; e < between; e++) {
        sorted[start[joins[e].from]++] = joins[e];
    }
    g_autofree int *latest = g_new0(int, nodes);
    int kept = 0;
    for (int e = 0; e < between; e++) {
        CutEdge *earlier = &joins[latest[sorted[e].to]];
        if (kept > 0 && earlier->from == sorted[e].from && earlier->to == sorted[e].to) {
            earlier->weight += sorted[e].weight;
        } else {
            latest[sorted[e].to] = kept;
            joins[kept++] = sorted[e];
        }
    }
    return kept;
}

static void merge_all(Merging *merging, CutEdge *joins, int count)
{
    enum { STEPS_PER_PASS = 4 };
    double threshold = 1;
    while (count > 0 && threshold > LEAST_WEIGHT) {
        const double floor = threshold * PASS_SHARE;
        for (int step = STEPS_PER_PASS - 1; step >= 0; step--) {
            const double least = floor + (threshold - floor) * step / STEPS_PER_PASS;
            for (int e = 0; e < count; e++) {
                if (joins[e].weight < least) {
                    continue;
                }
                const int a = disjoint_find(merging->root, joins[e].from);
                const int b = disjoint_find(merging->root, joins[e].to);
                if (a != b) {
                    merge(merging, a, b);
                }
            }
        }
        count = gather_joins(merging, joins, count);
        threshold = 0;
        for (int e = 0; e < count; e++) {
            threshold = MAX(threshold, joins[e].weight);
        }
    }
}

void cluster_visit(const CutGraph *graph, const bool *odd, double limit, CutVisitor *visit,
                   void *data)
{
    const int nodes = graph->node_count;
    g_autofree int *root = disjoint_new(nodes);
    g_autofree int *next = g_new0(int, nodes);
    g_autofree int *first_end = g_new0(int, nodes);
    g_autofree int *next_end = g_new0(int, 2 * (size_t)graph->edge_count + 1);
    g_autofree int *side = g_new0(int, nodes);
    g_autofree Cluster *clusters = g_new0(Cluster, nodes);
    g_autofree CutEdge *joins = g_new0(CutEdge, graph->edge_count + 1);
    for (int node = 0; node < nodes; node++) {
        next[node] = first_end[node] = -1;
        clusters[node] = (Cluster){.size = 1, .last = node, .odd = odd != NULL && odd[node]};
    }
    int count = 0;
    for (int e = 0; e < graph->edge_count; e++) {
        const CutEdge edge = graph->edges[e];
        if (edge.weight <= 0 || edge.from == edge.to) {
            continue;
        }
        for (int end = 2 * e; end <= 2 * e + 1; end++) {
            const int node = end % 2 == 0 ? edge.from : edge.to;
            next_end[end] = first_end[node];
            first_end[node] = end;
            clusters[node].cut += edge.weight;
        }
        joins[count] = edge;
        count += MAX(edge.from, edge.to) < nodes - 1;
    }
    Merging merging = {graph,    root,  next,        first_end, next_end, side,
                       clusters, limit, odd == NULL, visit,     data};
    merge_all(&merging, joins, count);
}
