/* Each instruction set that this machine runs, against plain arithmetic and the portable path. */
#include "model/random.h"
#include "solver/equilibrium/kernels.h"
#include "support/support.h"

#include <math.h>
#include <string.h>

/* Every length up to this is tried, so that each remainder of a vector's width is. */
enum { LONGEST = 70 };

typedef struct {
    double v[LONGEST], w[LONGEST], combined[LONGEST], scaled[LONGEST], least[LONGEST];
    double dot, minimum;
    int below[LONGEST + 16];
    int below_count;
} Results;

static const double STEP = 0.37;

static void run_kernels(const Kernels *kernels, const double *a, const double *b, int count,
                        Results *results)
{
    memset(results, 0, sizeof *results);
    kernels->fermi(a, b, STEP, count, results->v, results->w);
    kernels->combine(results->combined, a, STEP, b, count);
    kernels->scale(results->scaled, a, b, count);
    kernels->lower(results->least, a, STEP, count);
    results->dot = kernels->dot(a, b, count);
    results->minimum = kernels->minimum(a, count);
    results->below_count = kernels->below(a, b, STEP, count / 5, count, results->below);
}

static void assert_plain(const Results *results, const double *a, const double *b, int count)
{
    double dot = 0;
    double minimum = INFINITY;
    int below = 0;
    for (int at = 0; at < count; at++) {
        const double u = a[at] - STEP * b[at];
        assert_relative(results->v[at], 1 / (1 + exp(u)), 1e-12);
        assert_relative(results->w[at], 1 / (2 + 2 * cosh(u)), 1e-12);
        assert_true(results->combined[at] == a[at] + STEP * b[at]);
        assert_true(results->scaled[at] == a[at] * b[at]);
        assert_true(results->least[at] == MIN(0, a[at] - STEP));
        dot += a[at] * b[at];
        minimum = MIN(minimum, a[at]);
        if (at >= count / 5 && a[at] < STEP + b[at]) {
            assert_int_equal(results->below[below++], at);
        }
    }
    assert_close(results->dot, dot, 1e-9);
    assert_true(results->minimum == minimum);
    assert_int_equal(results->below_count, below);
}

static void every_path_is_right_and_gives_the_same_bits(void **state G_GNUC_UNUSED)
{
    g_autoptr(gsl_rng) random = random_new(1, 0);
    for (int count = 0; count <= LONGEST; count++) {
        double a[LONGEST];
        double b[LONGEST];
        for (int at = 0; at < LONGEST; at++) {
            a[at] = 80 * gsl_rng_uniform(random) - 40;
            b[at] = 80 * gsl_rng_uniform(random) - 40;
        }
        Results portable;
        run_kernels(kernels_for(KERNELS_PORTABLE), a, b, count, &portable);
        for (KernelPath path = KERNELS_PORTABLE; path < KERNEL_PATH_COUNT; path++) {
            if (kernels_for(path) != NULL) {
                Results results;
                run_kernels(kernels_for(path), a, b, count, &results);
                assert_plain(&results, a, b, count);
                assert_memory_equal(results.v, portable.v, sizeof results.v);
                assert_memory_equal(results.w, portable.w, sizeof results.w);
                assert_true(results.dot == portable.dot);
            }
        }
    }
}

static void forced_and_forbidden_links_give_no_nan(void **state G_GNUC_UNUSED)
{
    const double u[] = {-INFINITY, -1e300, 1e300, INFINITY};
    for (KernelPath path = KERNELS_PORTABLE; path < KERNEL_PATH_COUNT; path++) {
        if (kernels_for(path) == NULL) {
            print_message("this processor cannot run path %d\n", path);
            continue;
        }
        double v[G_N_ELEMENTS(u)];
        double w[G_N_ELEMENTS(u)];
        kernels_for(path)->fermi(u, u, 0, G_N_ELEMENTS(u), v, w);
        for (size_t at = 0; at < G_N_ELEMENTS(u); at++) {
            assert_close(v[at], u[at] < 0, 1e-40);
            assert_close(w[at], 0, 1e-40);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_path_is_right_and_gives_the_same_bits),
        cmocka_unit_test(forced_and_forbidden_links_give_no_nan),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
