/* How the viewer chooses between pixels and cells, and what it then sends. */
#include "support/terminal.h"

#include <signal.h>
#include <string.h>

#define CELL_SIZE "\033[6;20;10t"
#define SIXEL_BEGINS "\033P0;1;0q"

static Terminal *view_answering(const char *answer)
{
    return terminal_view((TerminalSetup){.answer = answer}, WORDS("--beta", "30"));
}

static bool has_sent(Terminal *terminal, const char *bytes)
{
    return strstr(terminal_output(terminal)->str, bytes) != NULL;
}

static void the_answers_choose_the_way(void **state G_GNUC_UNUSED)
{
    static const struct {
        const char *answer, *says;
    } CASES[] = {
        {CELL_SIZE "\033[?62;4c", "pixels, by sixel"},
        {"\033P>|WezTerm 2024\033\\\033[?62;4c", "pixels, by iterm"},
        {"\033[?62;4c", "cells, because the terminal does not tell"},
        {CELL_SIZE "\033[?1;0;16S\033[?62;4c", "cells, because the terminal's sixels"},
        {CELL_SIZE "\033P>|tmux 3.4\033\\\033[?62;4c", "cells, because tmux"},
        {"\033P1$rq\033\\\033]11;rgb:q/q\a\033_Gq\033\\\033[6;0;99999t\033[?c",
         "cells, because the terminal shows no"},
        {"", "cells, because the terminal has not said"},
    };
    for (size_t at = 0; at < G_N_ELEMENTS(CASES); at++) {
        g_autoptr(Terminal) terminal = view_answering(CASES[at].answer);
        terminal_do(terminal, "a", CASES[at].says);
        terminal_type(terminal, " ");
    }
}

static void the_mouse_finds_what_the_pixels_show(void **state G_GNUC_UNUSED)
{
    g_autoptr(Terminal) terminal = view_answering(CELL_SIZE "\033[?62;4c");
    terminal_expect_gone(terminal, "optimal order");
    terminal_click(terminal, (Spot){14, 10});
    terminal_expect(terminal, "forbid");
    assert_true(has_sent(terminal, SIXEL_BEGINS));
}

static void paused_it_sends_nothing(void **state G_GNUC_UNUSED)
{
    g_autoptr(Terminal) terminal = view_answering(CELL_SIZE "\033[?62;4c");
    terminal_expect_gone(terminal, "optimal order");
    assert_true(terminal_falls_idle(terminal));
}

static void kitty_is_left_without_pictures(void **state G_GNUC_UNUSED)
{
    g_autoptr(Terminal) terminal = view_answering("\033P>|kitty(0.26.5)\033\\\033[?62c");
    terminal_expect_gone(terminal, "optimal order");
    terminal_type(terminal, "q");
    assert_int_equal(terminal_wait(terminal), 0);
    assert_true(has_sent(terminal, "\033_Ga=T"));
    assert_true(
        g_str_has_prefix(g_strrstr(terminal_output(terminal)->str, "\033_Ga="), "\033_Ga=d"));
}

static void a_late_answer_is_not_taken_for_keys(void **state G_GNUC_UNUSED)
{
    g_autoptr(Terminal) terminal = view_answering("");
    terminal_expect(terminal, "optimal order");
    terminal_type(terminal, "\033P>|qqq\033\\" CELL_SIZE "\033[?62;4c");
    terminal_expect_gone(terminal, "optimal order");
    assert_close(shown_beta(terminal), 30, 0);
    terminal_type(terminal, "\033[?62;4c");
}

static void a_line_that_swallows_pictures_gets_cells(void **state G_GNUC_UNUSED)
{
    g_autoptr(Terminal) terminal = view_answering("");
    terminal_type(terminal, CELL_SIZE "\033[?62;4c");
    terminal_expect_gone(terminal, "optimal order");
    terminal_do(terminal, "b45\r", "β 45");
    terminal_expect(terminal, "optimal order");
    terminal_do(terminal, "a", "took too long");
    terminal_type(terminal, " ");
}

static void a_new_font_gives_a_picture_of_its_size(void **state G_GNUC_UNUSED)
{
    char answer[] = CELL_SIZE "\033[?62;4c";
    g_autoptr(Terminal) terminal = view_answering(answer);
    terminal_expect_gone(terminal, "optimal order");
    terminal_settle(terminal);
    assert_true(has_sent(terminal, SIXEL_BEGINS "\"1;1;800;"));
    *strstr(answer, "0t") = '2';
    terminal_resize(terminal, 70, 24);
    for (int tries = 0; tries < 100 && !has_sent(terminal, "\"1;1;840;"); tries++) {
        terminal_settle(terminal);
    }
    assert_true(has_sent(terminal, SIXEL_BEGINS "\"1;1;840;"));
}

static void suspending_takes_the_picture_away(void **state G_GNUC_UNUSED)
{
    g_autoptr(Terminal) terminal = view_answering("\033P>|kitty(0.26.5)\033\\\033[?62c");
    terminal_expect_gone(terminal, "optimal order");
    terminal_settle(terminal);
    terminal_signal(terminal, SIGTSTP);
    assert_int_equal(terminal_wait(terminal), 128 + SIGTSTP);
    terminal_assert_restored(terminal);
    assert_true(
        g_str_has_prefix(g_strrstr(terminal_output(terminal)->str, "\033_Ga="), "\033_Ga=d"));
    const size_t sent = terminal_output(terminal)->len;
    terminal_signal(terminal, SIGCONT);
    terminal_expect(terminal, "β 30");
    terminal_settle(terminal);
    assert_contains(terminal_output(terminal)->str + sent, "\033_Ga=T");
}

static void an_unknown_way_is_refused(void **state G_GNUC_UNUSED)
{
    g_auto(Ran) ran = RUN("--graphics", "vector");
    assert_refused(&ran, "sixel");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_answers_choose_the_way),
        cmocka_unit_test(the_mouse_finds_what_the_pixels_show),
        cmocka_unit_test(paused_it_sends_nothing),
        cmocka_unit_test(kitty_is_left_without_pictures),
        cmocka_unit_test(a_late_answer_is_not_taken_for_keys),
        cmocka_unit_test(a_line_that_swallows_pictures_gets_cells),
        cmocka_unit_test(a_new_font_gives_a_picture_of_its_size),
        cmocka_unit_test(suspending_takes_the_picture_away),
        cmocka_unit_test(an_unknown_way_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
