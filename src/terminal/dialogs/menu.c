#include "model/text.h"
#include "terminal/dialogs/dialog.h"

enum { MARK_COLUMNS = 4, GAP_COLUMNS = 3 };

typedef struct {
    Dialog dialog;
    Menu menu;
    GPtrArray *names, *summaries;
    int cursor;
    int top;     /* the first item on show */
    Rect inside; /* as last drawn */
} OpenMenu;

static int item_count(const OpenMenu *open)
{
    return (int)open->names->len;
}

static void choose(const OpenMenu *open, Session *session)
{
    g_autofree char *name = g_strdup(open->names->pdata[open->cursor]);
    TextAction *action = open->menu.choose;
    dialog_close(session);
    action(session, name);
}

static void jump_to_letter(OpenMenu *open, Key letter)
{
    for (int step = 1; step <= item_count(open); step++) {
        int item = (open->cursor + step) % item_count(open);
        if ((Key)g_ascii_tolower(*(const char *)open->names->pdata[item]) == letter) {
            open->cursor = item;
            return;
        }
    }
}

static void click(OpenMenu *open, Session *session, Vec point)
{
    if (!rect_contains(open->inside, point)) {
        dialog_close(session);
        return;
    }
    int item = open->top + (int)((point.y - open->inside.y) / CELL_HEIGHT);
    open->cursor = MIN(item, item_count(open) - 1);
    if (open->menu.toggle != NULL && point.x < open->inside.x + MARK_COLUMNS * CELL_WIDTH) {
        open->menu.toggle(session, open->names->pdata[open->cursor]);
    } else {
        choose(open, session);
    }
}

static void menu_input(Dialog *dialog, Session *session, Input input)
{
    OpenMenu *open = (OpenMenu *)dialog;
    int moved = open->cursor + dialog_scroll_amount(input);
    open->cursor = CLAMP(moved, 0, item_count(open) - 1);
    if (input.kind == INPUT_CLICK) {
        click(open, session, cells_centre(input.column, input.row));
    } else if (input.kind != INPUT_KEY) {
        return;
    } else if (input.key == ' ' && open->menu.toggle != NULL) {
        open->menu.toggle(session, open->names->pdata[open->cursor]);
    } else if (input.key == PRESS_ENTER) {
        choose(open, session);
    } else if (input.key == 'q') {
        dialog_close(session);
    } else {
        jump_to_letter(open, input.key);
    }
}

static int widest(Canvas *canvas, const GPtrArray *texts)
{
    double width = 0;
    for (guint t = 0; t < texts->len; t++) {
        width = fmax(width, canvas_text_width(canvas, texts->pdata[t], (TextStyle){0}));
    }
    return (int)(width / CELL_WIDTH);
}

static void draw_item(const OpenMenu *open, const Session *session, Canvas *canvas, Rect line,
                      int item)
{
    const char *name = open->names->pdata[item];
    if (open->menu.toggle != NULL) {
        write_line(canvas, rect_take_left(&line, MARK_COLUMNS * CELL_WIDTH),
                   open->menu.is_marked(session, name) ? "[x]" : "[ ]",
                   (TextStyle){.colour = COLOUR_MUTED});
    }
    bool current = item == open->cursor;
    g_autofree char *clean = text_clean(name);
    g_autofree char *padded = g_strdup_printf(" %s ", clean);
    TextStyle style = {.colour = COLOUR_ACCENT, .bold = true, .plain = true, .inverse = current};
    int name_columns = widest(canvas, open->names) + GAP_COLUMNS;
    write_line(canvas, rect_take_left(&line, name_columns * CELL_WIDTH), padded, style);
    write_line(canvas, line, open->summaries->pdata[item], (TextStyle){.bold = current});
}

static void menu_draw(Dialog *dialog, const Session *session, Canvas *canvas)
{
    OpenMenu *open = (OpenMenu *)dialog;
    bool toggles = open->menu.toggle != NULL;
    int columns = (toggles ? MARK_COLUMNS : 0) + widest(canvas, open->names) + GAP_COLUMNS +
                  widest(canvas, open->summaries);
    open->inside = dialog_draw_box(canvas, columns, item_count(open), open->menu.title,
                                   toggles ? "Enter shows it alone · space adds or removes · Esc"
                                           : "↑↓ choose · Enter opens · Esc cancels");
    int rows = MAX((int)(open->inside.h / CELL_HEIGHT), 1);
    open->top = CLAMP(open->top, MAX(open->cursor - rows + 1, 0), open->cursor);
    open->top = MIN(open->top, item_count(open) - rows);
    Rect rest = open->inside;
    for (int item = open->top; item < open->top + rows; item++) {
        draw_item(open, session, canvas, rect_take_top(&rest, CELL_HEIGHT), item);
    }
}

static void menu_free(Dialog *dialog)
{
    OpenMenu *open = (OpenMenu *)dialog;
    g_ptr_array_unref(open->names);
    g_ptr_array_unref(open->summaries);
    g_free(open);
}

void menu_open(Session *session, Menu menu)
{
    OpenMenu *open = g_new(OpenMenu, 1);
    *open = (OpenMenu){.dialog = {menu_input, menu_draw, menu_free},
                       .menu = menu,
                       .names = g_ptr_array_new_with_free_func(g_free),
                       .summaries = g_ptr_array_new_with_free_func(g_free)};
    dialog_show(session, &open->dialog);
}

void menu_add(Session *session, const char *name, const char *summary, bool current)
{
    OpenMenu *open = (OpenMenu *)session->dialog;
    if (current) {
        open->cursor = item_count(open);
    }
    g_ptr_array_add(open->names, g_strdup(name));
    g_ptr_array_add(open->summaries, text_clean(summary));
}
