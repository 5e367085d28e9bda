/* The checker alone, on claims that are made by hand. */
#include "solver/checker/checker.h"
#include "support/recipes.h"
#include "support/support.h"

#include <string.h>

static const char TWO_TRIANGLES[] =
    "x,1,1,4,9,9\n1,x,1,9,9,9\n1,1,x,9,9,9\n4,9,9,x,1,1\n9,9,9,1,x,1\n9,9,9,1,1,x\n";

static Problem *table_of(const char *text, const char *options)
{
    Error error = {0};
    Problem *problem = load_bytes(text, strlen(text), options, &error);
    assert_ok(problem != NULL, &error);
    return problem;
}

static Certificate potentials_of(const Problem *problem, const double *mu)
{
    Certificate certificate = certificate_new(problem->n, cost_grid_of(problem));
    for (int i = 0; i < problem->n; i++) {
        certificate.mu[i] = grid_potential(&certificate.grid, mu[i]);
    }
    return certificate;
}

static bool passes(const Problem *problem, Links links, const Certificate *certificate)
{
    return check_claim(&(Claim){problem, false, links, .certificate = certificate}).proved;
}

static void a_huge_cost_hides_no_wrong_answer(void **state G_GNUC_UNUSED)
{
    g_autoptr(Problem) problem = table_of("1e12,5\n1e12,1\n", "problem=assignment");
    const Links best = {(Link[]){{0, 2}, {1, 3}}, 2};
    const Links worse = {(Link[]){{0, 3}, {1, 2}}, 2};
    g_auto(Certificate) right = potentials_of(problem, (double[]){0, 0, 1e12, 1});
    g_auto(Certificate) too_high = potentials_of(problem, (double[]){0, 0, 1e12, 5});
    g_auto(Certificate) too_low = potentials_of(problem, (double[]){0, 0, 1e12 - 1, 1});
    assert_true(passes(problem, best, &right));
    assert_false(passes(problem, worse, &right));
    assert_false(passes(problem, worse, &too_high));
    assert_false(passes(problem, best, &too_low));
    assert_false(passes(problem, (Links){best.items, 1}, &right));
}

static void add_set(Certificate *certificate, int first, int count, double lambda)
{
    const CertifiedSet set = {grid_potential(&certificate->grid, lambda), -1, false};
    for (int agent = first; agent < first + count; agent++) {
        g_array_append_vals(certificate->members, &(Membership){agent, (int)certificate->sets->len},
                            1);
    }
    g_array_append_val(certificate->sets, set);
}

static void a_set_counts_only_for_its_true_limit(void **state G_GNUC_UNUSED)
{
    g_autoptr(Problem) problem = table_of(TWO_TRIANGLES, "");
    const Links best = {(Link[]){{0, 3}, {1, 2}, {4, 5}}, 3};
    g_auto(Certificate) certificate = potentials_of(problem, (double[]){2, 2, 2, 2, 2, 2});
    assert_false(passes(problem, best, &certificate));
    add_set(&certificate, 0, 3, 3);
    add_set(&certificate, 3, 3, 3);
    assert_true(passes(problem, best, &certificate));
    assert_false(passes(problem, (Links){(Link[]){{0, 1}, {2, 3}, {4, 5}}, 3}, &certificate));
    g_array_index(certificate.sets, CertifiedSet, 0).subtour = true;
    assert_false(passes(problem, best, &certificate));

    g_auto(Certificate) even = potentials_of(problem, (double[]){2, 2, 2, 2, 2, 2});
    add_set(&even, 0, 6, 3);
    assert_false(passes(problem, best, &even));
}

static void a_search_must_be_fine_and_whole(void **state G_GNUC_UNUSED)
{
    g_autoptr(Problem) problem = table_of(TWO_TRIANGLES, "");
    const Links best = {(Link[]){{0, 3}, {1, 2}, {4, 5}}, 3};
    const Links cheap = {(Link[]){{0, 1}, {0, 2}, {0, 3}, {1, 2}, {3, 4}, {3, 5}, {4, 5}}, 7};
    g_auto(Certificate) certificate =
        potentials_of(problem, (double[]){0.5, 0.5, 0.5, 0.5, 0.5, 0.5});
    assert_true(
        check_claim(&(Claim){problem, false, best, &certificate, &cheap, 0.01, NULL}).proved);
    assert_false(check_claim(&(Claim){problem, false, best, &certificate, &cheap, 1, NULL}).proved);
    assert_false(
        check_claim(&(Claim){problem, false, best, &certificate, &best, 0.01, NULL}).proved);
}

static void addresses_need_the_triangle_inequality(void **state G_GNUC_UNUSED)
{
    const int address_of[] = {0, 1, 2, 0};
    g_autoptr(Problem) fair = table_of("x,1,1,0\n1,x,2,1\n1,2,x,1\n0,1,1,x\n", "problem=tsp");
    g_autoptr(Problem) fair_three = table_of("x,1,1\n1,x,2\n1,2,x\n", "problem=tsp");
    g_autoptr(Problem) detour = table_of("x,1,1,0\n1,x,3,1\n1,3,x,1\n0,1,1,x\n", "problem=tsp");
    g_autoptr(Problem) detour_three = table_of("x,1,1\n1,x,3\n1,3,x\n", "problem=tsp");
    assert_true(check_addresses(fair, fair_three, address_of));
    assert_false(check_addresses(detour, detour_three, address_of));
    assert_false(check_addresses(detour, fair_three, address_of));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_huge_cost_hides_no_wrong_answer),
        cmocka_unit_test(a_set_counts_only_for_its_true_limit),
        cmocka_unit_test(a_search_must_be_fine_and_whole),
        cmocka_unit_test(addresses_need_the_triangle_inequality),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
