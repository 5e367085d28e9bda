/* GSL's switch for its inline functions: an ensemble spends much of its time drawing costs. */
#define HAVE_INLINE

#include "model/build/assembly.h"

#include <gsl/gsl_randist.h>
#include <math.h>

enum { LARGEST_INTEGER = 10, TILE = 32 };

const char *distribution_name(Distribution distribution)
{
    static const char *const NAMES[COSTS_COUNT] = {"uniform",  "exponential", "plane", "integer",
                                                   "gaussian", "root",        "square"};
    return NAMES[distribution];
}

/* Maths libraries may differ in the last bit of a logarithm; a coarser grid hides that. */
static double on_grid(double value)
{
    return rint(value * 0x1p36) * 0x1p-36;
}

static inline double draw(gsl_rng *random, Distribution law)
{
    switch (law) {
    case COSTS_EXPONENTIAL:
        return on_grid(gsl_ran_exponential(random, 1));
    case COSTS_INTEGER:
        return (double)(1 + gsl_rng_uniform_int(random, LARGEST_INTEGER));
    case COSTS_GAUSSIAN:
        return on_grid(gsl_ran_gaussian_ziggurat(random, 1));
    case COSTS_ROOT:
        return sqrt(gsl_rng_uniform(random));
    case COSTS_SQUARE: {
        const double uniform = gsl_rng_uniform(random);
        return uniform * uniform;
    }
    default:
        return gsl_rng_uniform(random);
    }
}

void draw_points(gsl_rng *random, Point *points, int count)
{
    for (int i = 0; i < count; i++) {
        points[i].x = gsl_rng_uniform(random);
        points[i].y = gsl_rng_uniform(random);
    }
}

void draw_cells(gsl_rng *random, Distribution law, double sign, double *cells, size_t count)
{
    for (size_t at = 0; at < count; at++) {
        cells[at] = sign * (law == COSTS_UNIFORM ? gsl_rng_uniform(random) : draw(random, law));
    }
}

/* The diagonal comes last, so that loops leave the other costs as they were. */
void draw_symmetric(gsl_rng *random, Distribution law, double sign, double *table, int n,
                    size_t stride)
{
    for (int i = 0; i < n; i++) {
        draw_cells(random, law, sign, table + i * stride + i + 1, n - i - 1);
    }
    for (int first = 0; first < n; first += TILE) {
        for (int j = first + 1; j < n; j++) {
            for (int i = first; i < MIN(first + TILE, j); i++) {
                table[j * stride + i] = table[i * stride + j];
            }
        }
    }
    for (int i = 0; i < n; i++) {
        table[i * stride + i] = sign * draw(random, law);
    }
}

void draw_two_sides(gsl_rng *random, Distribution law, const Table *table)
{
    draw_cells(random, law, 1, table->values, (size_t)table->rows * table->columns);
}
