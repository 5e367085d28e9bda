/* Editing the instance, and changing it for another. */
#include "support/terminal.h"

/* Its three matchings cost 3 (1-2, 3-4), 13 (1-3, 2-4) and 15 (1-4, 2-3). */
static const char *table(void)
{
    return temp_file("four.csv", "0,1,5,8\n1,0,7,8\n5,7,0,2\n8,8,2,0\n");
}

static const char *square(void)
{
    return temp_file("square.csv", "name,x,y\nAsk,0,0\nBly,40,0\nCoo,40,30\nDun,0,30\n");
}

static void edits_keep_beta_and_can_be_undone(G_GNUC_UNUSED void **state)
{
    g_autoptr(JsonObject) edited =
        RUN_JSON("solve", table(), "--json", "--beta", "0.7", "--edit", "cost:1,2,4.5");
    g_autoptr(Terminal) terminal = VIEW(table(), "--beta", "0.7");
    double energy = shown_energy(terminal);

    terminal_do(terminal, "g1,2" ENTER "e4.5" ENTER, "now costs 4.5");
    assert_close(shown_beta(terminal), 0.7, 0);
    assert_relative(shown_energy(terminal), json_number(edited, "energy"), 1e-3);
    assert_close(shown_optimum(terminal), 6.5, 0);
    terminal_do(terminal, "x", "1–2 is forbidden");
    assert_close(shown_optimum(terminal), 13, 0);
    terminal_do(terminal, "g1,4" ENTER "x", "1–4 is forbidden");
    terminal_do(terminal, "f", "1–4 is forced");
    assert_close(shown_optimum(terminal), 15, 0);

    terminal_do(terminal, "u", "2 edits left");
    assert_close(shown_optimum(terminal), 13, 0);
    terminal_do(terminal, "uu", "0 edits left");
    assert_close(shown_energy(terminal), energy, 0);
    terminal_do(terminal, "u", "Nothing to undo");
    terminal_type(terminal, "q");
    assert_int_equal(terminal_wait(terminal), 0);
}

static void a_bad_edit_is_refused_and_the_run_kept(G_GNUC_UNUSED void **state)
{
    g_autoptr(Terminal) terminal = VIEW(table(), "--beta", "0.7");
    terminal_do(terminal, "x", "Pick a link first");
    terminal_do(terminal, "g1,2" ENTER "edear" ENTER, "must be a number");
    terminal_do(terminal, "m", "no city can move");
    terminal_do(terminal, "g1" ENTER "x", "1–2 is forbidden");
    terminal_do(terminal, "g1,3" ENTER "x", "1–3 is forbidden");
    terminal_type(terminal, "g1,4" ENTER "x");
    assert_close(shown_optimum(terminal), 15, 0);
    terminal_expect(terminal, "(?i)agent 1");
    terminal_do(terminal, "u", "1 edit left");
}

static void an_edit_at_the_end_shows_the_new_end(G_GNUC_UNUSED void **state)
{
    g_autoptr(Terminal) terminal = VIEW(square(), "--step", "-1");
    assert_close(shown_optimum(terminal), 140, 0);
    terminal_do(terminal, "gAsk,Bly" ENTER "x", "is forbidden");
    assert_close(shown_optimum(terminal), 160, 0);
}

static void a_city_moves_with_the_arrows(G_GNUC_UNUSED void **state)
{
    g_autoptr(Terminal) terminal = VIEW(square(), "--problem", "matching", "--beta", "0.2");
    terminal_do(terminal, "gAsk" ENTER "m", "put it back");
    terminal_type(terminal, UP UP UP UP);
    assert_close(shown_optimum(terminal), 56, 0);
    terminal_type(terminal, ESCAPE);
    assert_close(shown_optimum(terminal), 60, 0);

    terminal_do(terminal, "m" UP UP ENTER, "Moved");
    assert_close(shown_optimum(terminal), 58, 0);
    assert_close(shown_beta(terminal), 0.2, 0);
    terminal_do(terminal, "u", "0 edits left");
}

static void a_city_moves_with_the_mouse(G_GNUC_UNUSED void **state)
{
    g_autoptr(Terminal) terminal =
        VIEW(square(), "--problem", "matching", "--beta", "0.2", "--panel", "network");
    terminal_type(terminal, "~");
    terminal_settle(terminal);
    Spot spot = terminal_find(terminal, "(?<=As)k");
    terminal_mouse(terminal, MOUSE_PRESS, spot);
    for (int step = 0; step < 5; step++) {
        spot.row--;
        terminal_mouse(terminal, MOUSE_DRAG, spot);
    }
    terminal_mouse(terminal, MOUSE_RELEASE, spot);
    assert_true(shown_optimum(terminal) < 55);
    terminal_do(terminal, "u", "0 edits left");
    assert_close(shown_optimum(terminal), 60, 0);
}

static void unsaved_edits_are_asked_about(G_GNUC_UNUSED void **state)
{
    g_autoptr(Terminal) terminal = VIEW(table(), "--beta", "0.7");
    terminal_do(terminal, "g1,2" ENTER "x", "is forbidden");
    terminal_do(terminal, "q", "Quit and lose 1 unsaved edit\\?");
    terminal_do(terminal, "nE", "Change the instance and lose 1 unsaved edit\\?");
    terminal_type(terminal, "n");
    assert_close(shown_optimum(terminal), 13, 0);

    terminal_type(terminal, "qw" ENTER);
    g_autoptr(JsonObject) reopened = RUN_JSON("solve", saved_path(terminal), "--json");
    assert_close(json_number(reopened, "cost"), 13, 0);
    terminal_type(terminal, "q");
    assert_int_equal(terminal_wait(terminal), 0);
}

