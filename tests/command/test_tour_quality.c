/* Tours of published instances, against their known optima. */
#include "support/support.h"

/* So long that no result depends on the speed of the machine. */
#define AMPLE_SECONDS "3600"

static const char *instance_path(const char *name)
{
    char relative[64];
    g_snprintf(relative, sizeof relative, "tsplib/%s.tsp", name);
    return data_path(relative);
}

static void assert_visits_all(JsonObject *result)
{
    int n = (int)json_number(result, "n");
    JsonArray *tour = json_list(result, "tour");
    assert_int_equal(json_array_get_length(tour), n);
    g_autofree bool *seen = g_new0(bool, n + 1);
    for (int p = 0; p < n; p++) {
        gint64 city = json_array_get_int_element(tour, p);
        assert_in_range(city, 1, n);
        assert_false(seen[city]);
        seen[city] = true;
    }
}

static void the_merge_is_as_good_as_the_papers_rule_allows(void **state G_GNUC_UNUSED)
{
    /* No way of cutting each cycle once does better. */
    static const struct {
        const char *name;
        int length;
    } CASES[] = {{"burma14", 3336}, {"ulysses16", 6909}, {"ulysses22", 7083}};
    for (size_t c = 0; c < G_N_ELEMENTS(CASES); c++) {
        const char *path = instance_path(CASES[c].name);
        g_autoptr(JsonObject) result = RUN_JSON("solve", path, "--until", "merge", "--json");
        assert_string_equal(json_text(result, "status"), "feasible");
        assert_close(json_number(result, "cost"), CASES[c].length, 0);
        assert_visits_all(result);
    }
}

static void every_instance_up_to_105_cities_is_proved(void **state G_GNUC_UNUSED)
{
    static const char *const BY_POTENTIALS[] = {"tsplib/burma14.tsp", "tsplib/ulysses16.tsp",
                                                "tsplib/ulysses22.tsp", "tsplib/berlin52.tsp",
                                                NULL};
    g_autofree char *table = read_text(data_path("tour_optima.csv"));
    g_auto(GStrv) lines = g_strsplit(g_strstrip(table), "\n", -1);
    int proved = 0;
    for (char **line = lines + 1; *line; line++) {
        g_auto(GStrv) cells = g_strsplit(*line, ",", -1);
        if (g_ascii_strtod(cells[1], NULL) > 105) {
            continue;
        }
        g_autoptr(JsonObject) result =
            RUN_JSON("solve", data_path(cells[0]), "--time-limit", AMPLE_SECONDS, "--json");
        assert_string_equal(json_text(result, "status"), "optimal");
        assert_close(json_number(result, "cost"), g_ascii_strtod(cells[2], NULL), 0);
        assert_close(json_number(result, "bound"), json_number(result, "cost"), 0);
        assert_visits_all(result);
        if (g_strv_contains(BY_POTENTIALS, cells[0])) {
            assert_string_equal(json_text(result, "proof"), "potentials");
        }
        proved++;
    }
    assert_true(proved > 10);
}

static void polish_comes_within_one_per_cent_on_clustered_cities(void **state G_GNUC_UNUSED)
{
    static const double OPTIMUM = 15780;
    const char *path = instance_path("d198");
    g_autoptr(JsonObject) result =
        RUN_JSON("solve", path, "--until", "polish", "--time-limit", AMPLE_SECONDS, "--json");
    assert_in_range(json_number(result, "cost"), OPTIMUM, 1.01 * OPTIMUM);
    assert_true(json_number(result, "bound") <= OPTIMUM);
    assert_visits_all(result);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_merge_is_as_good_as_the_papers_rule_allows),
        cmocka_unit_test(every_instance_up_to_105_cities_is_proved),
        cmocka_unit_test(polish_comes_within_one_per_cent_on_clustered_cities),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
