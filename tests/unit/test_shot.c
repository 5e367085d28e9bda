#include "support/support.h"

#include "input/load.h"
#include "view/shot.h"

static Shot shot_of(const char *const *pairs)
{
    Shot shot = shot_default();
    for (int i = 0; pairs[i] != NULL; i += 2) {
        Error error = {0};
        assert_ok(shot_set(&shot, pairs[i], pairs[i + 1], &error), &error);
    }
    return shot;
}

static void pairs_make_the_same_shot(G_GNUC_UNUSED void **state)
{
    g_auto(Shot) shot = shot_of(WORDS("n", "12", "maximize", "yes", "edit", "forbid:1,2", "stage",
                                      "repair", "step", "last", "panel", "mu"));
    g_auto(GStrv) pairs = shot_pairs(&shot);
    g_auto(Shot) again = shot_of((const char *const *)pairs);
    g_autofree char *command = shot_command(&again, "export");
    assert_string_equal(command, "fermiscope export -n 12 --maximize --edit forbid:1,2 "
                                 "--stage repair --step -1 --panel mu");
}

static void a_shell_reads_the_command_back(G_GNUC_UNUSED void **state)
{
    const char *awkward = "it's $(a) \"name\"; *.csv";
    g_auto(Shot) shot = shot_of(WORDS("file", awkward, "title", awkward));
    g_autofree char *command = shot_command(&shot, NULL);
    g_autofree char *script = g_strconcat("fermiscope() { printf '%s|' \"$@\"; }; ", command, NULL);
    g_auto(Ran) ran = run_program((Launch){.program = "sh"}, WORDS("-c", script));
    g_autofree char *expected = g_strdup_printf("%s|--title|%s|", awkward, awkward);
    assert_string_equal(ran.out, expected);

    g_auto(Shot) dashed = shot_of(WORDS("file", "-o.csv"));
    g_autofree char *safe = shot_command(&dashed, NULL);
    assert_string_equal(safe, "fermiscope ./-o.csv");
}

static void the_later_moment_wins(G_GNUC_UNUSED void **state)
{
    g_auto(Shot) at_beta = shot_of(WORDS("stage", "merge", "step", "2", "beta", "30"));
    g_auto(Shot) at_stage = shot_of(WORDS("beta", "30", "stage", "merge"));
    g_autofree char *first = shot_command(&at_beta, NULL);
    g_autofree char *second = shot_command(&at_stage, NULL);
    assert_string_equal(first, "fermiscope --beta 30");
    assert_string_equal(second, "fermiscope --stage merge");
}

static void bad_values_are_refused(G_GNUC_UNUSED void **state)
{
    static const char *const PAIRS[][2] = {
        {"step", "0"}, {"step", "1.5"}, {"step", NULL}, {"stage", "warm"}, {"output", "x.png"}};
    g_auto(Shot) shot = shot_default();
    for (size_t i = 0; i < G_N_ELEMENTS(PAIRS); i++) {
        Error error = {0};
        assert_false(shot_set(&shot, PAIRS[i][0], PAIRS[i][1], &error));
        assert_int_equal(error.kind, ERROR_INPUT);
    }
    assert_false(shot_has_moment(&shot));
}

static int index_of(const Timeline *timeline, const char *const *pairs)
{
    g_auto(Shot) shot = shot_of(pairs);
    Error error = {0};
    return shot_frame_index(&shot, timeline, &error);
}

static void moments_find_their_frames(G_GNUC_UNUSED void **state)
{
    Error error = {0};
    g_auto(Shot) shot = shot_of(WORDS("file", asset_path("examples/two-triangles.csv")));
    g_autoptr(Problem) problem = problem_load(shot.recipe, &error);
    assert_ok(problem != NULL, &error);
    g_autoptr(Timeline) timeline = timeline_new(problem, &shot.recipe->settings, TIMELINE_FILM);
    assert_false(shot_is_reached(&shot, timeline));
    assert_ok(timeline_run(timeline, &error), &error);
    assert_true(shot_is_reached(&shot, timeline));

    const int cooled = timeline_span(timeline, STAGE_COOL).count;
    assert_int_equal(index_of(timeline, WORDS("stage", "cool")), cooled - 1);
    assert_int_equal(index_of(timeline, WORDS("stage", "cool", "step", "-2")), cooled - 2);
    assert_int_equal(index_of(timeline, WORDS("stage", "cool", "step", "9999")), cooled - 1);
    assert_int_equal(index_of(timeline, WORDS("stage", "repair", "step", "first")), cooled);
    assert_int_equal(index_of(timeline, WORDS("step", "3")), 2);
    assert_int_equal(index_of(timeline, WORDS("stage", "merge")), -1);
    for (int index = 0; index < timeline_count(timeline); index++) {
        shot_aim_at_frame(&shot, timeline, index);
        assert_int_equal(shot_frame_index(&shot, timeline, &error), index);
    }

    shot_aim_at_beta(&shot, 1.2345);
    g_auto(ShotFrame) found = {0};
    assert_ok(shot_find_frame(&shot, timeline, NULL, &found, &error), &error);
    assert_close(found.frame->state->beta, 1.2345, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pairs_make_the_same_shot),
        cmocka_unit_test(a_shell_reads_the_command_back),
        cmocka_unit_test(the_later_moment_wins),
        cmocka_unit_test(bad_values_are_refused),
        cmocka_unit_test(moments_find_their_frames),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