static void assert_shows_instance(Terminal *terminal, const char *heading, const char *const *solve)
{
    g_autoptr(JsonObject) result = run_json(solve);
    terminal_expect(terminal, heading);
    terminal_type(terminal, END);
    assert_relative(shown_optimum(terminal), json_number(result, "cost"), 1e-3);
}

static void seed_size_degree_costs_and_problem_change(G_GNUC_UNUSED void **state)
{
    g_autoptr(Terminal) terminal = VIEW("--seed", "4");
    terminal_type(terminal, "n");
    assert_shows_instance(terminal, "seed 5", WORDS("solve", "--json", "--seed", "5"));
    terminal_type(terminal, "N12" ENTER);
    assert_shows_instance(terminal, "N 12", WORDS("solve", "--json", "--seed", "5", "-n", "12"));
    terminal_type(terminal, "k3" ENTER);
    assert_shows_instance(terminal, "factor",
                          WORDS("solve", "--json", "--seed", "5", "-n12", "-k3"));
    terminal_type(terminal, "Ce" ENTER);
    assert_shows_instance(
        terminal, "\\A.*exponential",
        WORDS("solve", "--json", "--seed=5", "-n12", "-k3", "--costs=exponential"));
    terminal_type(terminal, "Pt" ENTER);
    assert_shows_instance(
        terminal, "\\A.*(tsp|tour)",
        WORDS("solve", "--json", "--seed=5", "-n12", "--problem=tsp", "--costs=exponential"));
}

static void every_problem_opens_from_the_menu(G_GNUC_UNUSED void **state)
{
    static const char *const NAMES[] = {"factor",  "tsp",        "assignment",
                                        "seating", "nestedness", "spin"};
    g_autoptr(Terminal) terminal = VIEW("-n", "10");
    for (size_t n = 0; n < G_N_ELEMENTS(NAMES); n++) {
        g_autofree char *heading = g_strdup_printf("\\A.*%s.*playing", NAMES[n]);
        terminal_do(terminal, "P" DOWN ENTER, heading);
        terminal_do(terminal, END, " (\\d+)/\\1 .*paused");
    }
}

static void files_and_examples_open(G_GNUC_UNUSED void **state)
{
    g_autofree char *start = g_strndup(table(), strlen(table()) - 5);
    g_autofree char *keys = g_strconcat("O", start, "\t" ENTER, NULL);
    g_autoptr(Terminal) terminal = VIEW(NULL);
    terminal_do(terminal, keys, "\\A.*four");
    terminal_type(terminal, END);
    assert_close(shown_optimum(terminal), 3, 0);

    terminal_do(terminal, "E", "Examples");
    terminal_settle(terminal);
    terminal_click(terminal, terminal_find(terminal, "triangles"));
    terminal_expect(terminal, "\\A.*triangles");
}

static void a_mistake_keeps_the_run(G_GNUC_UNUSED void **state)
{
    static const char *const MISTAKES[][2] = {
        {"N7" ENTER, "odd"},
        {"Nmany" ENTER, "many"},
        {"k30" ENTER, "30"},
        {"Omissing.tsp" ENTER, "missing\\.tsp"},
        {"O-" ENTER, "not an ordinary file"},
    };
    g_autoptr(Terminal) terminal = VIEW("--step", "25");
    guint before = terminal_picture(terminal, 0, 23);
    for (size_t m = 0; m < G_N_ELEMENTS(MISTAKES); m++) {
        terminal_type(terminal, MISTAKES[m][0]);
        assert_int_not_equal(terminal_picture(terminal, 0, 23), before);
        g_autofree char *pattern = g_strdup_printf("%s.*\\n(.*\\n){1,3}\\z", MISTAKES[m][1]);
        terminal_expect(terminal, pattern);
        terminal_type(terminal, "~");
        assert_int_equal(terminal_picture(terminal, 0, 23), before);
    }
}

static void a_file_is_explained(G_GNUC_UNUSED void **state)
{
    g_autoptr(JsonObject) result = RUN_JSON("solve", square(), "--json");
    g_autofree char *note =
        g_regex_escape_string(json_array_get_string_element(json_list(result, "notes"), 0), -1);
    g_autoptr(Terminal) terminal = START(square(), "--beta", "0.25");
    terminal_expect(terminal, note);
    terminal_settle(terminal);
    terminal_do(terminal, "a", "--beta\\W+0\\.25");
    terminal_expect(terminal, note);
    terminal_type(terminal, " ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(edits_keep_beta_and_can_be_undone),
        cmocka_unit_test(a_bad_edit_is_refused_and_the_run_kept),
        cmocka_unit_test(an_edit_at_the_end_shows_the_new_end),
        cmocka_unit_test(a_city_moves_with_the_arrows),
        cmocka_unit_test(a_city_moves_with_the_mouse),
        cmocka_unit_test(unsaved_edits_are_asked_about),
        cmocka_unit_test(seed_size_degree_costs_and_problem_change),
        cmocka_unit_test(every_problem_opens_from_the_menu),
        cmocka_unit_test(files_and_examples_open),
        cmocka_unit_test(a_mistake_keeps_the_run),
        cmocka_unit_test(a_file_is_explained),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
