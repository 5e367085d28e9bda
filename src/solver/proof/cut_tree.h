/* Light cuts of a weighted graph: its components, and the edges of its Gomory-Hu tree. */
#pragma once

typedef struct {
    int from, to;
    double weight;
} CutEdge;

/* The last node is the ground: no side that is visited holds it. */
typedef struct {
    int node_count;
    const CutEdge *edges;
    int edge_count;
} CutGraph;

typedef void CutVisitor(const int *side, int count, void *data);

/* Visits each component of the edges that weigh more than threshold, and within it one side of
 * every Gomory-Hu cut that weighs less than limit. The work is bounded by a fraction of a second,
 * after which the cuts found so far are visited. */
void cut_visit_tree(const CutGraph *graph, double threshold, double limit, CutVisitor *visit,
                    void *data);
