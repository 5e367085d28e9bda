/* Lin and Kernighan's search: a chain of 2-opt and Or-opt moves that goes on while it gains. */
#pragma once

#include "solver/tour/partners.h"
#include "solver/tour/tour_array.h"

enum { CHAIN_DEPTH = 25, CHAIN_STRETCHES = 2 * CHAIN_DEPTH + 1 };

/* The tour with one link cut, as stretches of the array. The array is not touched while searching.
 */
typedef struct {
    int count;
    Stretch stretches[CHAIN_STRETCHES];
} Path;

typedef struct {
    Path path;    /* closing it gives the better tour */
    double gain;  /* 0 if none was found */
    double size;  /* the sum of the costs behind gain, without their signs */
    int64_t work; /* steps tried */
} Chain;

/* The best closing of the first chain that gains, among those that start at a link of agent. */
void lin_kernighan_search(const TourArray *array, const Partners *partners, int agent,
                          Chain *chain);
