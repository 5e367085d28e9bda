/* The laws from which random costs are drawn. */
#pragma once

typedef enum {
    COSTS_UNIFORM,     /* on [0, 1) */
    COSTS_EXPONENTIAL, /* of mean 1 */
    COSTS_PLANE,       /* distances between points in the unit square */
    COSTS_INTEGER,     /* 1 to 10, so that optima tie */
    COSTS_GAUSSIAN,    /* of mean 0 and variance 1 */
    COSTS_ROOT,        /* the square root of a uniform number: cheap links are rare */
    COSTS_SQUARE,      /* the square of a uniform number: cheap links are common */
    COSTS_COUNT,
} Distribution;

/* As --costs spells it. */
const char *distribution_name(Distribution distribution);
