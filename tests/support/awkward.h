/* Small random problems with awkward costs and rules, and their optimum by exhaustive search. */
#pragma once

#include "model/problem.h"
#include "model/random.h"

typedef enum {
    AWKWARD_PLAIN, /* distances in the unit square */
    AWKWARD_TIED,  /* from 0 to 3, whole */
    AWKWARD_SIGNED,
    AWKWARD_TINY,        /* near 1e-9 */
    AWKWARD_VAST,        /* near 1e12 */
    AWKWARD_NINE_DIGITS, /* equal to nine digits */
    AWKWARD_INT_MAX,     /* whole and small, but for many of 2147483647 */
    AWKWARD_NO_LINK,     /* below 1, but for some of 1e30 */
    AWKWARD_COUNT,
} AwkwardCosts;

#define AWKWARD_NO_LINK_COST 1e30

/* A tour problem; some have forced or forbidden links, and may then admit no tour. */
Problem *awkward_tour(gsl_rng *random, int n, AwkwardCosts costs);

/* The same with unequal degrees, and now and then with loops, upper limits or two sides. */
Problem *awkward_factor(gsl_rng *random, int n, AwkwardCosts costs);

/* Every link that is not forbidden, sorted, for the caller to clear. */
Links allowed_links(const Problem *problem);

bool is_one_cycle(Links links, int n);

/* Embed it as a first member, to be shown every valid configuration. */
typedef struct Visitor Visitor;
struct Visitor {
    void (*visit)(Visitor *self, Links links);
};
void visit_configurations(const Problem *problem, Visitor *visitor);

/* FERMISCOPE_INSTANCES, or else the usual count. */
int instance_count(int usual);

/* The least cost, or INFINITY if nothing is valid. For up to nine agents or so. */
double exhaustive_optimum(const Problem *problem);
