/* Directed tours and paths, against all orders of the cities. */
#include "input/save.h"
#include "model/random.h"
#include "model/route.h"
#include "support/awkward.h"
#include "support/recipes.h"
#include "support/reference_data.h"
#include "support/support.h"

#include <gsl/gsl_permutation.h>

enum { MOST_CITIES = 7, COST_KINDS = 5 };

typedef struct {
    int n;
    double costs[MOST_CITIES][MOST_CITIES];
    Route route;
} Trip;

static Trip draw_trip(gsl_rng *random, int seed)
{
    Trip trip = {3 + (int)gsl_rng_uniform_int(random, MOST_CITIES - 2),
                 .route = {seed % 3 != 0, .open = seed % 2 == 0 || seed % 3 == 0}};
    trip.route.start = trip.route.open ? (int)gsl_rng_uniform_int(random, 3) : 0;
    trip.route.end = trip.route.open && gsl_rng_uniform(random) < 0.5 ? trip.n : 0;
    for (int i = 0; i < trip.n; i++) {
        for (int j = 0; j < trip.n; j++) {
            const double whole = (double)gsl_rng_uniform_int(random, 4);
            const double dice = gsl_rng_uniform(random);
            const double kinds[COST_KINDS] = {
                whole, dice, whole - 2, dice < 0.25 ? INFINITY : whole, dice < 0.3 ? 1e9 : whole};
            trip.costs[i][j] = i == j                          ? 0
                               : j < i && !trip.route.directed ? trip.costs[j][i]
                                                               : kinds[seed % COST_KINDS];
        }
    }
    return trip;
}

/* INFINITY where the order starts or ends elsewhere. */
static double length_of(const Trip *trip, const int *order)
{
    const Route *route = &trip->route;
    double length = (route->start > 0 && order[0] != route->start - 1) ||
                            (route->end > 0 && order[trip->n - 1] != route->end - 1)
                        ? INFINITY
                        : 0;
    for (int at = 0; at < trip->n - route->open; at++) {
        length += trip->costs[order[at]][order[(at + 1) % trip->n]];
    }
    return length;
}

static double shortest(const Trip *trip)
{
    gsl_permutation *orders = gsl_permutation_calloc(trip->n);
    double least = INFINITY;
    do {
        int order[MOST_CITIES] = {0};
        for (int at = 0; at < trip->n; at++) {
            order[at] = (int)orders->data[at];
        }
        least = fmin(least, length_of(trip, order));
    } while (gsl_permutation_next(orders) == GSL_SUCCESS);
    gsl_permutation_free(orders);
    return least;
}

/* By way of a saved instance, which must keep the direction and the ends. */
static Problem *load_trip(const Trip *trip, Error *error)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (int at = 0; at < trip->n * trip->n; at++) {
        g_string_append_printf(text, "%.17g%c", trip->costs[at / trip->n][at % trip->n],
                               (at + 1) % trip->n ? ',' : '\n');
    }
    g_autoptr(GString) options = g_string_new("format=table labels=none");
    g_string_append_printf(options, "%s%s", trip->route.directed ? " directed" : "",
                           trip->route.open ? " open" : "");
    if (trip->route.start > 0) {
        g_string_append_printf(options, " start=%d", trip->route.start);
    }
    if (trip->route.end > 0) {
        g_string_append_printf(options, " end=%d", trip->route.end);
    }
    g_autoptr(Problem) problem = load_bytes(text->str, text->len, options->str, error);
    if (problem == NULL) {
        return NULL;
    }
    g_autofree char *saved = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&saved, &size);
    problem_write_instance(problem, stream);
    fclose(stream);
    return load_bytes(saved, size, "", error);
}

static void routes_are_the_shortest_of_all_orders(G_GNUC_UNUSED void **state)
{
    for (int seed = 0; seed < instance_count(300); seed++) {
        g_autoptr(gsl_rng) random = random_new(seed, 0);
        const Trip trip = draw_trip(random, seed);
        const double least = shortest(&trip);
        Error error = {0};
        g_autoptr(Problem) problem = load_trip(&trip, &error);
        assert_ok(problem != NULL || isinf(least), &error);
        if (problem == NULL) {
            continue;
        }
        g_autoptr(Timeline) timeline =
            finished_run(problem, 0, seed % 7 == 0 ? TIMELINE_FILM : TIMELINE_RESULT);
        const Outcome *outcome = timeline_outcome(timeline);
        if (isinf(least)) {
            assert_null(outcome->solution.tour);
            continue;
        }
        assert_int_equal(outcome->status, STATUS_OPTIMAL);
        g_autofree int *stops = route_stops(problem, outcome->solution.tour);
        if (fabs(outcome->solution.cost - least) > 1e-9 ||
            fabs(length_of(&trip, stops) - least) > 1e-9) {
            fail_msg("seed %d: %.17g, where the least is %.17g", seed, outcome->solution.cost,
                     least);
        }
    }
}

static void paths_on_a_map_equal_those_of_its_table(G_GNUC_UNUSED void **state)
{
    for (int seed = 1; seed <= 6; seed++) {
        g_autoptr(Problem) map = random_problem("n=30 seed=%d start=%d", seed, seed);
        g_autoptr(Problem) table = random_problem("n=30 seed=%d start=%d directed", seed, seed);
        g_autoptr(Timeline) one = finished_run(map, 0, TIMELINE_RESULT);
        g_autoptr(Timeline) other = finished_run(table, 0, TIMELINE_RESULT);
        assert_int_equal(timeline_outcome(one)->status, STATUS_OPTIMAL);
        assert_relative(timeline_outcome(one)->solution.cost,
                        timeline_outcome(other)->solution.cost, 1e-12);
    }
}

static void tsplibs_directed_optima_are_proved(G_GNUC_UNUSED void **state)
{
    g_autoptr(GPtrArray) rows = reference_rows("directed_optima.csv");
    for (guint at = 0; at < rows->len; at++) {
        char *const *cells = rows->pdata[at];
        g_autoptr(Problem) problem = reference_problem(cells[0], "%s", "");
        g_autoptr(Timeline) timeline = finished_run(problem, 0, TIMELINE_RESULT);
        assert_int_equal(timeline_outcome(timeline)->status, STATUS_OPTIMAL);
        assert_close(timeline_outcome(timeline)->solution.cost, reference_number(cells, 2), 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(routes_are_the_shortest_of_all_orders),
        cmocka_unit_test(paths_on_a_map_equal_those_of_its_table),
        cmocka_unit_test(tsplibs_directed_optima_are_proved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
