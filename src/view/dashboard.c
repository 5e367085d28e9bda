#include "view/dashboard.h"

#include "layout.h"

static Scene scene_at(const Scene *scene, const Frame *frame)
{
    Scene other = *scene;
    other.frame = frame;
    other.index = OFF_TIMELINE;
    for (int i = 0; frame->stage != STAGE_COOL && i < timeline_count(scene->timeline); i++) {
        other.index = timeline_frame(scene->timeline, i) == frame ? i : other.index;
    }
    return other;
}

static void draw_too_small(Canvas *canvas, Rect area)
{
    bool tiny = area.w * area.h < 80 * CELL_WIDTH * CELL_HEIGHT;
    canvas_notice(canvas, area, tiny ? "Too small" : "The window is too small. Please enlarge it.");
}

static void draw_words(Canvas *canvas, const Page *page, const Scene *scene)
{
    Rect title = page->caption_title;
    if (!rect_is_empty(title)) {
        canvas_text_fit(canvas, (Vec){title.x, rect_centre(title).y}, title.w, scene->caption_title,
                        (TextStyle){COLOUR_ACCENT, .bold = true, .plain = true});
    }
    g_autofree char *words = scene->caption ? g_strdup(scene->caption) : scene_sentence(scene);
    /* On a slide, smaller type is better than lost words. */
    double em = canvas->em;
    while (!canvas->cells && canvas->em > em / 2 && !rect_is_empty(page->words)) {
        g_auto(GStrv) lines = canvas_wrap(canvas, words, page->words.w, (TextStyle){0});
        if (g_strv_length(lines) * canvas_line_height(canvas, TEXT_NORMAL) <=
            page->words.h + 1e-6) {
            break;
        }
        canvas->em *= 0.93;
    }
    canvas_paragraph(canvas, page->words, words, (TextStyle){0});
    canvas->em = em;
}

static void draw_panels(Canvas *canvas, Rect area, const Scene *scene)
{
    Tiles tiles = tiles_layout(canvas, area, scene);
    Scene pinned = scene->pinned ? scene_at(scene, scene->pinned) : *scene;
    if (scene->pinned) {
        moment_draw(canvas, tiles.pinned_heading, &pinned, "pinned");
        moment_draw(canvas, tiles.current_heading, scene, "now");
    }
    for (int i = 0; i < tiles.count; i++) {
        tile_draw(canvas, tiles.items[i], tiles.items[i].pinned ? &pinned : scene);
    }
}

static void draw_page(Canvas *canvas, const Page *page, const Scene *scene)
{
    if (!rect_is_empty(page->heading)) {
        heading_draw(canvas, page->heading, scene, true);
    }
    if (!rect_is_empty(page->figures) && scene->frame) {
        figures_draw(canvas, page->figures, scene, page->side_column);
    }
    draw_panels(canvas, page->panels, scene);
    draw_words(canvas, page, scene);
    if (!rect_is_empty(page->timeline)) {
        timeline_bar_draw(canvas, page->timeline, scene);
    }
}

void dashboard_draw(Canvas *canvas, Rect area, const Scene *scene)
{
    double em = canvas->em;
    Rect before = canvas_clip(canvas, area);
    Page page = page_layout(canvas, area, scene);
    if (rect_is_empty(page.panels)) {
        draw_too_small(canvas, area);
    } else {
        draw_page(canvas, &page, scene);
    }
    canvas_unclip(canvas, before);
    canvas->em = em;
}

void dashboard_draw_strip(Canvas *canvas, Rect area, const Scene *scene, const Frame *const *frames,
                          int count)
{
    PanelList list = scene->options->panels;
    list = list.count > 0 ? list : (PanelList){{PANEL_HEATMAP, PANEL_NETWORK}, 2};
    double em = canvas->em;
    area = rect_inset(area, 1.2 * em, 0.8 * em);
    if (!scene->options->untitled) {
        canvas->em = 0.86 * em;
        heading_draw(canvas, rect_take_top(&area, 1.2 * canvas_line_height(canvas, TEXT_LARGE)),
                     scene, false);
    }
    canvas->em = fmin(em, fmin(area.w / count / 22, area.h / list.count / 13));
    Vec gap = tile_gap(canvas);
    double line = 1.4 * canvas_line_height(canvas, TEXT_NORMAL);
    Vec size = {(area.w + gap.x) / count - gap.x, (area.h - line + gap.y) / list.count - gap.y};
    size.y = fmin(size.y, size.x);
    area = rect_inset(area, 0, (area.h - line - list.count * (size.y + gap.y) + gap.y) / 2);
    for (int column = 0; column < count; column++) {
        Scene each = scene_at(scene, frames[column]);
        Rect cell = {area.x + column * (size.x + gap.x), area.y, size.x, line};
        moment_draw(canvas, cell, &each, NULL);
        for (int row = 0; row < list.count; row++) {
            cell = (Rect){cell.x, area.y + line + row * (size.y + gap.y), size.x, size.y};
            /* These two need no title, and a picture gains from the room. */
            bool plain = !canvas->cells &&
                         (list.ids[row] == PANEL_HEATMAP || list.ids[row] == PANEL_NETWORK);
            (plain ? tile_draw_untitled : tile_draw)(canvas, (Tile){list.ids[row], cell, false},
                                                     &each);
        }
    }
    canvas->em = em;
}

PanelList dashboard_panels(Canvas *canvas, Rect area, const Scene *scene)
{
    double em = canvas->em;
    Scene whole = *scene;
    whole.zoomed = false;
    Page page = page_layout(canvas, area, &whole);
    Tiles tiles = tiles_layout(canvas, page.panels, &whole);
    PanelList list = {0};
    for (int i = 0; i < tiles.count && !rect_is_empty(page.panels); i++) {
        if (!tiles.items[i].pinned) {
            list.ids[list.count++] = tiles.items[i].id;
        }
    }
    canvas->em = em;
    return list;
}

Hit dashboard_drag(Canvas *canvas, Rect area, const Scene *scene, Vec start, Vec point)
{
    Hit hit = {.i = -1, .j = -1, .place = {NAN, NAN, NAN}, .beta = NAN, .frame = -1};
    double em = canvas->em;
    Page page = page_layout(canvas, area, scene);
    if (rect_contains(page.timeline, start)) {
        hit.frame = timeline_bar_frame(canvas, page.timeline, scene, point.x);
    }
    Tiles tiles = tiles_layout(canvas, page.panels, scene);
    for (int i = 0; i < tiles.count; i++) {
        Tile tile = tiles.items[i];
        if (rect_contains(tile_inside(canvas, tile.rect), start)) {
            Scene shown = tile.pinned ? scene_at(scene, scene->pinned) : *scene;
            tile_hit(canvas, tile, &shown, point, &hit);
        } else if (rect_contains(tile.rect, start)) {
            hit.panel = tile.id;
        }
    }
    canvas->em = em;
    return hit;
}

Hit dashboard_hit(Canvas *canvas, Rect area, const Scene *scene, Vec point)
{
    return dashboard_drag(canvas, area, scene, point, point);
}
