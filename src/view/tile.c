/* One panel in its frame, under its title. */
#include "layout.h"

#include <string.h>

Rect tile_inside(const Canvas *canvas, Rect tile)
{
    if (canvas->cells) {
        return rect_inset(tile, CELL_WIDTH, CELL_HEIGHT);
    }
    rect_take_top(&tile, 1.1 * canvas_line_height(canvas, TEXT_NORMAL));
    return canvas_snap(canvas, tile);
}

static bool has_content(Tile tile, const Scene *scene)
{
    return scene->frame && panel_suits(tile.id, scene_problem(scene));
}

/* In a narrow tile, without what follows a comma. */
static char *title_of(Canvas *canvas, Tile tile, const Scene *scene)
{
    char *title = has_content(tile, scene) ? panel_for(tile.id, scene_problem(scene))->title(scene)
                                           : g_strdup(panel_name(tile.id));
    double room = tile.rect.w - (canvas->cells ? 4 * CELL_WIDTH : 0);
    char *comma = strstr(title, ", ");
    if (comma && canvas_text_width(canvas, title, (TextStyle){.bold = true}) > room) {
        *comma = '\0';
    }
    return title;
}

static Rect ledge_of(Canvas *canvas, Rect tile, const char *title)
{
    if (canvas->cells) {
        return rect_inset(rect_take_bottom(&tile, CELL_HEIGHT), CELL_WIDTH, 0);
    }
    Rect row = rect_take_top(&tile, canvas_line_height(canvas, TEXT_NORMAL));
    rect_take_left(&row, canvas_text_width(canvas, title, (TextStyle){.bold = true}) + canvas->em);
    return row;
}

static void draw_title(Canvas *canvas, Rect rect, const char *title, bool lit)
{
    Vec at = {rect.x, rect.y + canvas_line_height(canvas, TEXT_NORMAL) / 2};
    TextStyle style = {lit ? COLOUR_ACCENT : COLOUR_TEXT, .bold = true};
    if (!canvas->cells) {
        canvas_text_fit(canvas, at, rect.w, title, style);
        return;
    }
    canvas_frame(canvas, rect,
                 (Stroke){lit ? COLOUR_ACCENT : COLOUR_BORDER, .weight = lit ? 2 : 1});
    style.inverse = lit;
    at.x += CELL_WIDTH;
    if (rect.w > 6 * CELL_WIDTH) {
        at.x += canvas_text(canvas, at, " ", style);
        at.x += canvas_text_fit(canvas, at, rect.w - 4 * CELL_WIDTH, title, style);
        canvas_text(canvas, at, " ", style);
    }
}

void tile_draw_untitled(Canvas *canvas, Tile tile, const Scene *scene)
{
    const Problem *problem = scene_problem(scene);
    Rect inside = tile.rect;
    if (rect_is_empty(inside)) {
        return;
    }
    /* On a slide, a mark at the edge of a panel may reach into the gap. */
    double bleed = tile_gap(canvas).y / 2;
    Rect before = canvas_clip(canvas, rect_inset(inside, -bleed, -bleed));
    if (has_content(tile, scene)) {
        panel_for(tile.id, problem)->draw(canvas, inside, scene);
    } else {
        canvas_notice(canvas, inside,
                      panel_suits(tile.id, problem) ? "solving…" : "Only tours have this panel.");
    }
    canvas_unclip(canvas, before);
}

void tile_draw(Canvas *canvas, Tile tile, const Scene *scene)
{
    g_autofree char *title = title_of(canvas, tile, scene);
    draw_title(canvas, tile.rect, title, canvas->cells && tile.id == scene->focus && !tile.pinned);
    canvas->ledge = ledge_of(canvas, tile.rect, title);
    tile.rect = tile_inside(canvas, tile.rect);
    tile_draw_untitled(canvas, tile, scene);
    canvas->ledge = (Rect){0};
}

void tile_hit(Canvas *canvas, Tile tile, const Scene *scene, Vec point, Hit *hit)
{
    const Panel *panel = panel_for(tile.id, scene_problem(scene));
    Rect inside = tile_inside(canvas, tile.rect);
    hit->panel = tile.id;
    if (has_content(tile, scene) && panel->hit && !rect_is_empty(inside)) {
        g_autofree char *title = title_of(canvas, tile, scene);
        canvas->ledge = ledge_of(canvas, tile.rect, title);
        panel->hit(canvas, inside, scene, point, hit);
        canvas->ledge = (Rect){0};
    }
}
