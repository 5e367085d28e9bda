/* The files that teachers bring, from the file to the words of the result. */

#include "support/support.h"

static void assert_as_expected(const char *line)
{
    g_auto(GStrv) cells = g_strsplit(line, ",", 4);
    g_autofree char *relative = g_strconcat("sheets/", cells[0], NULL);
    g_autofree char *path = g_shell_quote(data_path(relative));
    g_autofree char *command = g_strdup_printf("solve --json %s %s", path, cells[1]);
    g_auto(GStrv) words = NULL;
    assert_true(g_shell_parse_argv(command, NULL, &words, NULL));
    g_auto(Ran) ran = run_program((Launch){0}, (const char *const *)words);
    if (g_str_equal(cells[2], "refused")) {
        assert_refused(&ran, "cell C2");
        assert_contains(ran.err, "date");
        return;
    }
    assert_int_equal(ran.status, 0);
    g_autoptr(JsonObject) result = json_parse(ran.out);
    if (*cells[2] != '\0') {
        assert_string_equal(json_text(result, "status"), "optimal");
        assert_relative(json_number(result, "cost"), g_ascii_strtod(cells[2], NULL), 1e-9);
    }
    g_auto(GStrv) named = g_regex_split_simple("note names (--[a-z]+( [a-z]+)?)", cells[3], 0, 0);
    if (named[0] != NULL && named[1] != NULL) {
        assert_contains(ran.err, named[1]);
    }
}

static void every_shared_sheet_gives_its_result(G_GNUC_UNUSED void **state)
{
    g_autofree char *table = read_text(data_path("sheets/expected.csv"));
    g_auto(GStrv) lines = g_strsplit(g_strstrip(table), "\n", -1);
    for (char **line = lines + 1; *line != NULL; line++) {
        assert_as_expected(g_strstrip(*line));
    }
    g_auto(Ran) guests = RUN("solve", data_path("sheets/guests.csv"), "--plan", "tables:2x3");
    assert_contains(guests.out, "Ada, Bo, Eli\n");
    assert_contains(guests.out, "9 of 9 are met");
}

static void the_result_says_who_got_what(G_GNUC_UNUSED void **state)
{
    const char *choices = temp_file(
        "choices.csv", "Name,Choice 1,Choice "
                       "2\nAda,Chess,Choir\nBo,Chess\nCy,Chess\nDee,Chess,Choir\nEli,Choir\n");
    const char *places = temp_file("places.csv", "club,places\nDrama,1\nchoir,2\nChess,2\n");
    g_auto(Ran) ran =
        RUN("solve", choices, "--column-degrees", places, "-o", temp_path("result.csv"));
    assert_contains(ran.out, "Choir: ");
    assert_contains(ran.out, "3 got their first choice, 1 their second");
    assert_contains(ran.out, "(Drama) got an option that they did not list");
    g_autofree char *written = read_text(temp_path("result.csv"));
    assert_contains(written, "Eli,Choir,1,5,2,1,3");
    assert_contains(written, ",not listed,1");

    g_auto(Ran) crowded = RUN("solve", choices, "--column-degrees", "2,1", "--at-most");
    assert_contains(crowded.out, "3 got their first choice");
    assert_contains(crowded.out, "no place  ");
}

static void workbooks_of_three_programs_read_alike(G_GNUC_UNUSED void **state)
{
    static const char *const WRITERS[] = {"libreoffice", "openpyxl", "xlsxwriter"};
    for (size_t at = 0; at < G_N_ELEMENTS(WRITERS); at++) {
        g_autofree char *relative =
            g_strdup_printf("tests/fixtures/workbooks/%s.xlsx", WRITERS[at]);
        const char *path = source_path(relative);
        g_auto(Ran) ran =
            RUN("solve", path, "--decimal", "comma", "--save-costs", temp_path("costs.csv"));
        assert_contains(ran.out, "Ada - 2026-09-01");
        assert_true(g_regex_match_simple("Bo +Ray - 2026-09-02", ran.out, 0, 0));
        assert_contains(ran.err, "hidden");
        g_autofree char *costs = read_text(temp_path("costs.csv"));
        assert_string_equal(costs, "1.125,7,9\n4,4,8\n9,6,2.5\n");
        g_auto(Ran) time = RUN("solve", path, "--sheet", "times");
        assert_refused(&time, "\"09:30\" is a time");
        g_auto(Ran) flag = RUN("solve", path, "--sheet", "Flags");
        assert_refused(&flag, "cell C2");
        g_auto(Ran) missing = RUN("solve", path, "--sheet", "Costs");
        assert_refused(&missing, "\"Shifts\"");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_shared_sheet_gives_its_result),
        cmocka_unit_test(the_result_says_who_got_what),
        cmocka_unit_test(workbooks_of_three_programs_read_alike),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
