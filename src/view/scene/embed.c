/* A map from a table of distances, by classical scaling on a few pivots (Brandes and Pich). */
#include "model/kind.h"
#include "model/route.h"
#include "view/scene/cache.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_eigen.h>
#include <gsl/gsl_statistics_double.h>

enum { FEWEST_AGENTS = 8, MOST_PIVOTS = 40 };

/* Below this correlation of costs and distances on it, a map would mislead. */
static const double LEAST_FIT = 0.9;

static int pivot(int index, int pivots, int n)
{
    return (int)((long)index * n / pivots);
}

/* n rows of the costs to each pivot, or false if one is no distance. */
static bool fill_distances(const Problem *problem, int n, int pivots, double *distances)
{
    for (int i = 0; i < n; i++) {
        for (int p = 0; p < pivots; p++) {
            int j = pivot(p, pivots, n);
            const double both_ways = problem_cost(problem, i, problem->rows + j) +
                                     problem_cost(problem, j, problem->rows + i);
            double cost = i == j ? 0 : problem_shown(problem, both_ways / 2);
            if (!(cost >= 0 && cost < 1e50)) {
                return false;
            }
            distances[(size_t)i * pivots + p] = cost;
        }
    }
    return true;
}

static void subtract_mean(gsl_vector_view values)
{
    gsl_vector *vector = &values.vector;
    gsl_vector_add_constant(vector, -gsl_stats_mean(vector->data, vector->stride, vector->size));
}

/* False where the points would lie on a line. */
static bool project(gsl_matrix *centred, Vec *places)
{
    size_t pivots = centred->size2;
    gsl_matrix *gram = gsl_matrix_calloc(pivots, pivots);
    gsl_matrix *axes = gsl_matrix_alloc(pivots, pivots);
    gsl_vector *values = gsl_vector_alloc(pivots);
    gsl_eigen_symmv_workspace *work = gsl_eigen_symmv_alloc(pivots);
    gsl_blas_dgemm(CblasTrans, CblasNoTrans, 1, centred, centred, 0, gram);
    gsl_eigen_symmv(gram, values, axes, work);
    gsl_eigen_symmv_sort(values, axes, GSL_EIGEN_SORT_VAL_DESC);

    double first = pow(gsl_vector_get(values, 0), 0.25);
    double second = pow(gsl_vector_get(values, 1), 0.25);
    bool flat = !(second > 0.1 * first);
    for (size_t i = 0; !flat && i < centred->size1; i++) {
        for (size_t p = 0; p < pivots; p++) {
            places[i].x += gsl_matrix_get(centred, i, p) * gsl_matrix_get(axes, p, 0) / first;
            places[i].y += gsl_matrix_get(centred, i, p) * gsl_matrix_get(axes, p, 1) / second;
        }
    }
    gsl_eigen_symmv_free(work);
    gsl_vector_free(values);
    gsl_matrix_free(axes);
    gsl_matrix_free(gram);
    return !flat;
}

Vec *embed_costs(const Problem *problem)
{
    int n = problem->kind->one_cycle ? route_cities(problem) : problem->n;
    int pivots = MIN(n, MOST_PIVOTS);
    size_t count = (size_t)n * pivots;
    g_autofree double *distances = g_new(double, count);
    if (n < FEWEST_AGENTS || !fill_distances(problem, n, pivots, distances)) {
        return NULL;
    }
    g_autofree double *scratch = g_memdup2(distances, count * sizeof *distances);
    gsl_matrix_view centred = gsl_matrix_view_array(scratch, n, pivots);
    gsl_matrix_mul_elements(&centred.matrix, &centred.matrix);
    for (int i = 0; i < n; i++) {
        subtract_mean(gsl_matrix_row(&centred.matrix, i));
    }
    for (int p = 0; p < pivots; p++) {
        subtract_mean(gsl_matrix_column(&centred.matrix, p));
    }
    g_autofree Vec *places = g_new0(Vec, n);
    if (!project(&centred.matrix, places)) {
        return NULL;
    }
    for (size_t at = 0; at < count; at++) {
        Vec a = places[at / pivots];
        Vec b = places[pivot((int)(at % pivots), pivots, n)];
        scratch[at] = hypot(a.x - b.x, a.y - b.y);
    }
    bool fits = gsl_stats_correlation(distances, 1, scratch, 1, count) >= LEAST_FIT;
    return fits ? g_steal_pointer(&places) : NULL;
}
