#include "terminal/tty/answers.h"

#include <math.h>
#include <string.h>

enum {
    MOST_NUMBERS = 32,
    SIXEL_ATTRIBUTE = 4,
    CELL_REPORT = 6,
    COLOURS_ITEM = 1,
    SIZE_ITEM = 2,
    SMALLEST_LIMIT = 100
};
enum { NARROWEST_CELL = 3, LOWEST_CELL = 6, LARGEST_CELL = 200 };

bool is_cell_size(int width, int height)
{
    return width >= NARROWEST_CELL && height >= LOWEST_CELL && width <= height &&
           height <= LARGEST_CELL;
}

static void take_name(Answers *answers, const char *name)
{
    static const struct {
        const char *name;
        Graphics graphics;
    } KNOWN[] = {{"kitty", GRAPHICS_KITTY},
                 {"ghostty", GRAPHICS_KITTY},
                 {"iterm2", GRAPHICS_ITERM},
                 {"wezterm", GRAPHICS_ITERM},
                 {"tmux", GRAPHICS_CELLS}};
    for (size_t at = 0; at < G_N_ELEMENTS(KNOWN); at++) {
        if (g_ascii_strncasecmp(name, KNOWN[at].name, strlen(KNOWN[at].name)) == 0) {
            answers->by_name = KNOWN[at].graphics;
        }
    }
}

/* "RR/GG/BB", with one to four digits in each part. */
static void take_background(Answers *answers, const char *text)
{
    g_auto(GStrv) parts = g_strsplit(text, "/", -1);
    uint8_t channels[3] = {0};
    for (size_t at = 0; at < G_N_ELEMENTS(channels); at++) {
        guint64 value = 0;
        if (parts[at] == NULL || strlen(parts[at]) > 4 ||
            !g_ascii_string_to_unsigned(parts[at], 16, 0, UINT16_MAX, &value, NULL)) {
            return;
        }
        channels[at] = (uint8_t)(value * UINT8_MAX / MAX((1U << 4 * strlen(parts[at])) - 1, 1));
    }
    answers->background = (Rgb){channels[0], channels[1], channels[2]};
    answers->knows_background = true;
}

static void take_report(Answers *answers, const char *text)
{
    const bool marked = *text == '?';
    int numbers[MOST_NUMBERS] = {0};
    int last = 0;
    for (text += marked; g_ascii_isdigit(*text) || *text == ';'; text++) {
        if (*text == ';') {
            last = MIN(last + 1, MOST_NUMBERS - 1);
        } else {
            numbers[last] = MIN(numbers[last] * 10 + *text - '0', G_MAXINT16);
        }
    }
    if (marked && *text == 'c') {
        answers->awaited = MAX(answers->awaited - 1, 0);
        answers->answered = true;
        for (int at = 1; at <= last; at++) {
            answers->has_sixel |= numbers[at] == SIXEL_ATTRIBUTE;
        }
    } else if (*text == 't' && numbers[0] == CELL_REPORT && is_cell_size(numbers[2], numbers[1])) {
        answers->cell_height = numbers[1];
        answers->cell_width = numbers[2];
    } else if (*text == 'S' && numbers[0] == COLOURS_ITEM && numbers[1] == 0) {
        answers->sixel_colours = numbers[2];
    } else if (*text == 'S' && numbers[0] == SIZE_ITEM && numbers[1] == 0 &&
               MIN(numbers[2], numbers[3]) >= SMALLEST_LIMIT) {
        answers->largest_sixel = (Box){0, 0, numbers[2], numbers[3]};
    }
}

void answers_take(Answers *answers, const char *sequence)
{
    static const char NAME[] = "P>|";
    static const char BACKGROUND[] = "]11;rgb:";
    if (g_str_has_prefix(sequence, NAME)) {
        take_name(answers, sequence + strlen(NAME));
    } else if (g_str_has_prefix(sequence, BACKGROUND)) {
        take_background(answers, sequence + strlen(BACKGROUND));
    } else if (sequence[0] == '[') {
        take_report(answers, sequence + 1);
    }
}
