/* What solve prints and writes. Scripts depend on all of it. */
#include "support/support.h"

#include <math.h>
#include <signal.h>

/* The cheapest matching is 1-2 and 3-4, at 4.5; the dearest is 1-4 and 2-3, at 18. */
static const char FOUR[] =
    ",Ann,=A1,\"Cy \"\"C\"\" \\\",李\n"
    "Ann,0,1.5,2,9\n=A1,1.5,0,9,8\n\"Cy \"\"C\"\" \\\",2,9,0,3\n李,9,8,3,0\n";

static const char SQUARE[] = "name,x,y\nA,0,0\nC,1,1\nB,1,0\nD,0,1\n";

static void assert_member(JsonObject *result, const char *name, const char *expected)
{
    assert_true(json_object_has_member(result, name));
    g_autofree char *text = json_to_string(json_object_get_member(result, name), FALSE);
    assert_string_equal(text, expected);
}

static void json_has_every_promised_member(G_GNUC_UNUSED void **state)
{
    g_autoptr(JsonObject) result = RUN_JSON("solve", temp_file("four.csv", FOUR), "--json");
    assert_string_equal(json_text(result, "problem"), "matching");
    assert_string_equal(json_text(result, "status"), "optimal");
    assert_string_equal(json_text(result, "proof"), "potentials");
    assert_non_null(json_text(result, "stage"));
    assert_member(result, "n", "4");
    assert_member(result, "k", "1");
    assert_member(result, "cost", "4.5");
    assert_member(result, "gap", "0");
    assert_member(result, "links", "[[1,2],[3,4]]");
    assert_member(result, "tour", "null");
    assert_member(result, "labels", "[\"Ann\",\"=A1\",\"Cy \\\"C\\\" \\\\\",\"李\"]");
    assert_close(json_number(result, "bound"), 4.5, 1e-6);
    assert_close(json_number(result, "energy"), 4.5, 1e-2);
    assert_true(json_number(result, "beta") > 0);
    assert_true(json_number(result, "residual") < 1e-8);
    assert_true(json_number(result, "seconds") >= 0);
    assert_int_equal(json_array_get_length(json_list(result, "mu")), 4);
    assert_true(json_array_get_length(json_list(result, "notes")) > 0);
}

static void a_beta_gives_the_equilibrium(G_GNUC_UNUSED void **state)
{
    g_autoptr(JsonObject) result = RUN_JSON("solve", "--beta", "12.5", "--json");
    assert_string_equal(json_text(result, "status"), "equilibrium");
    assert_string_equal(json_text(result, "stage"), "cool");
    assert_member(result, "beta", "12.5");
    assert_member(result, "cost", "null");
    assert_member(result, "links", "null");
    assert_member(result, "proof", "null");
}

static void maximize_reports_the_users_signs(G_GNUC_UNUSED void **state)
{
    const char *path = temp_file("four.csv", FOUR);
    g_autoptr(JsonObject) best = RUN_JSON("solve", path, "--maximize", "--json");
    assert_member(best, "cost", "18");
    assert_member(best, "links", "[[1,4],[2,3]]");

    g_autoptr(JsonObject) warm = RUN_JSON("solve", path, "--maximize", "--beta", "1", "--json");
    assert_true(json_number(warm, "bound") >= 18);
    assert_in_range(json_number(warm, "energy"), 5, 17);
    const double first_row[] = {NAN, 1.5, 2, 9};
    JsonArray *mu = json_list(warm, "mu");
    double degree = 0;
    for (guint j = 1; j < 4; j++) {
        const double sum =
            json_array_get_double_element(mu, 0) + json_array_get_double_element(mu, j);
        degree += 1 / (1 + exp((sum - first_row[j]) / 2));
    }
    assert_close(degree, 1, 1e-8);
}

