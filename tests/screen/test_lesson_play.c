/* Lessons as a student plays them. */
#include "input/assets.h"
#include "lesson/lesson.h"
#include "support/terminal.h"

#include <string.h>

#define PAGE_UP "\033[5~"
#define PAGE_DOWN "\033[6~"

static const char LESSON[] = "fermiscope lesson 1\n"
                             "title: Trial\n"
                             "n: 12\n"
                             "[Hot]\nbeta: 2\ncaption: Now at {beta} exactly.\n"
                             "[Asked]\nbeta: 50\nquestion: How many agents?\nanswer: Just {n}.\n"
                             "[Other]\nn: 8\ncaption: Watch all {n} of them.\n";

/* The step's last words are on the screen, so nothing before them was cut off. */
static void expect_end_of(Terminal *terminal, const char *text)
{
    g_autofree char *shown = g_strndup(text, strlen(text) - (g_str_has_suffix(text, "]]") ? 2 : 0));
    text = shown;
    const char *word = text + strlen(text);
    while (word > text && (g_ascii_isalpha(word[-1]) || strchr(".?!", word[-1]) != NULL)) {
        word--;
    }
    g_autofree char *escaped = g_regex_escape_string(word, -1);
    g_autofree char *pattern = g_strconcat(escaped, " *$", NULL);
    terminal_expect(terminal, pattern);
    assert_false(terminal_shows(terminal, "\\.\\.\\.|this run has no|\\(changed\\)"));

    enum { TIMELINE_ROW = 22 };
    int lines = TIMELINE_ROW - 1 - terminal_find(terminal, "· \\d+/\\d+ · (?!paused|playing)").row;
    if (lines > LESSON_TEXT_LINES) {
        fail_msg("the words take %d lines:\n%s", lines, terminal_text(terminal));
    }
}

static void play_step(Terminal *terminal, const Lesson *lesson, int index)
{
    const LessonStep *step = &lesson->steps[index];
    g_autofree char *place = g_strdup_printf("· %d/%d ·", index + 1, lesson->step_count);
    terminal_expect(terminal, place);
    if (!shot_has_moment(&step->opening)) {
        terminal_type(terminal, END);
    }
    terminal_settle(terminal);
    expect_end_of(terminal, step->text);
    if (step->answer != NULL) {
        terminal_expect(terminal, "Enter answer");
        terminal_do(terminal, ENTER, "^ →");
        terminal_settle(terminal);
        terminal_expect(terminal, place);
        expect_end_of(terminal, step->answer);
    }
    terminal_type(terminal, ENTER);
}

static void every_bundled_lesson_plays_to_its_end(G_GNUC_UNUSED void **state)
{
    g_setenv("FERMISCOPE_ASSETS", asset_path(""), TRUE);
    g_auto(GStrv) names = assets_list(ASSET_LESSON);
    assert_true(g_strv_length(names) >= 8);
    for (char **name = names; *name != NULL; name++) {
        Error error = {0};
        g_autofree char *path = assets_find(ASSET_LESSON, *name);
        g_autofree char *text = read_text(path);
        g_autoptr(Lesson) lesson = lesson_parse(text, path, &error);
        assert_ok(lesson != NULL, &error);

        g_autoptr(Terminal) terminal = VIEW("lesson", *name);
        terminal_type(terminal, "++++~"); /* so that the dial glides fast */
        for (int step = 0; step < lesson->step_count; step++) {
            play_step(terminal, lesson, step);
        }
        terminal_expect(terminal, "end of the lesson");
    }
}

static void an_answer_waits_for_the_next_key(G_GNUC_UNUSED void **state)
{
    g_autoptr(Terminal) terminal = VIEW("lesson", temp_file("trial.lesson", LESSON));
    terminal_do(terminal, PAGE_DOWN, "How many agents\\?");
    assert_close(shown_beta(terminal), 50, 0);
    assert_lacks(terminal_text(terminal), "Just");
    terminal_do(terminal, PAGE_DOWN, "Just 12\\.");
    terminal_do(terminal, ENTER, "Watch all 8 of them");
    terminal_expect(terminal, "playing");

    terminal_do(terminal, BACKSPACE, "How many agents\\?");
    terminal_settle(terminal);
    assert_lacks(terminal_text(terminal), "Just");
    terminal_do(terminal, PAGE_UP PAGE_UP, "Now at 2(\\.0*)? exactly");
}

static void a_step_stays_live_and_the_next_starts_afresh(G_GNUC_UNUSED void **state)
{
    g_autoptr(Terminal) terminal = VIEW("lesson", temp_file("trial.lesson", LESSON));
    double optimum = shown_optimum(terminal);
    terminal_do(terminal, "b7.5" ENTER, "Now at 7\\.50* exactly");
    terminal_type(terminal, "g1,2" ENTER "e-5" ENTER);
    assert_true(shown_optimum(terminal) < 0);
    terminal_do(terminal, ENTER, "How many agents");
    assert_close(shown_optimum(terminal), optimum, 0);
    terminal_do(terminal, ENTER "N20" ENTER, "Just 20\\.");
}

static void an_answer_can_change_the_picture(G_GNUC_UNUSED void **state)
{
    static const char TEXT[] = "fermiscope lesson 1\ntitle: Trial\nfile: two-triangles\n"
                               "[Turn]\nbeta: 2\nthen beta: 3\n"
                               "question: From {beta} to?\nanswer: To {beta}!\n"
                               "[Ban]\nbeta: 2\nthen edit: forbid:3,4\n"
                               "question: From {best} to?\nanswer: To {best}!\n";
    g_autoptr(Terminal) terminal = VIEW("lesson", temp_file("then.lesson", TEXT));
    int row = terminal_find(terminal, "Trial").row;
    terminal_do(terminal, ENTER, "From 2 to\\? *\\n.*To 3!");
    assert_close(shown_beta(terminal), 3, 0);
    assert_int_equal(terminal_find(terminal, "Trial").row, row);
    terminal_do(terminal, BACKSPACE, "Enter answer");
    assert_close(shown_beta(terminal), 2, 0);

    terminal_do(terminal, ENTER ENTER, "From 6 to");
    terminal_do(terminal, ENTER, "From 6 to\\? *\\n.*To 12!");
    assert_lacks(terminal_text(terminal), "(changed)");
}

static void a_new_seed_keeps_the_moment_of_the_step(G_GNUC_UNUSED void **state)
{
    g_autoptr(Terminal) terminal = VIEW("lesson", temp_file("trial.lesson", LESSON));
    terminal_do(terminal, "n", "Hot \\(changed\\)");
    assert_close(shown_beta(terminal), 2, 0);
    terminal_type(terminal, BACKSPACE);
    terminal_expect_gone(terminal, "changed");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_bundled_lesson_plays_to_its_end),
        cmocka_unit_test(an_answer_waits_for_the_next_key),
        cmocka_unit_test(an_answer_can_change_the_picture),
        cmocka_unit_test(a_new_seed_keeps_the_moment_of_the_step),
        cmocka_unit_test(a_step_stays_live_and_the_next_starts_afresh),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
