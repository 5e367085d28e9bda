/* Light cuts found by merging each cluster into the neighbour that takes most of its cut.
 * It misses some cuts that a Gomory-Hu tree finds, but takes almost linear time. */
#pragma once

#include "solver/proof/cut_tree.h"

#include <stdbool.h>

/* Visits clusters whose cut weighs less than limit, leaving out those much like one visited before.
 * Where `odd` is given, a cluster must hold an odd number of the nodes that it marks, or be made
 * odd by one more node, one fewer, or a tooth. The last node is the ground, and is in no cluster.
 */
void cluster_visit(const CutGraph *graph, const bool *odd, double limit, CutVisitor *visit,
                   void *data);
