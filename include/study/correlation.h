/* How an agent's potential goes with its cheapest links: the statistic of the paper's Fig. 2. */
#pragma once

#include "model/problem.h"

/* Of `count` pairs: the means, and the sums of products of the deviations from them. */
typedef struct {
    double count;
    double mean_x, mean_y;
    double xx, xy, yy;
} Moments;

Moments moments_of(const double *x, const double *y, int count);

/* The moments of both sets of pairs together. */
Moments moments_pool(Moments a, Moments b);

/* NAN where x or y does not vary. */
double moments_pearson(Moments moments);
double moments_sd_y(Moments moments);

/* For each of the first `agents`, means[i] becomes the mean of its cheapest 5 % of links (one at
 * least). Returns the sum of their very cheapest. scratch holds 2 n. */
double cheap_link_means(const Problem *problem, int agents, double *means, double *scratch);
