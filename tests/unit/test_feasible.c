/* Infeasible instances are found before annealing, and explained. */
#include "model/feasible.h"
#include "model/kind.h"
#include "model/random.h"
#include "support/glpk_reference.h"
#include "support/recipes.h"
#include "support/support.h"

#include <math.h>

enum { TRIALS = 3000 };

static int below(gsl_rng *random, int count)
{
    return (int)gsl_rng_uniform_int(random, count);
}

/* Degrees near those of a hidden subgraph, so that yes and no are both common and both close. */
static Problem *doubtful_problem(gsl_rng *random)
{
    const int n = 2 + below(random, 13);
    const int rows = below(random, 3) == 0 ? 1 + below(random, n - 1) : 0;
    const double density = below(random, 4) == 0 ? 1 : 0.15 + 0.5 * gsl_rng_uniform(random);
    const double used = gsl_rng_uniform(random);
    Error error = {0};
    Problem *problem =
        problem_new(rows > 0 ? &assignment_kind : &factor_kind, n, rows, METRIC_TABLE, &error);
    problem->loops = rows == 0 && below(random, 4) == 0;
    problem_set_k(problem, 0);
    for (int i = 0; i < (rows > 0 ? rows : n); i++) {
        for (int j = MAX(rows, i + !problem->loops); j < n; j++) {
            if (gsl_rng_uniform(random) >= density) {
                continue;
            }
            problem_set_cost(problem, i, j, 0);
            if (gsl_rng_uniform(random) < used) {
                problem->degree[i]++;
                problem->degree[j] += i != j;
            }
            if (below(random, 60) == 0) {
                edit_apply(&(Edit){EDIT_FORCE, i + 1, j - rows + 1, .cost = 0}, problem, &error);
            }
        }
    }
    for (int moves = below(random, 4); moves > 0; moves--) {
        const int from = below(random, n);
        if (problem->degree[from] > 0) {
            problem->degree[from]--;
            problem->degree[below(random, n)]++;
        }
    }
    const bool capped = rows > 0 && below(random, 2) == 0;
    for (int i = rows; capped && i < n; i++) {
        problem->at_most[i] = true;
    }
    problem_degrees_changed(problem);
    return problem;
}

static void the_verdict_agrees_with_glpk(void **state)
{
    (void)state;
    int feasible = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        g_autoptr(gsl_rng) random = random_new(1, trial);
        g_autoptr(Problem) problem = doubtful_problem(random);
        Error reason = {0};
        Error error = {0};
        g_auto(Links) links = {0};
        const bool exists = reference_solve(problem, false, &links, &error);
        if (problem_check_feasible(problem, &reason) != exists) {
            fail_msg("trial %d: GLPK says %d; we say '%s'", trial, exists, reason.message);
        }
        feasible += exists;
    }
    assert_in_range(feasible, TRIALS / 4, 3 * TRIALS / 4);
}

/* The links are pairs of digits, with agents from 1. */
static Error verdict(const ProblemKind *kind, int n, int rows, const char *links)
{
    Error error = {0};
    g_autoptr(Problem) problem = problem_new(kind, n, rows, METRIC_TABLE, &error);
    problem_set_k(problem, kind == &tour_kind ? 2 : 1);
    g_auto(GStrv) pairs = g_strsplit(links, " ", -1);
    for (char **pair = pairs; *pair != NULL; pair++) {
        problem_set_cost(problem, (*pair)[0] - '1', rows + (*pair)[1] - '1', 1);
    }
    problem_check_feasible(problem, &error);
    return error;
}

static void the_reason_names_the_agents(void **state)
{
    (void)state;
    static const struct {
        const ProblemKind *kind;
        int n, rows;
        const char *links, *reason;
    } CASES[] = {
        {&matching_kind, 4, 0, "12 23 13", "every link of agent 4 is forbidden"},
        {&matching_kind, 6, 0, "12 23 13 45 56 46", "can link only among themselves, and their"},
        {&matching_kind, 4, 0, "12 13 14", "need 2 links, but can link only to agent 1"},
        {&matching_kind, 8, 0, "12 23 13 45 56 46 37 47 78", "and to agent 7, and every choice"},
        {&assignment_kind, 6, 3, "11 21 32 33", "rows 1 and 2 need 2 links"},
        {&tour_kind, 4, 0, "12 23 13 34", "agent 4 needs 2 links"},
        {&tour_kind, 6, 0, "12 23 13 45 56 46", "joins agents 1, 2 and 3 to the rest"},
        {&tour_kind, 6, 0, "12 23 13 45 56 46 34", "agents 5 and 6 is through agent 4"},
        {&tour_kind, 5, 0, "12 23 13 14 45 15", "through agent 1"},
    };
    for (size_t at = 0; at < G_N_ELEMENTS(CASES); at++) {
        const Error error = verdict(CASES[at].kind, CASES[at].n, CASES[at].rows, CASES[at].links);
        assert_int_equal(error.kind, ERROR_INPUT);
        assert_contains(error.message, CASES[at].reason);
    }
    assert_int_equal(verdict(&tour_kind, 5, 0, "13 35 52 24 41").kind, ERROR_NONE);
}

static void forced_links_may_close_only_the_whole_tour(void **state)
{
    (void)state;
    const Error error = refusal_of("problem=tsp n=6 edit=force:1,2 edit=force:2,5 edit=force:1,5");
    assert_contains(error.message, "cycle through agents 1, 2 and 5");
    g_autoptr(Problem) whole =
        random_problem("problem=tsp n=3 edit=force:1,2 edit=force:2,3 edit=force:1,3");
    assert_int_equal(whole->forced.count, 3);
}

static void large_instances_are_checked_too(void **state)
{
    (void)state;
    g_autoptr(Problem) places =
        random_problem("problem=tsp n=50000 edit=forbid:1,2 edit=force:5,9");
    assert_null(places->table);

    /* 301 agents who shun each other, and 299 to partner them. */
    g_autoptr(Problem) table = random_problem("n=600 k=40");
    for (int i = 0; i <= 300; i++) {
        for (int j = 0; j < i; j++) {
            problem_set_cost(table, i, j, INFINITY);
        }
    }
    Error error = {0};
    assert_false(problem_check_feasible(table, &error));
    assert_contains(error.message, "with room for 11960");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_verdict_agrees_with_glpk),
        cmocka_unit_test(the_reason_names_the_agents),
        cmocka_unit_test(forced_links_may_close_only_the_whole_tour),
        cmocka_unit_test(large_instances_are_checked_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