static void bipartite_pairs_are_row_and_column(G_GNUC_UNUSED void **state)
{
    g_autoptr(JsonObject) result =
        RUN_JSON("solve", temp_file("wide.csv", "5,6,7,1\n2,6,7,8\n5,3,7,8\n"), "--json");
    assert_string_equal(json_text(result, "problem"), "assignment");
    assert_member(result, "links", "[[1,4],[2,1],[3,2]]");
    assert_member(result, "rows", "3");
    assert_member(result, "columns", "4");
}

static void the_single_agent_is_named(G_GNUC_UNUSED void **state)
{
    const char *path = temp_file("odd.csv", "name,x,y\nA,0,0\nFar,9,9\nB,0,1\n");
    g_autoptr(JsonObject) result = RUN_JSON("solve", path, "--leave-one-out", "--json");
    assert_member(result, "n", "3");
    assert_member(result, "links", "[[1,3]]");
    assert_member(result, "single", "2");
    assert_member(result, "labels", "[\"A\",\"Far\",\"B\"]");
    assert_int_equal(json_array_get_length(json_list(result, "mu")), 3);
    g_auto(Ran) ran = RUN("solve", path, "--leave-one-out");
    assert_contains(ran.out, "single    Far\n");
}

static void seats_and_spins_have_their_figures(G_GNUC_UNUSED void **state)
{
    g_autoptr(JsonObject) seating = RUN_JSON("solve", "--plan", "round", "-n", "6", "--json");
    assert_string_equal(json_text(seating, "status"), "feasible");
    assert_int_equal(json_array_get_length(json_list(seating, "seats")), 6);
    assert_true(json_number(seating, "cost") <= json_number(seating, "cost_before_polish"));
    assert_member(seating, "bound", "null");

    g_autoptr(JsonObject) glass = RUN_JSON("solve", "--spins", "++-+--+-", "-n", "8", "--json");
    assert_member(glass, "spins", "[1,1,-1,1,-1,-1,1,-1]");
    assert_true(json_number(glass, "ground_energy") <= json_number(glass, "spin_energy"));
    assert_true(json_number(glass, "equation_energy") < json_number(glass, "spin_energy"));
    assert_true(json_number(glass, "equation_residual") < 1e-8);
}

static void results_and_notes_go_to_different_streams(G_GNUC_UNUSED void **state)
{
    g_auto(Ran) ran = run_program((Launch){.input = SQUARE}, WORDS("solve", "-"));
    assert_int_equal(ran.status, 0);
    assert_contains(ran.out, "status    optimal");
    assert_contains(ran.out, "cost      4");
    assert_contains(ran.err, "4 points in the plane");
    assert_lacks(ran.err, "\r");
}

static void a_tour_file_reads_back(G_GNUC_UNUSED void **state)
{
    const char *places = temp_file("square.csv", SQUARE);
    g_auto(Ran) ran = RUN("solve", places, "-o", temp_path("out.tour"));
    assert_int_equal(ran.status, 0);
    g_autofree char *tour = read_text(temp_path("out.tour"));
    assert_contains(tour, "TYPE : TOUR\nDIMENSION : 4\nTOUR_SECTION\n1\n");
    assert_true(g_str_has_suffix(tour, "1\n3\n2\n4\n-1\nEOF\n") ||
                g_str_has_suffix(tour, "1\n4\n2\n3\n-1\nEOF\n"));
    g_auto(Ran) again = RUN("solve", places, "--reference", temp_path("out.tour"));
    assert_int_equal(again.status, 0);
}

static void labels_stay_text_in_a_csv(G_GNUC_UNUSED void **state)
{
    g_auto(Ran) ran = RUN("solve", temp_file("four.csv", FOUR), "-o", temp_path("links.csv"));
    assert_int_equal(ran.status, 0);
    g_autofree char *links = read_text(temp_path("links.csv"));
    assert_contains(links, "from,to,cost,from_number,to_number\nAnn,");
    assert_contains(links, "'=A1");
    assert_contains(links, "\"Cy \"\"C\"\" \\\",李,3,3,4\n");
}

