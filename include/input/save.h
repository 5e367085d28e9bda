/* Problems as text that problem_load reads back. Failed writes show in ferror(stream). */
#pragma once

#include "model/problem.h"

#include <stdio.h>

#define INSTANCE_SUFFIX ".fermi"

/* A saved instance: the kind, degrees, labels, points, costs, and forbidden, forced and edited
 * links, in a form that a person can edit. */
void problem_write_instance(const Problem *problem, FILE *stream);

/* E as a bare CSV matrix, in the user's sign and at full precision: rows by columns for a
 * bipartite problem, "inf" for a forbidden link, and 0 on a diagonal that plays no part. */
void problem_write_costs(const Problem *problem, FILE *stream);
