/* Which panels a space holds, and where. */
#include "layout.h"

#include "panels/heatmap.h"
#include "panels/network.h"

/* In characters and lines. */
enum {
    LARGE_WIDTH = 108,
    LARGE_HEIGHT = 26,
    VAST_WIDTH = 180,
    MEDIUM_WIDTH = 68,
    MEDIUM_HEIGHT = 13,
    HEATMAP_SPARE_COLUMNS = 4, /* the border, and a margin for the selection's arrow */
    HEATMAP_SPARE_ROWS = 3,    /* the border and the colour bar */
    MOST_NAMED_ROWS = 16,      /* a heatmap this small uses spare room for its names */
    AMPLE_SIDE = 52,
    CHART_COLUMNS = 22,
    CHART_ROWS = 6,
    HISTORY_ROWS = 9,
    LADDER_ROWS = 7,
    NETWORK_ROWS = 16,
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
    double narrowest = CHART_COLUMNS * canvas_char_width(tiler->canvas);
    double lowest = CHART_ROWS * canvas_line_height(tiler->canvas, TEXT_NORMAL);
    while (rows < list.count && area.w / ceil((double)list.count / rows) < narrowest &&
           area.h / (rows + 1) >= lowest) {
        rows++;
    }
    if (list.count == 3 && area.w > area.h && area.w < 2.9 * area.h) {
        double width = list.ids[0] == PANEL_HEATMAP ? heatmap_width(tiler->canvas, area.h) : area.w;
        put(tiler, list.ids[0], cut_left(tiler, &area, fmin(width, area.w / 2)));
        put_rows(tiler, area, list.ids + 1, 2, 2);
        return;
    }
    put_rows(tiler, area, list.ids, list.count, rows);
}

static void put_slide(const Tiler *tiler, Rect area, const Scene *scene, bool inspecting)
{
    const Problem *problem = scene_problem(scene);
    Rect top = cut_top(tiler, &area, 0.66 * area.h);
    put(tiler, PANEL_HEATMAP,
        cut_left(tiler, &top, fmin(heatmap_width(tiler->canvas, top.h), 0.36 * top.w)));
    put(tiler, PANEL_NETWORK, cut_left(tiler, &top, (problem->points ? 0.55 : 0.5) * top.w));
    put(tiler, inspecting ? PANEL_INSPECTOR : PANEL_FERMI, top);
    put_row(tiler, area, (PanelId[]){PANEL_MU, PANEL_ENERGY, PANEL_ACCURACY}, 3);
}

/* The side, in columns, of the largest heatmap within those bounds. Uneven cells catch the eye, so
 * it is a multiple of the agents where that is not much smaller. */
static int heatmap_side(const Problem *problem, double columns, double rows)
{
    int most = (int)fmin(columns - HEATMAP_SPARE_COLUMNS, 2 * (rows - HEATMAP_SPARE_ROWS));
    int agents = MAX(problem->rows, problem->n - problem->rows);
    int even = most / agents * agents;
    return agents > MOST_NAMED_ROWS && even >= HEATMAP_LEAST_SHARE * most ? even : most;
}

static Vec heatmap_tile(int side)
{
    int rows = (side + 1) / 2 + HEATMAP_SPARE_ROWS;
    return (Vec){(side + HEATMAP_SPARE_COLUMNS) * CELL_WIDTH, rows * CELL_HEIGHT};
}

