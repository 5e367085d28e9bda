/* Ten thousand seeded keys, clicks and resizes, after which the viewer must still answer and leave
 * the terminal tidy. FERMISCOPE_MONKEY_SEED picks another sequence. */
#include "support/terminal.h"

#include <string.h>

enum { EVENTS = 10000, EVENTS_IN_LESSON = 1500, EVENTS_BETWEEN_CHECKS = 250, DEFAULT_SEED = 20240 };

/* No slash or tilde, so that a typed path stays in the test's folder. A stray digit in the prompt
 * for N asks for a small instance, as long as few come in a row. */
static const char LETTERS[] =
    "  []+-=.,bpzvordtigexfmuwnNkPCOEa?hHJKLyn0123456789,.\t\r\r\r\177\025\f";

static const char *const SEQUENCES[] = {
    UP,       DOWN,      LEFT, RIGHT,     UP,        DOWN,        LEFT,
    RIGHT,    HOME,      END,  "\033[5~", "\033[6~", "\033[1;2A", "\033[1;2C",
    "\033[Z", "\033[3~", "é",  "漢",      "\377",    "\033\f",
};

/* Random letters seldom spell a whole answer. */
static const char *const PHRASES[] = {
    "b30" ENTER,
    "b1e300" ENTER,
    "b1e-300" ENTER,
    "N2" ENTER,
    "N3" ENTER,
    "N16" ENTER,
    "N40" ENTER,
    "k2" ENTER,
    "k3" ENTER,
    "k1" ENTER,
    "Pt" ENTER,
    "Pa" ENTER,
    "Ps" ENTER,
    "Pn" ENTER,
    "Pm" ENTER,
    "Cp" ENTER,
    "Ci" ENTER,
    "g1,2" ENTER,
    "e0" ENTER,
    "e-1e12" ENTER,
    "m" UP LEFT ENTER,
    "E" DOWN ENTER,
    "v" DOWN DOWN " " ENTER,
};

typedef struct {
    Terminal *terminal;
    GRand *random;
    int columns, rows;
} Monkey;

static int below(Monkey *monkey, size_t limit)
{
    return g_rand_int_range(monkey->random, 0, (int)limit);
}

static void use_mouse(Monkey *monkey)
{
    static const MouseAction ACTIONS[] = {MOUSE_PRESS,     MOUSE_PRESS,   MOUSE_DRAG,
                                          MOUSE_DRAG,      MOUSE_RELEASE, MOUSE_WHEEL_UP,
                                          MOUSE_WHEEL_DOWN};
    MouseAction action = ACTIONS[below(monkey, G_N_ELEMENTS(ACTIONS))];
    Spot spot = {below(monkey, monkey->columns + 2), 0};
    spot.row = below(monkey, monkey->rows + 2);
    /* A click on the key bar could quit. */
    if (action != MOUSE_PRESS || spot.row < monkey->rows - 1) {
        terminal_mouse(monkey->terminal, action, spot);
    }
}

/* Returns once the viewer has dealt with all that came before. A prompt is the proof, since late
 * news from a worker could replace a message. */
static void catch_up(Monkey *monkey, int round)
{
    static const char BACK_OUT[] = ESCAPE "\f";
    g_autofree char *keys = g_strdup_printf("%s%s%sbx%d", BACK_OUT, BACK_OUT, BACK_OUT, round);
    g_autofree char *echo = g_strdup_printf("β: x%d", round);
    terminal_do(monkey->terminal, keys, echo);
    terminal_type(monkey->terminal, BACK_OUT);
}

static void resize(Monkey *monkey, int columns, int rows)
{
    monkey->columns = columns;
    monkey->rows = rows;
    terminal_resize(monkey->terminal, columns, rows);
}

static void act(Monkey *monkey)
{
    int choice = below(monkey, 1000);
    if (choice < 450) {
        terminal_type(monkey->terminal, (char[]){LETTERS[below(monkey, strlen(LETTERS))], '\0'});
    } else if (choice < 670) {
        terminal_type(monkey->terminal, SEQUENCES[below(monkey, G_N_ELEMENTS(SEQUENCES))]);
    } else if (choice < 710) {
        terminal_type(monkey->terminal, PHRASES[below(monkey, G_N_ELEMENTS(PHRASES))]);
    } else if (choice < 712) {
        terminal_type(monkey->terminal, "s");
    } else if (choice < 980) {
        use_mouse(monkey);
    } else {
        int columns = 2 + below(monkey, 200);
        resize(monkey, columns, 1 + below(monkey, 60));
    }
}

static void pester(TerminalSetup setup, const char *const *arguments, int events)
{
    const char *seed = g_getenv("FERMISCOPE_MONKEY_SEED");
    g_autoptr(GRand) random =
        g_rand_new_with_seed(seed != NULL ? g_ascii_strtoull(seed, NULL, 10) : DEFAULT_SEED);
    g_autoptr(Terminal) terminal = terminal_view(setup, arguments);
    Monkey monkey = {terminal, random, 80, 24};
    for (int event = 1; event <= events; event++) {
        act(&monkey);
        terminal_await_reading(terminal);
        if (event % EVENTS_BETWEEN_CHECKS == 0) {
            resize(&monkey, 80, 24);
            catch_up(&monkey, event);
        }
    }
    terminal_type(terminal, "qy");
    assert_int_equal(terminal_wait(terminal), 0);
    terminal_assert_restored(terminal);
    assert_lacks(terminal_output(terminal)->str, "runtime error");
    assert_lacks(terminal_output(terminal)->str, "CRITICAL");
}

static void the_viewer_survives_random_input(G_GNUC_UNUSED void **state)
{
    pester((TerminalSetup){0}, WORDS("--time-limit", "0.2"), EVENTS);
}

static void a_lesson_survives_random_input(G_GNUC_UNUSED void **state)
{
    pester((TerminalSetup){0}, WORDS("lesson", "dinner-party"), EVENTS_IN_LESSON);
}

static void pixels_survive_random_input(G_GNUC_UNUSED void **state)
{
    pester((TerminalSetup){.answer = "\033[6;12;6t\033[?62;4c"}, WORDS("--time-limit", "0.2"),
           EVENTS_IN_LESSON);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_viewer_survives_random_input),
        cmocka_unit_test(a_lesson_survives_random_input),
        cmocka_unit_test(pixels_survive_random_input),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
