/* Huge costs, ties, repeated addresses, long lists and deadlines, through the command line. */
#include "model/random.h"
#include "support/support.h"

#include <string.h>

static void the_small_costs_decide_beside_huge_ones(void **state G_GNUC_UNUSED)
{
    g_autofree char *expected = read_text(data_path("scales/expected.csv"));
    g_auto(GStrv) lines = g_strsplit(g_strchomp(expected), "\n", -1);
    assert_true(g_strv_length(lines) > 1);
    for (char **line = lines + 1; *line != NULL; line++) {
        g_auto(GStrv) cells = g_strsplit_set(*line, ", ", -1);
        g_autofree char *name = g_strconcat("scales/", cells[0], NULL);
        g_autoptr(JsonObject) result =
            RUN_JSON("solve", data_path(name), cells[1], cells[2], "--json");
        assert_string_equal(json_text(result, "status"), "optimal");
        assert_int_equal(json_array_get_length(json_list(result, "huge_links")),
                         g_ascii_strtoll(cells[3], NULL, 10));
        assert_close(json_number(result, "cost_of_the_rest"), g_ascii_strtod(cells[4], NULL), 1e-9);
    }
}

static void the_summary_has_the_digits_that_matter(void **state G_GNUC_UNUSED)
{
    g_auto(Ran) whole =
        RUN("solve", temp_file("a.csv", "1e12,5\n1e12,1\n"), "--problem", "assignment");
    assert_contains(whole.out, "cost      1000000000001\n");
    assert_contains(whole.out, "could not be avoided; this answer has 1: 1-1");
    g_auto(Ran) parts =
        RUN("solve", temp_file("b.csv", "1e20,5\n1e20,1.5\n"), "--problem", "assignment");
    assert_contains(parts.out, "cost      1e+20 + 1.5\n");
}

static void a_graph_without_a_tour_is_a_result(void **state G_GNUC_UNUSED)
{
    const char *petersen =
        temp_file("petersen.csv", "from,to,cost\n1,2,1\n2,3,1\n3,4,1\n4,5,1\n5,1,1\n1,6,1\n2,7,"
                                  "1\n3,8,1\n4,9,1\n5,10,1\n6,8,1\n8,10,1\n10,7,1\n7,9,1\n9,6,1\n");
    g_auto(Ran) ran = RUN("solve", petersen, "--problem", "tsp");
    assert_int_equal(ran.status, 0);
    assert_contains(ran.out, "no tour exists");
}

static void stops_at_few_addresses_cost_what_the_addresses_do(void **state G_GNUC_UNUSED)
{
    enum { ADDRESSES = 25, STOPS = 150 };
    g_autoptr(GString) text = g_string_new("x,y\n");
    const char *once = NULL;
    for (int stop = 0; stop < STOPS; stop++) {
        const uint64_t place = random_mix(stop % ADDRESSES + 1);
        g_string_append_printf(text, "%d,%d\n", (int)(place % 1000), (int)(place / 1000 % 1000));
        once = stop + 1 == ADDRESSES ? temp_file("addresses.csv", text->str) : once;
    }
    g_autoptr(JsonObject) few =
        RUN_JSON("solve", once, "--problem", "tsp", "--time-limit", "600", "--json");
    g_autoptr(JsonObject) many = RUN_JSON("solve", temp_file("stops.csv", text->str), "--problem",
                                          "tsp", "--time-limit", "600", "--json");
    assert_string_equal(json_text(many, "status"), "optimal");
    assert_int_equal(json_array_get_length(json_list(many, "tour")), STOPS);
    assert_relative(json_number(many, "cost"), json_number(few, "cost"), 1e-12);
}

static void a_crowd_of_ties_keeps_every_member(void **state G_GNUC_UNUSED)
{
    g_autoptr(JsonObject) result = RUN_JSON("solve", "-n", "2500", "--costs", "integer", "--json");
    assert_string_equal(json_text(result, "status"), "optimal");
    assert_true(json_object_get_boolean_member(result, "augmented"));
    assert_close(json_number(result, "cost"), 1250, 0);
    assert_close(json_number(result, "energy"), 1250, 0);
    assert_int_equal(json_array_get_length(json_list(result, "mu")), 2500);
}

static void a_list_may_have_more_agents_than_a_table(void **state G_GNUC_UNUSED)
{
    enum { AGENTS = 12000 };
    g_autoptr(GString) ring = g_string_new("from,to,cost\n");
    for (int i = 0; i < AGENTS; i++) {
        g_string_append_printf(ring, "a%d,a%d,%d\n", i, (i + 1) % AGENTS,
                               i == 0 ? AGENTS : 2 + i % 2);
    }
    g_autoptr(JsonObject) result = RUN_JSON("solve", temp_file("ring.csv", ring->str), "--json");
    assert_string_equal(json_text(result, "status"), "optimal");
    assert_close(json_number(result, "cost"), 1.5 * AGENTS, 0);
}

static void a_saved_list_opens(void **state G_GNUC_UNUSED)
{
    g_autoptr(JsonObject) result =
        RUN_JSON("solve", source_path("tests/fixtures/format-2.fermi"), "--json");
    assert_close(json_number(result, "cost"), 4.5, 0);
}

static void a_deadline_leaves_a_valid_configuration(void **state G_GNUC_UNUSED)
{
    static const struct {
        const char *kind, *n;
        int links;
    } CASES[] = {{"tsp", "5000", 5000},
                 {"factor", "3000", 3000},
                 {"seating", "200", 200},
                 {"assignment", "2000", 2000}};
    for (size_t at = 0; at < G_N_ELEMENTS(CASES); at++) {
        g_autoptr(JsonObject) result = RUN_JSON("solve", "--problem", CASES[at].kind, "-n",
                                                CASES[at].n, "--deadline", "1e-6", "--json");
        const bool proved = strcmp(json_text(result, "status"), "optimal") == 0;
        assert_true(proved || strcmp(json_text(result, "status"), "feasible") == 0);
        assert_int_equal(json_object_get_boolean_member(result, "timed_out"), !proved);
        assert_false(json_object_get_boolean_member(result, "interrupted"));
        assert_int_equal(json_array_get_length(json_list(result, "links")), CASES[at].links);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_small_costs_decide_beside_huge_ones),
        cmocka_unit_test(the_summary_has_the_digits_that_matter),
        cmocka_unit_test(a_graph_without_a_tour_is_a_result),
        cmocka_unit_test(stops_at_few_addresses_cost_what_the_addresses_do),
        cmocka_unit_test(a_crowd_of_ties_keeps_every_member),
        cmocka_unit_test(a_list_may_have_more_agents_than_a_table),
        cmocka_unit_test(a_saved_list_opens),
        cmocka_unit_test(a_deadline_leaves_a_valid_configuration),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
