/* Playing takes long enough for a class to follow, whatever the number of frames. */
#include "input/load.h"
#include "model/kind.h"
#include "support/support.h"
#include "terminal/pace.h"

static void measure_stages(Recipe *recipe, double seconds[STAGE_COUNT])
{
    Error error = {0};
    g_autoptr(Problem) problem = problem_load(recipe, &error);
    assert_ok(problem != NULL, &error);
    g_autoptr(Timeline) timeline = timeline_new(problem, &recipe->settings, TIMELINE_FILM);
    assert_ok(timeline_run(timeline, &error), &error);
    for (int index = 0; index + 1 < timeline_count(timeline); index++) {
        seconds[timeline_frame(timeline, index)->stage] += pace_dwell(timeline, index);
    }
}

static void the_default_run_plays_in_about_fifteen_seconds(G_GNUC_UNUSED void **state)
{
    g_autoptr(Recipe) recipe = recipe_new();
    double seconds[STAGE_COUNT] = {0};
    measure_stages(recipe, seconds);
    assert_close(seconds[STAGE_COOL] + seconds[STAGE_REPAIR], 15, 3);
}

static void no_stage_of_a_tour_drags_or_flashes_by(G_GNUC_UNUSED void **state)
{
    g_autoptr(Recipe) recipe = recipe_new();
    recipe->kind = &tour_kind;
    recipe->n = 60;
    double seconds[STAGE_COUNT] = {0};
    measure_stages(recipe, seconds);
    for (int stage = 0; stage < STAGE_COUNT; stage++) {
        assert_true(seconds[stage] < 20);
    }
    assert_true(seconds[STAGE_COOL] > 10);
    assert_true(seconds[STAGE_MERGE] > 5);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_default_run_plays_in_about_fifteen_seconds),
        cmocka_unit_test(no_stage_of_a_tour_drags_or_flashes_by),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
