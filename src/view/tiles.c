/* Which panels a space holds, and where. */
#include "layout.h"

/* In characters and lines. */
enum {
    LARGE_WIDTH = 108,
    LARGE_HEIGHT = 26,
    VAST_WIDTH = 180,
    MEDIUM_WIDTH = 68,
    MEDIUM_HEIGHT = 13
};

typedef struct {
    const Canvas *canvas;
    Tiles *tiles;
    bool pinned;
} Tiler;

Vec tile_gap(const Canvas *canvas)
{
    return canvas->cells ? (Vec){0, 0} : (Vec){1.6 * canvas->em, 0.7 * canvas->em};
}

static Rect cut_left(const Tiler *tiler, Rect *area, double width)
{
    Rect part = rect_take_left(area, canvas_snap(tiler->canvas, (Rect){.w = width}).w);
    rect_take_left(area, tile_gap(tiler->canvas).x);
    return part;
}

static Rect cut_top(const Tiler *tiler, Rect *area, double height)
{
    Rect part = rect_take_top(area, canvas_snap(tiler->canvas, (Rect){.h = height}).h);
    rect_take_top(area, tile_gap(tiler->canvas).y);
    return part;
}

static void put(const Tiler *tiler, PanelId id, Rect rect)
{
    tiler->tiles->items[tiler->tiles->count++] = (Tile){id, rect, tiler->pinned};
}

/* The width at which a heatmap of this height is square. */
static double heatmap_width(const Canvas *canvas, double height)
{
    return canvas->cells ? height - 3 * CELL_HEIGHT + 4 * CELL_WIDTH : height + 2.2 * canvas->em;
}

static void put_row(const Tiler *tiler, Rect area, const PanelId *ids, int count)
{
    for (int i = 0; i < count; i++) {
        int left = count - i;
        double width = (area.w - (left - 1) * tile_gap(tiler->canvas).x) / left;
        if (ids[i] == PANEL_HEATMAP && left > 1) {
            width = fmin(fmax(heatmap_width(tiler->canvas, area.h), 0.7 * width), 1.1 * width);
        }
        put(tiler, ids[i], cut_left(tiler, &area, width));
    }
}

static void put_rows(const Tiler *tiler, Rect area, const PanelId *ids, int count, int rows)
{
    for (; rows > 0; rows--) {
        int across = count / rows;
        double height = (area.h - (rows - 1) * tile_gap(tiler->canvas).y) / rows;
        put_row(tiler, cut_top(tiler, &area, height), ids, across);
        ids += across;
        count -= across;
    }
}

/* Rows enough to make the tiles a little wider than high. Of three, the first stands tall. */
static void put_list(const Tiler *tiler, Rect area, PanelList list)
{
    int rows =
        (int)CLAMP(lround(sqrt(1.15 * list.count * area.h / fmax(area.w, 1))), 1, list.count);
    if (list.count == 3 && area.w > area.h && area.w < 2.9 * area.h) {
        double width = list.ids[0] == PANEL_HEATMAP ? heatmap_width(tiler->canvas, area.h) : area.w;
        put(tiler, list.ids[0], cut_left(tiler, &area, fmin(width, area.w / 2)));
        put_rows(tiler, area, list.ids + 1, 2, 2);
        return;
    }
    put_rows(tiler, area, list.ids, list.count, rows);
}

static void put_large(const Tiler *tiler, Rect area, const Scene *scene, bool inspecting)
{
    const Canvas *canvas = tiler->canvas;
    bool tours = scene_problem(scene)->kind == PROBLEM_TSP;
    if (!canvas->cells) {
        /* Type takes more room on a slide, so the four charts share the lower row. */
        Rect top = cut_top(tiler, &area, 0.6 * area.h);
        put(tiler, PANEL_HEATMAP,
            cut_left(tiler, &top, fmin(heatmap_width(canvas, top.h), 0.36 * top.w)));
        put_row(tiler, top, (PanelId[]){PANEL_NETWORK, inspecting ? PANEL_INSPECTOR : PANEL_FERMI},
                2);
        put_row(tiler, area, (PanelId[]){PANEL_MU, PANEL_ENERGY, PANEL_ACCURACY}, 3);
        return;
    }
    Rect top =
        cut_top(tiler, &area, fmax(0.66 * area.h, fmin(0.77 * area.h, area.h - 10 * CELL_HEIGHT)));
    put(tiler, PANEL_HEATMAP,
        cut_left(tiler, &top, fmin(heatmap_width(canvas, top.h), 0.4 * top.w)));
    put(tiler, PANEL_NETWORK, cut_left(tiler, &top, (tours && !inspecting ? 0.6 : 0.52) * top.w));
    PanelList below = {{PANEL_ENERGY, PANEL_ACCURACY}, 2};
    if (inspecting) {
        put(tiler, PANEL_INSPECTOR, top);
        below = (PanelList){{PANEL_FERMI, PANEL_MU, PANEL_ENERGY, PANEL_ACCURACY}, 4};
    } else {
        put_rows(tiler, top, (PanelId[]){PANEL_FERMI, PANEL_MU}, 2, 2);
    }
    if (!inspecting && area.w >= VAST_WIDTH * CELL_WIDTH) {
        below.ids[below.count++] = tours ? PANEL_MERGE : PANEL_ENTROPY;
    }
    put_row(tiler, area, below.ids, below.count);
}

