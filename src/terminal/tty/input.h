/* What the user did, in terms that owe nothing to curses. */
#pragma once

#include <glib.h>

/* A character, or one of the values below. */
typedef gunichar Key;

enum {
    PRESS_TAB = '\t',
    PRESS_ENTER = '\n',
    PRESS_REDRAW = 'L' & 0x1f,
    PRESS_ERASE_LINE = 'U' & 0x1f,
    PRESS_ESCAPE = 0x1b,
    PRESS_BACKSPACE = 0x7f,

    PRESS_UP = 0x110000, /* past the end of Unicode */
    PRESS_DOWN,
    PRESS_LEFT,
    PRESS_RIGHT,
    PRESS_SHIFT_UP,
    PRESS_SHIFT_DOWN,
    PRESS_SHIFT_LEFT,
    PRESS_SHIFT_RIGHT,
    PRESS_SHIFT_TAB,
    PRESS_HOME,
    PRESS_END,
    PRESS_PAGE_UP,
    PRESS_PAGE_DOWN,
};

typedef enum {
    INPUT_IGNORED,
    INPUT_KEY,
    INPUT_CLICK,
    INPUT_DRAG,
    INPUT_RELEASE,
    INPUT_WHEEL,
} InputKind;

typedef struct {
    InputKind kind;
    Key key;
    int column, row; /* of the mouse, from 0 */
    int turn;        /* of the wheel: 1 away from the user, or -1 */
} Input;
