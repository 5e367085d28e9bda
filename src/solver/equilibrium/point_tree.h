/* A k-d tree over a problem's points, so that finding an agent's cheap links need not visit all. */
#pragma once

#include "model/problem.h"

typedef struct PointTree PointTree;

/* NULL where distance says nothing about cost: tables, and maximising. */
PointTree *point_tree_new(const Problem *problem);
void point_tree_free(PointTree *tree);

/* Call whenever top has changed. */
void point_tree_set_tops(PointTree *tree, const double *top);

/* Lists, in no order, every j whose unedited cost from i may be below own + top[j]. */
int point_tree_near(const PointTree *tree, int i, double own, int *found);
