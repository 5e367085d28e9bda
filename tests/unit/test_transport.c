/* Amounts, against GLPK's exact simplex. */

#include "model/random.h"
#include "solver/checker/checker.h"
#include "support/awkward.h"
#include "support/recipes.h"
#include "support/support.h"

#include <glpk.h>
#include <string.h>

enum { MOST_SIDE = 6, COST_KINDS = 5 };

typedef struct {
    int rows, columns;
    double costs[MOST_SIDE][MOST_SIDE];
    int tenths[2 * MOST_SIDE];
} Instance;

static Instance draw_instance(gsl_rng *random, int kind)
{
    Instance instance = {.rows = 1 + (int)gsl_rng_uniform_int(random, MOST_SIDE)};
    instance.columns = 1 + (int)gsl_rng_uniform_int(random, MOST_SIDE);
    for (int i = 0; i < instance.rows; i++) {
        for (int j = 0; j < instance.columns; j++) {
            const double whole = (double)gsl_rng_uniform_int(random, 4);
            const double dice = gsl_rng_uniform(random);
            const double kinds[COST_KINDS] = {
                whole, dice, whole - 2.25, dice < 0.2 ? INFINITY : whole, dice < 0.2 ? 1e9 : whole};
            instance.costs[i][j] = kinds[kind];
            const int lot = (i + j == 0) + (int)gsl_rng_uniform_int(random, 3) *
                                               (int)gsl_rng_uniform_int(random, 40);
            instance.tenths[i] += lot;
            instance.tenths[instance.rows + j] += lot;
        }
    }
    /* A third are balanced. */
    instance.tenths[gsl_rng_uniform_int(random, instance.rows + instance.columns)] +=
        17 * (int)gsl_rng_uniform_int(random, 3);
    return instance;
}

static char *table_of(const Instance *instance)
{
    GString *text = g_string_new("from/to");
    for (int j = 0; j < instance->columns; j++) {
        g_string_append_printf(text, ",T%d", j);
    }
    g_string_append(text, ",supply\n");
    for (int i = 0; i <= instance->rows; i++) {
        g_string_append_printf(text, i < instance->rows ? "S%d" : "demand", i);
        for (int j = 0; j < instance->columns; j++) {
            g_string_append_printf(text, ",%.17g",
                                   i < instance->rows
                                       ? instance->costs[i][j]
                                       : instance->tenths[instance->rows + j] / 10.0);
        }
        g_string_append_printf(text, ",%.1f\n",
                               i < instance->rows ? instance->tenths[i] / 10.0 : 0);
    }
    return g_string_free(text, FALSE);
}

/* NAN where there is no plan. */
static double simplex_optimum(const Instance *instance, bool maximize)
{
    int surplus = 0;
    const int n = instance->rows + instance->columns;
    for (int i = 0; i < n; i++) {
        surplus += i < instance->rows ? instance->tenths[i] : -instance->tenths[i];
    }
    glp_prob *lp = glp_create_prob();
    glp_set_obj_dir(lp, maximize ? GLP_MAX : GLP_MIN);
    glp_add_rows(lp, n);
    for (int i = 0; i < n; i++) {
        glp_set_row_bnds(lp, i + 1,
                         (i < instance->rows ? surplus > 0 : surplus < 0) ? GLP_UP : GLP_FX,
                         instance->tenths[i], instance->tenths[i]);
    }
    for (int i = 0; i < instance->rows; i++) {
        for (int j = 0; j < instance->columns; j++) {
            const int column = glp_add_cols(lp, 1);
            glp_set_col_bnds(lp, column, isinf(instance->costs[i][j]) ? GLP_FX : GLP_LO, 0, 0);
            glp_set_obj_coef(lp, column, isinf(instance->costs[i][j]) ? 0 : instance->costs[i][j]);
            glp_set_mat_col(lp, column, 2, (int[]){0, i + 1, instance->rows + j + 1},
                            (double[]){0, 1, 1});
        }
    }
    glp_term_out(GLP_OFF);
    assert_int_equal(glp_exact(lp, NULL), 0);
    const double optimum = glp_get_status(lp) == GLP_OPT ? glp_get_obj_val(lp) / 10 : NAN;
    glp_delete_prob(lp);
    return optimum;
}

static void plans_are_those_of_the_simplex(G_GNUC_UNUSED void **state)
{
    for (int seed = 0; seed < instance_count(400); seed++) {
        g_autoptr(gsl_rng) random = random_new(seed, 0);
        const Instance instance = draw_instance(random, seed % COST_KINDS);
        const bool maximize = seed % 7 == 0;
        g_autofree char *text = table_of(&instance);
        Error error = {0};
        g_autoptr(Problem) problem =
            load_bytes(text, strlen(text),
                       maximize ? "problem=transport maximize" : "problem=transport", &error);
        const double optimum = simplex_optimum(&instance, maximize);
        if (isnan(optimum)) {
            assert_contains(error.message, "infeasible");
            continue;
        }
        assert_ok(problem != NULL, &error);
        g_autoptr(Timeline) timeline =
            finished_run(problem, 0, seed % 3 == 0 ? TIMELINE_FILM : TIMELINE_RESULT);
        const Outcome *outcome = timeline_outcome(timeline);
        assert_int_equal(outcome->status, STATUS_OPTIMAL);
        assert_close(problem_shown(problem, outcome->solution.cost), optimum,
                     1e-8 * (1 + fabs(optimum)));
        /* Cooling alone comes close, from both sides. */
        if (outcome->cooled->residual > 1e-2) {
            fail_msg("residual %g:\n%s", outcome->cooled->residual, text);
        }
        assert_close(outcome->cooled->energy, outcome->solution.cost,
                     0.5 + 1e-2 * fabs(optimum) + (seed % COST_KINDS == 4 ? 1e8 : 0));
        assert_true(outcome->cooled->bound <= outcome->solution.cost + 1e-6 * (1 + fabs(optimum)));
    }
    glp_free_env();
}

/* With every amount 1 a route has one level, and the equations are an assignment's. */
static void unit_amounts_give_the_papers_v(G_GNUC_UNUSED void **state)
{
    for (int columns = 6; columns <= 8; columns += 2) {
        g_autoptr(Problem) plain = random_problem("problem=assignment n=6 columns=%d", columns);
        g_autoptr(Problem) amounts = random_problem(
            "problem=transport n=6 columns=%d costs=uniform row-degrees=1 column-degrees=1",
            columns);
        g_autoptr(Timeline) one = finished_run(plain, 25, TIMELINE_RESULT);
        g_autoptr(Timeline) other = finished_run(amounts, 25, TIMELINE_RESULT);
        assert_relative(timeline_outcome(other)->cooled->energy,
                        timeline_outcome(one)->cooled->energy, 1e-7);
    }
}

static void the_checker_refuses_a_worse_plan(G_GNUC_UNUSED void **state)
{
    g_autoptr(Problem) problem = random_problem("problem=transport n=4");
    const CostGrid grid = cost_grid_of(problem);
    g_auto(Shipment) any = {0};
    assert_true(shipment_find(&any, problem, NULL, NULL));
    assert_false(check_shipment(problem, &any, &grid));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plans_are_those_of_the_simplex),
        cmocka_unit_test(unit_amounts_give_the_papers_v),
        cmocka_unit_test(the_checker_refuses_a_worse_plan),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