static void put_medium(const Tiler *tiler, Rect area, const Scene *scene, bool inspecting)
{
    const Problem *problem = scene_problem(scene);
    put(tiler, PANEL_HEATMAP,
        cut_left(tiler, &area, fmin(heatmap_width(tiler->canvas, area.h), 0.425 * area.w)));
    if (inspecting) {
        put(tiler, PANEL_INSPECTOR, area);
    } else if (problem->points || problem->kind == PROBLEM_TSP || problem->rows > 0 ||
               problem->spins) {
        put(tiler, PANEL_NETWORK,
            cut_top(tiler, &area, fmin(0.66 * area.h, area.h - 6 * CELL_HEIGHT)));
        put_row(tiler, area, (PanelId[]){PANEL_MU, PANEL_ACCURACY}, 2);
    } else {
        put_row(tiler, cut_top(tiler, &area, 0.56 * area.h),
                (PanelId[]){PANEL_NETWORK, PANEL_ENERGY}, 2);
        put_row(tiler, area, (PanelId[]){PANEL_MU, PANEL_ACCURACY}, 2);
    }
}

static void put_all(const Tiler *tiler, Rect area, const Scene *scene)
{
    const Canvas *canvas = tiler->canvas;
    double width = area.w / canvas_char_width(canvas);
    double height = area.h / canvas_line_height(canvas, TEXT_NORMAL);
    bool inspecting = scene_selected(scene).i >= 0;
    PanelId chart = inspecting ? PANEL_INSPECTOR : PANEL_FERMI;
    if (height >= LARGE_HEIGHT && area.w < 1.2 * area.h && width >= MEDIUM_WIDTH) {
        put_row(tiler, cut_top(tiler, &area, 0.42 * area.h),
                (PanelId[]){PANEL_HEATMAP, PANEL_NETWORK}, 2);
        put_rows(tiler, area, (PanelId[]){chart, PANEL_MU, PANEL_ENERGY, PANEL_ACCURACY}, 4, 2);
    } else if (canvas->cells ? width >= LARGE_WIDTH && height >= LARGE_HEIGHT
                             : height >= 1.3 * MEDIUM_HEIGHT && width >= MEDIUM_WIDTH) {
        put_large(tiler, area, scene, inspecting);
    } else if (canvas->cells && width >= MEDIUM_WIDTH && height >= MEDIUM_HEIGHT) {
        put_medium(tiler, area, scene, inspecting);
    } else if (inspecting) {
        put_list(tiler, area, (PanelList){{PANEL_HEATMAP, PANEL_INSPECTOR}, 2});
    } else {
        int count = width >= LARGE_WIDTH                               ? 4
                    : width >= MEDIUM_WIDTH || height >= MEDIUM_HEIGHT ? 3
                                                                       : 2;
        put_list(tiler, area,
                 (PanelList){{PANEL_HEATMAP, PANEL_ACCURACY, PANEL_MU, PANEL_NETWORK}, count});
    }
}

static void put_comparison(Tiler *tiler, Rect area, PanelList list)
{
    const Canvas *canvas = tiler->canvas;
    Rect halves[2] = {cut_left(tiler, &area, (area.w - tile_gap(canvas).x) / 2), area};
    double line = canvas_line_height(canvas, TEXT_NORMAL);
    if (list.count == 0) {
        bool roomy = area.w >= 54 * canvas_char_width(canvas) && area.h >= 22 * line;
        list = (PanelList){{PANEL_HEATMAP, PANEL_NETWORK, PANEL_FERMI, PANEL_MU}, roomy ? 4 : 1};
    }
    tiler->tiles->pinned_heading = rect_take_top(&halves[0], canvas->cells ? line : 1.3 * line);
    tiler->tiles->current_heading = rect_take_top(&halves[1], canvas->cells ? line : 1.3 * line);
    for (int half = 0; half < 2; half++) {
        tiler->pinned = half == 0;
        put_list(tiler, halves[half], list);
    }
}

Tiles tiles_layout(const Canvas *canvas, Rect area, const Scene *scene)
{
    Tiles tiles = {0};
    Tiler tiler = {canvas, &tiles, false};
    PanelList list = scene->options->panels;
    if (scene->zoomed && scene->focus != PANEL_NONE) {
        list = (PanelList){{scene->focus}, 1};
    }
    if (scene->pinned) {
        put_comparison(&tiler, area, list);
    } else if (list.count > 0) {
        put_list(&tiler, area, list);
    } else {
        put_all(&tiler, area, scene);
    }
    return tiles;
}

Rect tile_inside(const Canvas *canvas, Rect tile)
{
    if (canvas->cells) {
        return rect_inset(tile, CELL_WIDTH, CELL_HEIGHT);
    }
    rect_take_top(&tile, 1.1 * canvas_line_height(canvas, TEXT_NORMAL));
    return canvas_snap(canvas, tile);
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

void tile_draw(Canvas *canvas, Tile tile, const Scene *scene)
{
    const Problem *problem = scene_problem(scene);
    const Panel *panel = panel_for(tile.id, problem);
    Rect inside = tile_inside(canvas, tile.rect);
    bool suits = panel_suits(tile.id, problem);
    g_autofree char *title =
        scene->frame && suits ? panel->title(scene) : g_strdup(panel_name(tile.id));
    draw_title(canvas, tile.rect, title, canvas->cells && tile.id == scene->focus && !tile.pinned);
    if (rect_is_empty(inside)) {
        return;
    }
    /* On a slide, a mark at the edge of a panel may reach into the gap. */
    double bleed = tile_gap(canvas).y / 2;
    Rect before = canvas_clip(canvas, rect_inset(inside, -bleed, -bleed));
    if (scene->frame && suits) {
        panel->draw(canvas, inside, scene);
    } else {
        canvas_notice(canvas, inside, suits ? "solving…" : "Only tours have this panel.");
    }
    canvas_unclip(canvas, before);
}
