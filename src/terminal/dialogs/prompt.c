#include "model/text.h"
#include "terminal/dialogs/dialog.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_TEXT = 4096, LEAST_FIELD_COLUMNS = 12 };

typedef struct {
    Dialog dialog;
    char *label, *suggestion;
    bool is_path;
    TextAction *accept;
    GString *text; /* always valid UTF-8 */
} LinePrompt;

static char *expand_home(const char *path)
{
    if (g_str_has_prefix(path, "~/")) {
        return g_strconcat(g_get_home_dir(), path + 1, NULL);
    }
    return g_strdup(path);
}

static void keep_common_start(GString *common, const char *name)
{
    const char *end = common->str;
    while (*end != '\0' && g_utf8_get_char(end) == g_utf8_get_char(name + (end - common->str))) {
        end = g_utf8_next_char(end);
    }
    g_string_truncate(common, end - common->str);
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

/* Sorted, and ended by NULL. */
static char **names_starting_with(const char *folder, const char *start)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (const char *name; listing != NULL && (name = g_dir_read_name(listing)) != NULL;) {
        if (g_str_has_prefix(name, start) && g_utf8_validate(name, -1, NULL) &&
            (name[0] != '.' || start[0] != '\0')) {
            g_strv_builder_add(builder, name);
        }
    }
    char **names = g_strv_builder_end(builder);
    qsort(names, g_strv_length(names), sizeof *names, compare_names);
    return names;
}

/* Adds what all the matching names share, and lists them where there are several. */
static void complete_path(LinePrompt *prompt, Session *session)
{
    g_autofree char *path = expand_home(prompt->text->str);
    const char *slash = strrchr(path, '/');
    const char *start = slash != NULL ? slash + 1 : path;
    g_autofree char *folder = slash != NULL ? g_strndup(path, start - path) : g_strdup(".");
    g_auto(GStrv) names = names_starting_with(folder, start);
    if (names[0] == NULL) {
        return;
    }
    g_autoptr(GString) common = g_string_new(names[0]);
    keep_common_start(common, names[g_strv_length(names) - 1]);
    g_string_append(prompt->text, common->str + strlen(start));
    g_autofree char *whole = g_build_filename(folder, common->str, NULL);
    if (names[1] != NULL) {
        g_autofree char *list = g_strjoinv("  ", names);
        session_say(session, MESSAGE_NOTE, "%s", list);
    } else if (g_file_test(whole, G_FILE_TEST_IS_DIR)) {
        g_string_append_c(prompt->text, '/');
    }
}

static void submit(const LinePrompt *prompt, Session *session)
{
    const char *typed = g_strstrip(prompt->text->str);
    if (typed[0] == '\0') {
        typed = prompt->suggestion;
    }
    g_autofree char *text = prompt->is_path ? expand_home(typed) : g_strdup(typed);
    TextAction *accept = prompt->accept;
    dialog_close(session);
    if (text[0] != '\0') {
        accept(session, text);
    }
}

static void prompt_input(Dialog *dialog, Session *session, Input input)
{
    LinePrompt *prompt = (LinePrompt *)dialog;
    GString *text = prompt->text;
    Key key = input.kind == INPUT_KEY ? input.key : 0;
    if (key == PRESS_ENTER) {
        submit(prompt, session);
    } else if (key == PRESS_BACKSPACE && text->len > 0) {
        g_string_truncate(text, g_utf8_prev_char(text->str + text->len) - text->str);
    } else if (key == PRESS_ERASE_LINE) {
        g_string_truncate(text, 0);
    } else if (key == PRESS_RIGHT && text->len == 0) {
        g_string_assign(text, prompt->suggestion);
    } else if (key == PRESS_TAB && prompt->is_path) {
        complete_path(prompt, session);
    } else if (g_unichar_validate(key) && g_unichar_isprint(key) && text->len < LONGEST_TEXT) {
        g_string_append_unichar(text, key);
    }
}

/* The end of the text, as much as fits. */
static const char *visible_tail(Canvas *canvas, const char *text, double width, TextStyle style)
{
    long surplus = g_utf8_strlen(text, -1) - (long)(width / CELL_WIDTH);
    const char *tail = g_utf8_offset_to_pointer(text, MAX(surplus, 0));
    while (*tail != '\0' && canvas_text_width(canvas, tail, style) > width) {
        tail = g_utf8_next_char(tail);
    }
    return tail;
}

static void prompt_draw(Dialog *dialog, const Session *session, Canvas *canvas)
{
    const LinePrompt *prompt = (LinePrompt *)dialog;
    const TextStyle plain = {.plain = true};
    const TextStyle muted = {.colour = COLOUR_MUTED, .plain = true};
    Rect line = session_bar_area(session);
    canvas_erase(canvas, canvas_snap(canvas, (Rect){0, line.y, canvas->bounds.w, line.h}));

    Rect label = {line.x, line.y, line.w - LEAST_FIELD_COLUMNS * CELL_WIDTH, line.h};
    TextStyle heading = {.colour = COLOUR_ACCENT, .bold = true, .plain = true};
    rect_take_left(&line, write_line(canvas, label, prompt->label, heading) + CELL_WIDTH);

    g_autofree char *text = text_clean(prompt->text->str);
    const char *tail = visible_tail(canvas, text, line.w - CELL_WIDTH, plain);
    rect_take_left(&line, write_line(canvas, line, tail, plain));
    rect_take_left(&line, write_line(canvas, line, " ", (TextStyle){.inverse = true}));
    if (text[0] == '\0') {
        rect_take_left(&line, write_line(canvas, line, prompt->suggestion, muted));
    }

    const char *hint = prompt->is_path ? "  Tab completes · Esc cancels " : "  Esc cancels ";
    double width = canvas_text_width(canvas, hint, muted);
    if (width <= line.w) {
        write_line(canvas, rect_take_right(&line, width), hint, muted);
    }
}

static void prompt_free(Dialog *dialog)
{
    LinePrompt *prompt = (LinePrompt *)dialog;
    g_free(prompt->label);
    g_free(prompt->suggestion);
    g_string_free(prompt->text, TRUE);
    g_free(prompt);
}

void prompt_open(Session *session, Prompt prompt)
{
    LinePrompt *line = g_new(LinePrompt, 1);
    *line = (LinePrompt){.dialog = {prompt_input, prompt_draw, prompt_free},
                         .label = g_strconcat(prompt.label, ":", NULL),
                         .suggestion = g_strdup(prompt.suggestion ? prompt.suggestion : ""),
                         .is_path = prompt.is_path,
                         .accept = prompt.accept,
                         .text = g_string_new(NULL)};
    dialog_show(session, &line->dialog);
}
