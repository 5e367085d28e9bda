/* Published assignment and seating instances, through the command line. */
#include "support/support.h"

static void the_or_library_assignment_costs_305(void **state)
{
    (void)state;
    const char *path = data_path("real/assign100.txt");
    g_autoptr(JsonObject) result = RUN_JSON("solve", "--json", "--problem", "assignment", path);
    assert_close(json_number(result, "cost"), 305, 0);
    assert_string_equal(json_text(result, "status"), "optimal");
    assert_int_equal(json_array_get_length(json_list(result, "links")), 100);
}

static void qaplib_optima_are_reached_and_not_claimed(void **state)
{
    (void)state;
    static const struct {
        const char *file;
        double optimum;
    } CASES[] = {
        {"qaplib/nug12.dat", 578},
        {"qaplib/had12.dat", 1652},
        {"qaplib/chr12a.dat", 9552},
        {"qaplib/tai12a.dat", 224416},
    };
    for (size_t at = 0; at < G_N_ELEMENTS(CASES); at++) {
        const char *path = data_path(CASES[at].file);
        g_autoptr(JsonObject) result = RUN_JSON("solve", "--json", path);
        g_autoptr(JsonObject) cooled = RUN_JSON("solve", "--json", "--until", "cool", path);
        assert_close(json_number(result, "cost"), CASES[at].optimum, 0);
        assert_close(json_number(result, "cost_before_polish"), json_number(cooled, "cost"), 0);
        assert_string_equal(json_text(result, "status"), "feasible");
        assert_int_equal(json_array_get_length(json_list(result, "seats")), 12);
    }
}

static void a_plan_comes_from_a_file(void **state)
{
    (void)state;
    const char *guests = temp_file("guests.csv", ",A,B,C\nA,0,1,9\nB,3,0,2\nC,9,1,0\n");
    const char *bench = temp_file("bench.csv", "0,1,0\n1,0,1\n0,1,0\n");
    g_autoptr(JsonObject) result = RUN_JSON("solve", "--json", "--plan", bench, guests);
    assert_close(json_number(result, "cost"), 1 + 3 + 2 + 1, 0);
    assert_int_equal(json_array_get_int_element(json_list(result, "seats"), 1), 2);
}

static void transport_degrees_come_from_a_file(void **state)
{
    (void)state;
    const char *costs = temp_file("costs.csv", "1,2,3,9\n5,4,9,1\n");
    const char *supply = temp_file("supply.txt", "3\n1\n");
    g_autoptr(JsonObject) result = RUN_JSON("solve", "--json", "--problem", "assignment",
                                            "--format", "table", "--row-degrees", supply, costs);
    assert_close(json_number(result, "cost"), 1 + 2 + 3 + 1, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_or_library_assignment_costs_305),
        cmocka_unit_test(qaplib_optima_are_reached_and_not_claimed),
        cmocka_unit_test(a_plan_comes_from_a_file),
        cmocka_unit_test(transport_degrees_come_from_a_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