/* The heatmap, the network and two charts above; the histories below. */
static void put_large(const Tiler *tiler, Rect area, const Scene *scene, int side, bool inspecting)
{
    bool tours = scene_problem(scene)->kind == PROBLEM_TSP;
    Vec tile = heatmap_tile(side);
    Rect top = cut_top(tiler, &area, fmax(tile.y, 0.64 * area.h));
    put(tiler, PANEL_HEATMAP, cut_left(tiler, &top, tile.x));
    put(tiler, PANEL_NETWORK,
        cut_left(tiler, &top,
                 (inspecting ? 0.52
                  : tours    ? 0.66
                             : 0.6) *
                     top.w));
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

/* The heatmap on the left; on the right, the network above as many charts as it leaves room for. */
static void put_medium(const Tiler *tiler, Rect area, const Scene *scene, int side, bool inspecting)
{
    const Problem *problem = scene_problem(scene);
    const double low = CHART_ROWS * CELL_HEIGHT;
    PanelList charts = {{PANEL_ENERGY, PANEL_ACCURACY, PANEL_FERMI, PANEL_MU}, 4};
    Vec tile = heatmap_tile(side);
    Rect left = cut_left(tiler, &area, tile.x);
    put(tiler, PANEL_HEATMAP, cut_top(tiler, &left, left.h - tile.y >= low ? tile.y : left.h));
    if (left.h > 0) {
        put(tiler, charts.ids[--charts.count], left);
    }
    if (inspecting) {
        bool tall = area.h >= LARGE_HEIGHT * CELL_HEIGHT;
        if (tall) {
            put(tiler, PANEL_NETWORK, cut_top(tiler, &area, 0.45 * area.h));
        }
        put(tiler, PANEL_INSPECTOR, area);
        return;
    }
    bool narrow = !problem->labels && !problem->arrangement && !problem->spins &&
                  network_aspect(problem) < NETWORK_NARROW_ASPECT;
    bool flat = network_may_be_ladder(problem);
    double row = fmin(fmax(low, floor(area.h / 4 / CELL_HEIGHT) * CELL_HEIGHT), area.h / 2);
    bool one_row = area.w >= charts.count * CHART_COLUMNS * CELL_WIDTH;
    if (one_row || area.h >= 2 * row + (flat ? LADDER_ROWS : NETWORK_ROWS) * CELL_HEIGHT) {
        double below = one_row ? fmax(row, area.h / 3) : 2 * row;
        put(tiler, PANEL_NETWORK, cut_top(tiler, &area, area.h - below));
        put_rows(tiler, area, charts.ids, charts.count, one_row ? 1 : 2);
        return;
    }
    Rect top = cut_top(tiler, &area, area.h - row);
    if (narrow && !flat && top.h >= 2 * low && charts.count == 4) {
        put(tiler, PANEL_NETWORK, cut_left(tiler, &top, 0.56 * top.w));
        put_rows(tiler, top, (PanelId[]){PANEL_FERMI, PANEL_MU}, 2, 2);
        put_row(tiler, area, charts.ids, 2);
        return;
    }
    put(tiler, PANEL_NETWORK, top);
    put_row(tiler, area, (PanelId[]){left.h > 0 ? PANEL_ENERGY : PANEL_MU, PANEL_ACCURACY}, 2);
}

/* Whichever arrangement does the heatmap justice. */
static void put_screen(const Tiler *tiler, Rect area, const Scene *scene, bool inspecting)
{
    const Problem *problem = scene_problem(scene);
    double columns = area.w / CELL_WIDTH;
    double rows = area.h / CELL_HEIGHT;
    int tall =
        heatmap_side(problem, fmax(0.425 * columns, fmin(0.54 * columns, columns - 56)), rows);
    int high = heatmap_side(problem, 0.42 * columns, rows - HISTORY_ROWS);
    int agents = MAX(problem->rows, problem->n - problem->rows);
    bool worse = high < AMPLE_SIDE && tall > high && agents > MOST_NAMED_ROWS && tall % agents == 0;
    if (columns >= LARGE_WIDTH && rows >= LARGE_HEIGHT && !worse) {
        put_large(tiler, area, scene, high, inspecting);
    } else {
        put_medium(tiler, area, scene, tall, inspecting);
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
    } else if (!canvas->cells && width >= MEDIUM_WIDTH && height >= 1.15 * MEDIUM_HEIGHT) {
        put_slide(tiler, area, scene, inspecting);
    } else if (canvas->cells && width >= MEDIUM_WIDTH && height >= MEDIUM_HEIGHT) {
        put_screen(tiler, area, scene, inspecting);
    } else if (inspecting) {
        put_list(tiler, area, (PanelList){{PANEL_HEATMAP, PANEL_INSPECTOR}, 2});
    } else {
        int count = width >= LARGE_WIDTH                                ? 4
                    : width >= MEDIUM_WIDTH || height >= 2 * CHART_ROWS ? 3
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
