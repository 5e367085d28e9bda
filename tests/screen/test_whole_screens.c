/* The main screens, as a terminal shows them without colour. `make screens` rewrites the files. */
#include "support/terminal.h"

typedef struct {
    const char *name;
    int columns, rows;
    const char *arguments;
    const char *keys;
} Screen;

static const Screen SCREENS[] = {
    {"haze", 80, 24, "--step 12", ""},
    {"frozen", 80, 24, "--step last", ""},
    {"large", 160, 48, "--beta 60", ""},
    {"inspector", 80, 24, "--beta 60", "i"},
    {"help", 80, 24, "--step 1", "?"},
    {"merge", 80, 24, "europe --stage merge --step 4", ""},
    {"odd-cycles", 80, 24, "two-triangles --stage cool", ""},
    {"assignment", 80, 24, "assignment --step last", ""},
    {"seating", 80, 24, "seating --step last", ""},
    {"nestedness", 80, 24, "nestedness --step last", ""},
    {"spin-glass", 80, 24, "spin-glass --step last", ""},
    {"lesson", 80, 24, "lesson haze", ENTER ENTER},
};

static void each_screen_is_as_its_file_has_it(G_GNUC_UNUSED void **state)
{
    for (const Screen *screen = SCREENS; screen < SCREENS + G_N_ELEMENTS(SCREENS); screen++) {
        g_auto(GStrv) arguments = g_strsplit(screen->arguments, " ", -1);
        g_autoptr(Terminal) terminal = terminal_view(
            (TerminalSetup){screen->columns, screen->rows, .environment = WORDS("NO_COLOR=1")},
            (const char *const *)arguments);
        /* A file's notes lie over the foot until a key comes, and Ctrl-L changes nothing else. */
        terminal_type(terminal, "\f");
        terminal_type(terminal, screen->keys);
        terminal_expect_gone(terminal, "solving");
        terminal_settle(terminal);
        g_autofree char *name = g_strdup_printf("tests/fixtures/screens/%s.txt", screen->name);
        if (g_getenv("FERMISCOPE_REWRITE") != NULL) {
            assert_true(g_file_set_contents(source_path(name), terminal_text(terminal), -1, NULL));
        }
        g_autofree char *expected = read_text(source_path(name));
        assert_string_equal(terminal_text(terminal), expected);
        terminal_type(terminal, "\f"); /* closes a dialog */
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_screen_is_as_its_file_has_it)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
