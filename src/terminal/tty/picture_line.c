#include "terminal/tty/picture_line.h"
#include "model/clock.h"
#include "model/error.h"
#include "paint/cairo_canvas.h"

#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* In seconds. */
static const double SLOW_PICTURE = 0.4;
static const double MOST_DELAY = 1.5; /* over a run of slow pictures */
static const double QUICK_PICTURE = 0.1;
static const double FIRST_ANSWER = 1;
static const double LOST_ANSWER = 3;

enum { USUAL_CELL_WIDTH = 10, USUAL_CELL_HEIGHT = 20, MOST_PIXELS = 40 * 1000 * 1000 };

static void send_text(const char *text)
{
    fputs(text, stdout);
    fflush(stdout);
}

static void await_answer(PictureLine *line)
{
    send_text(ASK_ATTRIBUTES);
    line->answers.awaited++;
    line->asked_at = clock_now();
}

static bool is_multiplexed(void)
{
    const char *name = g_getenv("TERM");
    return name != NULL && (g_str_has_prefix(name, "screen") || g_str_has_prefix(name, "tmux"));
}

void picture_line_ask(PictureLine *line)
{
    /* One that has never answered is not asked again. */
    if (line->may_ask && (line->answers.answered || line->asked_at == 0)) {
        send_text(line->wanted == GRAPHICS_CELLS || is_multiplexed() ? ASK_BACKGROUND
                                                                     : ASK_GRAPHICS ASK_BACKGROUND);
        await_answer(line);
    }
}

static void end_flight(PictureLine *line)
{
    const double flight = clock_now() - line->asked_at;
    line->delay = flight > SLOW_PICTURE ? line->delay + flight : 0;
    /* What a key changes waits behind a picture, so a slow line is left free half of the time. */
    line->rests_until = flight > QUICK_PICTURE ? clock_now() + fmin(flight, SLOW_PICTURE) : 0;
    line->in_flight = false;
}

void picture_line_hear(PictureLine *line)
{
    if (line->in_flight && line->answers.awaited == 0) {
        end_flight(line);
    }
}

static Medium in_cells(const char *reason)
{
    return (Medium){GRAPHICS_CELLS, .reason = reason};
}

static Medium choose(const PictureLine *line)
{
    const Answers *answers = &line->answers;
    if (line->wanted != GRAPHICS_AUTO) {
        return (Medium){line->wanted, .reason = "that was asked for"};
    }
    if (line->colourless) {
        return in_cells("colour is off");
    }
    if (is_multiplexed() || answers->by_name == GRAPHICS_CELLS) {
        return in_cells("tmux and screen do not pass pictures on");
    }
    if (!answers->answered) {
        return in_cells("the terminal has not said what it can do");
    }
    if (line->delay >= MOST_DELAY) {
        return in_cells("pictures took too long to arrive");
    }
    if (answers->by_name != GRAPHICS_AUTO) {
        return (Medium){answers->by_name, .reason = "the terminal's name says that it can"};
    }
    if (!answers->has_sixel) {
        return in_cells("the terminal shows no pictures");
    }
    if (answers->sixel_colours > 0 && answers->sixel_colours < PALETTE_SIZE) {
        return in_cells("the terminal's sixels have too few colours");
    }
    return (Medium){GRAPHICS_SIXEL, .reason = "the terminal says that it can"};
}

Medium picture_line_medium(const PictureLine *line)
{
    Medium medium = choose(line);
    struct winsize size = {0};
    ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
    const bool told = line->answers.cell_width > 0;
    int width = told ? line->answers.cell_width : size.ws_xpixel / MAX(size.ws_col, 1);
    int height = told ? line->answers.cell_height : size.ws_ypixel / MAX(size.ws_row, 1);
    if (!is_cell_size(width, height)) {
        /* The other two protocols stretch a picture to its cells. */
        medium = medium.graphics == GRAPHICS_SIXEL && line->wanted == GRAPHICS_AUTO
                     ? in_cells("the terminal does not tell the size of its cells")
                     : medium;
        width = USUAL_CELL_WIDTH;
        height = USUAL_CELL_HEIGHT;
    }
    if (medium.graphics != GRAPHICS_CELLS &&
        (double)width * size.ws_col * height * size.ws_row > MOST_PIXELS) {
        medium = in_cells("the window is too large for pictures");
    }
    if (medium.graphics != GRAPHICS_CELLS && !slide_check_fonts(&(Error){0})) {
        medium = in_cells("no font can be found for pictures");
    }
    if (medium.graphics != GRAPHICS_CELLS) {
        medium.cell_width = width;
        medium.cell_height = height;
    }
    medium.knows_background = line->answers.knows_background;
    medium.background = line->answers.background;
    return medium;
}

bool picture_line_prepare(PictureLine *line, Placement placement, const CellGrid *grid)
{
    const Box hole = placement_hole(grid, placement.cells);
    const bool moved = memcmp(&hole, &line->hole, sizeof hole) != 0 ||
                       memcmp(&placement.cells, &line->shown.cells, sizeof(Box)) != 0;
    if (placement.pixels != line->shown.pixels) {
        g_clear_pointer(&line->shown.pixels, g_atomic_rc_box_release);
        placement.pixels =
            placement.pixels != NULL ? g_atomic_rc_box_acquire(placement.pixels) : NULL;
        line->stale = true;
    }
    line->shown = placement;
    line->hole = hole;
    return moved;
}

double picture_line_patience(const PictureLine *line)
{
    return line->answers.awaited == 0
               ? 0
               : line->asked_at + (line->answers.answered ? LOST_ANSWER : FIRST_ANSWER);
}

double picture_line_due(const PictureLine *line)
{
    if (!line->stale || line->shown.pixels == NULL) {
        return INFINITY;
    }
    return line->in_flight ? picture_line_patience(line) : line->rests_until;
}

void picture_line_send(PictureLine *line)
{
    if (line->in_flight) {
        end_flight(line);
        line->answers.awaited = 0;
    }
    const Graphics graphics = picture_line_medium(line).graphics;
    line->stale = false;
    if (graphics == GRAPHICS_CELLS) {
        return;
    }
    const bool limited = graphics == GRAPHICS_SIXEL && line->answers.largest_sixel.width > 0;
    const Box largest = limited ? line->answers.largest_sixel : (Box){0, 0, G_MAXINT16, G_MAXINT16};
    /* Curses must find the cursor where it left it. */
    g_autoptr(GString) bytes = g_string_new("\0337");
    const int patches = placement_encode(line->shown, line->hole, graphics, largest, bytes);
    protocol_remove(line->sent_by, patches, line->patches, bytes);
    g_string_append(bytes, "\0338");
    line->sent_by = graphics;
    line->patches = patches;
    const double began = clock_now();
    send_text(bytes->str);
    if (line->answers.answered) {
        await_answer(line);
        line->asked_at = began;
        line->in_flight = true;
    }
}

void picture_line_withdraw(PictureLine *line)
{
    g_autoptr(GString) bytes = g_string_new(NULL);
    protocol_remove(line->sent_by, 0, line->patches, bytes);
    send_text(bytes->str);
    line->patches = 0;
    line->stale = true;
}
