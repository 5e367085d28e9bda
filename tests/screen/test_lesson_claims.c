/* What the bundled lessons say in words must agree with the numbers that the run puts beside them.
 */
#include "support/terminal.h"

#define NUMBER "(-?[0-9.]*[0-9])"

/* The words of the titled step, with its answer and on one line. They last. */
static const char *words_of(Terminal *terminal, const char *title)
{
    g_autofree char *heading = g_strdup_printf("\\d · %s", title);
    while (!terminal_shows(terminal, heading) || terminal_shows(terminal, "Enter answer")) {
        assert_false(terminal_shows(terminal, "Enter end"));
        terminal_type(terminal, ENTER);
        terminal_settle(terminal);
    }
    g_autoptr(GRegex) spaces = g_regex_new("\\s+", 0, 0, NULL);
    g_autofree char *line = g_regex_replace_literal(spaces, strstr(terminal_text(terminal), title),
                                                    -1, 0, " ", 0, NULL);
    return g_intern_string(line);
}

/* The pattern has two groups, and the first must be the smaller number; or else the larger. */
static void assert_order(const char *words, const char *pattern, bool rising)
{
    g_auto(GStrv) parts = g_regex_split_simple(pattern, words, 0, 0);
    if (g_strv_length(parts) < 4 ||
        (g_ascii_strtod(parts[1], NULL) < g_ascii_strtod(parts[2], NULL)) != rising ||
        g_str_equal(parts[1], parts[2])) {
        fail_msg("/%s/ should %s in: %s", pattern, rising ? "rise" : "fall", words);
    }
}

static Terminal *open_lesson(const char *name)
{
    Terminal *terminal = VIEW("lesson", name);
    terminal_type(terminal, "++++~");
    return terminal;
}

static void greed_and_force_lose(G_GNUC_UNUSED void **state)
{
    g_autoptr(Terminal) haze = open_lesson("haze");
    assert_order(words_of(haze, "Try it"), "It costs " NUMBER ".* costs " NUMBER, true);
    assert_order(words_of(haze, "The cheapest"), "now " NUMBER ".*rises to " NUMBER, true);
}

static void the_popular_have_the_low_potentials(G_GNUC_UNUSED void **state)
{
    g_autoptr(Terminal) mu = open_lesson("mu");
    assert_contains(words_of(mu, "Who gets"), "Agent 3, although");
    assert_order(words_of(mu, "Change a cost"), " is " NUMBER ".*Down, to " NUMBER, false);

    g_autoptr(Terminal) party = open_lesson("dinner-party");
    assert_contains(words_of(party, "A rivalry"), "→ Jun.");
    assert_order(words_of(party, "Who is hard"), "with " NUMBER " against " NUMBER, false);
    assert_contains(words_of(party, "A quarrel"), "Farid, Chloé takes Dev");

    g_autoptr(Terminal) jobs = open_lesson("assignment");
    assert_contains(words_of(jobs, "Who gets"), "No: Hugo does");
    assert_order(words_of(jobs, "Potentials"), "with " NUMBER " against " NUMBER, false);
}

static void half_links_beat_the_optimum(G_GNUC_UNUSED void **state)
{
    g_autoptr(Terminal) odd = open_lesson("odd-cycles");
    assert_contains(words_of(odd, "The repair"), "risen to 6.");
    assert_contains(words_of(odd, "Is it rare"), "with 6 half links");
    assert_order(words_of(odd, "What is left"), "that is " NUMBER " against " NUMBER, true);
}

static void the_merge_beats_the_naive_rule_and_polish_beats_the_merge(G_GNUC_UNUSED void **state)
{
    g_autoptr(Terminal) tour = open_lesson("tour");
    assert_contains(words_of(tour, "Is it a tour"), "these 4 cycles");
    assert_order(words_of(tour, "How good"), "length " NUMBER ".* gives " NUMBER, false);
    assert_order(words_of(tour, "Does V help"), "yes: " NUMBER " against " NUMBER, false);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(greed_and_force_lose),
        cmocka_unit_test(the_popular_have_the_low_potentials),
        cmocka_unit_test(half_links_beat_the_optimum),
        cmocka_unit_test(the_merge_beats_the_naive_rule_and_polish_beats_the_merge),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