static void no_result_leaves_the_earlier_file(G_GNUC_UNUSED void **state)
{
    const char *path = temp_file("kept.csv", "earlier");
    g_auto(Ran) ran = RUN("solve", "--beta", "2", "-o", path);
    assert_int_equal(ran.status, 1);
    g_autofree char *kept = read_text(path);
    assert_string_equal(kept, "earlier");
}

static void saved_costs_give_the_same_result(G_GNUC_UNUSED void **state)
{
    const char *path = temp_path("costs.csv");
    g_autoptr(JsonObject) first = RUN_JSON("solve", "--seed", "5", "--save-costs", path, "--json");
    g_autoptr(JsonObject) second = RUN_JSON("solve", path, "--json");
    assert_close(json_number(first, "cost"), json_number(second, "cost"), 0);
}

static void a_full_disk_is_a_failure(G_GNUC_UNUSED void **state)
{
    g_auto(Ran) ran = run_program((Launch){.output_path = "/dev/full"}, WORDS("solve", "--json"));
    assert_int_equal(ran.status, 1);
    assert_contains(ran.err, "cannot write to standard output");
}

static void a_german_locale_changes_nothing(G_GNUC_UNUSED void **state)
{
    const char *folder = temp_folder();
    G_GNUC_UNUSED g_auto(Ran) built =
        run_program((Launch){.program = "localedef", .folder = folder},
                    WORDS("-i", "de_DE", "-f", "UTF-8", "./de_DE.UTF-8"));
    g_autofree char *where = g_strconcat("LOCPATH=", folder, NULL);
    Launch german = {.program = "locale", .environment = WORDS(where, "LC_ALL=de_DE.UTF-8")};
    g_auto(Ran) mark = run_program(german, WORDS("decimal_point"));
    assert_string_equal(mark.out, ",\n");

    german.program = NULL;
    g_auto(Ran) ran = run_program(german, WORDS("solve", temp_file("four.csv", FOUR), "--json",
                                                "--time-limit", "2.5", "-o", temp_path("de.csv")));
    g_autoptr(JsonObject) result = json_parse(ran.out);
    assert_member(result, "cost", "4.5");
    g_autofree char *links = read_text(temp_path("de.csv"));
    assert_contains(links, ",1.5,1,2\n");
}

static void ctrl_c_prints_the_best_so_far(G_GNUC_UNUSED void **state)
{
    static const int SIGNALS[] = {SIGINT, SIGTERM};
    for (size_t i = 0; i < G_N_ELEMENTS(SIGNALS); i++) {
        GSubprocess *process =
            start_program((Launch){0}, WORDS("solve", "--problem", "tsp", "-n", "1500",
                                             "--time-limit", "600", "--json"));
        signal_when_handled(process, SIGNALS[i]);
        g_auto(Ran) ran = finish_program(process);
        assert_int_equal(ran.status, 0);
        assert_contains(ran.err, "interrupted");
        g_autoptr(JsonObject) result = json_parse(ran.out);
        assert_member(result, "interrupted", "true");
        assert_member(result, "proof", "null");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(json_has_every_promised_member),
        cmocka_unit_test(a_beta_gives_the_equilibrium),
        cmocka_unit_test(maximize_reports_the_users_signs),
        cmocka_unit_test(bipartite_pairs_are_row_and_column),
        cmocka_unit_test(the_single_agent_is_named),
        cmocka_unit_test(seats_and_spins_have_their_figures),
        cmocka_unit_test(results_and_notes_go_to_different_streams),
        cmocka_unit_test(a_tour_file_reads_back),
        cmocka_unit_test(labels_stay_text_in_a_csv),
        cmocka_unit_test(no_result_leaves_the_earlier_file),
        cmocka_unit_test(saved_costs_give_the_same_result),
        cmocka_unit_test(a_full_disk_is_a_failure),
        cmocka_unit_test(a_german_locale_changes_nothing),
        cmocka_unit_test(ctrl_c_prints_the_best_so_far),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
