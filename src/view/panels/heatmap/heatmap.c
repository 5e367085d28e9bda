/* V as a square of coloured cells, with its colour bar. */
#include "view/panels/heatmap/heatmap.h"

#include "model/kind.h"
#include "view/panel.h"

static const TextStyle LABEL = {.colour = COLOUR_MUTED, .size = TEXT_SMALL, .plain = true};

/* As shares of small type. Numbers are not worth type that a room cannot read. */
static const double SMALLEST_NAMES = 0.56;
static const double SMALLEST_NUMBERS = 0.8;
static const double FLATTEST = 0.3; /* of the map's width to its height */
static const double KEY_EMS = 3.6;  /* the colour bar with its numbers */
static const double KEY_GAP = 0.6;  /* these four in ems */
static const double ROW_LABEL_GAP = 0.4;
static const double COLUMN_LABEL_GAP = 0.3;
static const double AXIS_NAME_DROP = 0.45;
static const double ROW_AXIS_ROOM = 1.4; /* these three in small ems */
static const double COLUMN_AXIS_ROOM = 1.1;
static const double NAME_PITCH = 1.08;
static const double UPRIGHT_SHARE = 0.85; /* of its column, beyond which a name is turned */
static const double MARK_WEIGHT_PER_EM = 1.6;
static const double HALO_WEIGHT = 1.8;
static const double MARK_WEIGHT = 0.9;
static const double UPPER_ROW =
    0.01; /* so that a cell on the edge of two rows of text goes to the upper */

/* A part that has no room is empty. */
typedef struct {
    HeatmapView view;
    Rect map;
    Rect bar;   /* upright on a slide, lying in cells */
    Rect scale; /* cells: the row of the bar's values */
    Rect row_labels, column_labels;
    double type; /* the names' size as a share of small type; 0 where they have no room */
} Layout;

static bool shows_cycles(const Scene *scene, const HeatmapView *view)
{
    return scene->frame->stage == STAGE_MERGE && scene->frame->links.count > 0 &&
           view->order->optimal;
}

static char *title(const Scene *scene)
{
    HeatmapView view = heatmap_view(scene, scene->options->window);
    if (shows_cycles(scene, &view)) {
        return g_strdup("cycles as blocks");
    }
    if (scene->building > 0 && scene_samples(scene) > 0) {
        return g_strdup_printf("average of %d", scene_samples(scene));
    }
    if (scene->frame->rival != NULL || scene->frame->state->method != METHOD_FERMI) {
        return g_strdup_printf("V_{ij} by %s", method_name(scene->frame->state->method));
    }
    if (view.rows.count < view.rows.total || view.columns.count < view.columns.total) {
        return g_strdup_printf("V_{ij}, %d–%d × %d–%d", view.rows.first + 1,
                               view.rows.first + view.rows.count, view.columns.first + 1,
                               view.columns.first + view.columns.count);
    }
    if (view.order->optimal && (scene->options->concealed || scene->earlier != NULL)) {
        return g_strdup(scene->earlier != NULL ? "V_{ij}, in the same order"
                                               : "V_{ij}, link by link");
    }
    bool proved = scene_target(scene).proof != PROOF_NONE;
    return g_strdup_printf("V_{ij}, in %s order", !view.order->optimal ? "file"
                                                  : proved             ? "optimal"
                                                                       : "the best");
}

static double widest_label(Canvas *canvas, const Scene *scene, const HeatmapView *view,
                           HeatmapSide side)
{
    double width = 0;
    for (int i = 0; i < side.count; i++) {
        g_autofree char *label = problem_label(scene_problem(scene), heatmap_agent(view, side, i));
        width = fmax(width, canvas_text_width(canvas, label, LABEL));
    }
    return width;
}

/* Cells are square, unless that would leave a sliver. */
static double aspect_of(const HeatmapView *view)
{
    return fmin(fmax((double)view->columns.count / view->rows.count, FLATTEST), 3);
}

static double even_length(double length, double pixel, int count)
{
    return length < pixel ? 0 : heatmap_even_side((int)(length / pixel), count) * pixel;
}

static void place_in_cells(Canvas *canvas, Rect area, const Scene *scene, Layout *layout)
{
    const HeatmapView *view = &layout->view;
    Rect ledge = canvas_ledge(canvas, area);
    double bar = area.h < 6 * CELL_HEIGHT ? 0 : (rect_is_empty(ledge) ? 2 : 1) * CELL_HEIGHT;
    Rect room = {area.x, area.y, area.w - 2 * CELL_WIDTH, area.h - bar};
    Rect map = rect_fit(room, aspect_of(view));
    /* A few large cells give up some room to their names. */
    double least = fmin(map.h / view->rows.count, map.w / view->columns.count);
    if (least >= 2 * CELL_HEIGHT) {
        double names = fmin(widest_label(canvas, scene, view, view->rows), room.w / 4);
        map = rect_fit(
            (Rect){0, 0, room.w - fmax(names, 2 * CELL_WIDTH) - CELL_WIDTH, room.h - CELL_HEIGHT},
            aspect_of(view));
    }
    map.w = even_length(map.w, CELL_WIDTH, view->columns.count);
    map.h = even_length(map.h, CELL_HEIGHT / 2.0, view->rows.count);
    double height = ceil(map.h / CELL_HEIGHT) * CELL_HEIGHT;

    double labels = 0;
    if (map.h >= view->rows.count * CELL_HEIGHT && room.w >= map.w + 3 * CELL_WIDTH) {
        labels = fmin(widest_label(canvas, scene, view, view->rows) + CELL_WIDTH,
                      room.w + CELL_WIDTH - map.w);
    }
    double heads = labels > 0 && room.h >= height + CELL_HEIGHT ? CELL_HEIGHT : 0;
    map.x = area.x + floor((area.w - map.w - labels) / 2 / CELL_WIDTH) * CELL_WIDTH + labels;
    map.y = area.y + floor((room.h - height - heads) / 2 / CELL_HEIGHT) * CELL_HEIGHT + heads;
    layout->map = map;
    layout->type = 1;
    layout->row_labels = (Rect){map.x - labels, map.y, labels - CELL_WIDTH, map.h};
    layout->column_labels = (Rect){map.x, map.y - heads, map.w, heads};
    layout->bar = (Rect){map.x, area.y + area.h - bar, map.w, fmin(bar, CELL_HEIGHT)};
    /* With a row to spare, the values stand inside the border. */
    layout->bar.y = fmin(layout->bar.y, map.y + height);
    layout->scale = (Rect){map.x, layout->bar.y + CELL_HEIGHT, map.w, layout->bar.h};
}

static void place_on_slide(Canvas *canvas, Rect area, const Scene *scene, Layout *layout)
{
    const HeatmapView *view = &layout->view;
    double em = canvas->em;
    double key = area.w >= 9 * em && area.h >= 5 * em ? KEY_EMS * em : 0;
    double small = canvas_font_size(canvas, LABEL.size);
    Rect room = rect_inset(area, 0, small / 2);
    rect_take_right(&room, key);

    /* Names where every row and column has room for one, if need be in smaller type. */
    Vec margin = key > 0 ? (Vec){ROW_AXIS_ROOM * small, COLUMN_AXIS_ROOM * small} : (Vec){0};
    Vec names = {widest_label(canvas, scene, view, view->rows),
                 widest_label(canvas, scene, view, view->columns)};
    enum { TYPE_STEPS = 8 };
    for (int step = 0; step <= TYPE_STEPS && layout->type == 0; step++) {
        double smallest = scene_problem(scene)->labels ? SMALLEST_NAMES : SMALLEST_NUMBERS;
        double type = 1 - (1 - smallest) * step / TYPE_STEPS;
        Vec needed = {fmin(type * names.x, room.w / 4) + em / 2,
                      fmin(fmax(type * names.y, small), room.h / 4) + em / 2};
        Rect map = rect_fit((Rect){0, 0, room.w - needed.x, room.h - needed.y}, aspect_of(view));
        if (fmin(map.w / view->columns.count, map.h / view->rows.count) >=
            NAME_PITCH * type * small) {
            layout->type = type;
            margin = needed;
        }
    }
    Rect map = rect_fit((Rect){room.x + margin.x, room.y, room.w - margin.x, room.h - margin.y},
                        aspect_of(view));
    map = canvas_snap(canvas, map);
    layout->map = map;
    layout->row_labels = (Rect){map.x - margin.x, map.y, margin.x - ROW_LABEL_GAP * em, map.h};
    layout->column_labels = (Rect){map.x, map.y + map.h + COLUMN_LABEL_GAP * em, map.w,
                                   margin.y - COLUMN_LABEL_GAP * em};
    layout->bar = canvas_snap(canvas, (Rect){map.x + map.w + KEY_GAP * em, map.y, key / 6, map.h});
}

static Layout place(Canvas *canvas, Rect area, const Scene *scene)
{
    Layout layout = {.view = heatmap_view(scene, scene->options->window)};
    (canvas->traits->in_cells ? place_in_cells : place_on_slide)(canvas, area, scene, &layout);
    return layout;
}

static Rect cell_rect(const Layout *layout, int row, int column)
{
    double width = layout->map.w / layout->view.columns.count;
    double height = layout->map.h / layout->view.rows.count;
    return (Rect){layout->map.x + column * width, layout->map.y + row * height, width, height};
}

static TextStyle label_style(bool selected)
{
    TextStyle style = LABEL;
    style.align = ALIGN_RIGHT;
    style.colour = selected ? COLOUR_SELECTED : style.colour;
    style.bold = selected;
    return style;
}

static void draw_names(Canvas *canvas, const Layout *layout, const Scene *scene)
{
    const HeatmapView *view = &layout->view;
    Selected selected = scene_selected(scene);
    Rect rows = layout->row_labels;
    Rect columns = layout->column_labels;
    for (int row = 0; row < view->rows.count; row++) {
        int agent = heatmap_agent(view, view->rows, row);
        g_autofree char *label = problem_label(scene_problem(scene), agent);
        Vec at = {rows.x + rows.w, rect_centre(cell_rect(layout, row, 0)).y - UPPER_ROW};
        canvas_text_fit(canvas, at, rows.w, label, label_style(agent == selected.i));
    }
    double pitch = cell_rect(layout, 0, 0).w;
    bool turned = canvas->traits->turns_text &&
                  widest_label(canvas, scene, view, view->columns) > UPRIGHT_SHARE * pitch;
    if (rect_is_empty(columns) || (canvas->traits->in_cells && pitch < 3 * CELL_WIDTH)) {
        return;
    }
    for (int column = 0; column < view->columns.count; column++) {
        int agent = heatmap_agent(view, view->columns, column);
        g_autofree char *label = problem_label(scene_problem(scene), agent);
        TextStyle style = label_style(agent == selected.j);
        style.vertical = turned;
        style.align = turned ? ALIGN_RIGHT : ALIGN_CENTRE;
        Vec at = {rect_centre(cell_rect(layout, 0, column)).x,
                  columns.y + (turned ? 0 : canvas_font_size(canvas, LABEL.size) / 2)};
        double room = turned ? columns.h : pitch - canvas_space(canvas, SPACE_LEDGE);
        if (canvas->traits->in_cells && canvas_text_width(canvas, label, style) > room) {
            /* Over a narrow column, an ellipsis would take the place of a letter. */
            Rect head = {cell_rect(layout, 0, column).x, columns.y, room, columns.h};
            Rect before = canvas_clip(canvas, head);
            style.align = ALIGN_LEFT;
            canvas_text(canvas, (Vec){head.x, at.y}, label, style);
            canvas_unclip(canvas, before);
        } else {
            canvas_text_fit(canvas, at, room, label, style);
        }
    }
}

static void draw_axes(Canvas *canvas, const Layout *layout, const Scene *scene)
{
    double em = canvas->em;
    if (layout->type > 0) {
        canvas->em *= layout->type;
        draw_names(canvas, layout, scene);
        canvas->em = em;
        return;
    }
    g_autofree char *rows = g_strconcat(scene_problem(scene)->kind->row, " i", NULL);
    g_autofree char *columns = g_strconcat(scene_problem(scene)->kind->column, " j", NULL);
    TextStyle style = {.colour = COLOUR_MUTED, .size = TEXT_SMALL, .align = ALIGN_CENTRE};
    Vec below = {rect_centre(layout->map).x, layout->column_labels.y + AXIS_NAME_DROP * em};
    canvas_text_fit(canvas, below, layout->map.w, columns, style);
    style.vertical = true;
    canvas_text_fit(canvas, rect_centre(layout->row_labels), layout->map.h, rows, style);
}

enum { MOST_MARKED = 80 };

static Colour ink_on_map(const Canvas *canvas)
{
    return canvas->theme->colours[COLOUR_BACKGROUND].g > 128 ? COLOUR_BACKGROUND : COLOUR_TEXT;
}

/* Draws round a cell, or in a terminal puts a sign on it. */
static void mark_cell(Canvas *canvas, const Layout *layout, int i, int j, bool selected)
{
    int row = heatmap_index(&layout->view, layout->view.rows, i);
    int column = heatmap_index(&layout->view, layout->view.columns, j);
    if (row < 0 || column < 0) {
        return;
    }
    Rect cell = cell_rect(layout, row, column);
    if (canvas->traits->in_cells) {
        Vec at = {rect_centre(cell).x - CELL_WIDTH / 2.0, rect_centre(cell).y - UPPER_ROW};
        at.x = floor(at.x / CELL_WIDTH + 0.5) * CELL_WIDTH;
        canvas_erase(canvas, cells_rect((int)(at.x / CELL_WIDTH), (int)(at.y / CELL_HEIGHT), 1, 1));
        canvas_text(canvas, at, "+", (TextStyle){COLOUR_SELECTED, .bold = true, .inverse = true});
        return;
    }
    /* A dark line on a pale one shows on every colour of the map. */
    double least = canvas->em / (selected ? 2 : 4);
    cell = rect_inset(cell, fmin(0, (cell.w - least) / 2), fmin(0, (cell.h - least) / 2));
    double weight = fmin(1, cell.w / canvas->em * MARK_WEIGHT_PER_EM);
    canvas_outline(canvas, cell, (Stroke){ink_on_map(canvas), .weight = HALO_WEIGHT * weight});
    canvas_outline(
        canvas, cell,
        (Stroke){selected ? COLOUR_SELECTED : COLOUR_MARK, .weight = MARK_WEIGHT * weight});
}

static void draw_marks(Canvas *canvas, const Layout *layout, const Scene *scene)
{
    Links marked = scene_part_links(scene);
    /* In cells, a sign would hide the very V that it marks. */
    const bool shown = marked.count <= MOST_MARKED && !canvas->traits->in_cells;
    for (int at = 0; shown && at < marked.count; at++) {
        mark_cell(canvas, layout, marked.items[at].i, marked.items[at].j, false);
        mark_cell(canvas, layout, marked.items[at].j, marked.items[at].i, false);
    }
    Selected selected = scene_selected(scene);
    const HeatmapView *view = &layout->view;
    int row = heatmap_index(view, view->rows, selected.i);
    int column = heatmap_index(view, view->columns, selected.j >= 0 ? selected.j : selected.i);
    Stroke stroke = {COLOUR_SELECTED, .weight = 1};
    Rect map = layout->map;
    if (!canvas->traits->fine_lines && row >= 0) {
        Vec at = {map.x + map.w, rect_centre(cell_rect(layout, row, 0)).y - UPPER_ROW};
        canvas_text(canvas, at, "◂", (TextStyle){.colour = COLOUR_SELECTED});
    } else if (row >= 0 && selected.j < 0) {
        Rect cell = cell_rect(layout, row, 0);
        canvas_outline(canvas, (Rect){map.x, cell.y, map.w, cell.h}, stroke);
    } else if (canvas->traits->fine_lines && column >= 0 && selected.j < 0) {
        Rect cell = cell_rect(layout, 0, column);
        canvas_outline(canvas, (Rect){cell.x, map.y, cell.w, map.h}, stroke);
    }
    mark_cell(canvas, layout, selected.i, selected.j, true);
}

static float *levels_of(const Canvas *canvas, const Scene *scene, const HeatmapView *view, int rows,
                        int columns, double power)
{
    return shows_cycles(scene, view)
               ? heatmap_blocks(scene, view, rows, columns)
               : heatmap_levels(scene, view, rows, columns, power, canvas->traits->link_budget);
}

static void draw(Canvas *canvas, Rect area, const Scene *scene)
{
    Layout layout = place(canvas, area, scene);
    Vec finest = canvas->traits->finest_raster;
    Vec pixel = {fmax(canvas->pixel.x, finest.x), fmax(canvas->pixel.y, finest.y)};
    int rows = (int)fmin(layout.view.rows.count, floor(layout.map.h / pixel.y));
    int columns = (int)fmin(layout.view.columns.count, floor(layout.map.w / pixel.x));
    if (rows < 1 || columns < 1) {
        return;
    }
    double power = heatmap_power(scene_problem(scene), (double)layout.view.columns.count / columns);
    g_autofree float *levels = levels_of(canvas, scene, &layout.view, rows, columns, power);
    if (scene->fading > 0) {
        const Scene before = scene_before(scene);
        g_autofree float *old = levels_of(canvas, &before, &layout.view, rows, columns, power);
        for (int at = 0; at < rows * columns; at++) {
            levels[at] = (float)scene_blend(scene, old[at], levels[at]);
        }
    }
    canvas_raster(canvas, layout.map, (Raster){columns, rows, levels});
    heatmap_draw_key(canvas, layout.bar, layout.scale,
                     shows_cycles(scene, &layout.view) ? 0 : power);
    if (!rect_is_empty(layout.row_labels)) {
        draw_axes(canvas, &layout, scene);
    }
    draw_marks(canvas, &layout, scene);
}

static void hit_test(Canvas *canvas, Rect area, const Scene *scene, Vec point, Hit *hit)
{
    Layout layout = place(canvas, area, scene);
    const HeatmapView *view = &layout.view;
    /* A terminal's cell answers for its upper half. */
    point.y -= canvas->traits->in_cells ? CELL_HEIGHT / 4.0 : 0;
    if (rect_contains(layout.map, point)) {
        Rect cell = cell_rect(&layout, 0, 0);
        int row = MIN((int)((point.y - cell.y) / cell.h), view->rows.count - 1);
        int column = MIN((int)((point.x - cell.x) / cell.w), view->columns.count - 1);
        hit->i = heatmap_agent(view, view->rows, row);
        hit->j = heatmap_agent(view, view->columns, column);
    }
}

const Panel heatmap_panel = {"heatmap", "the probability V of every link", draw, .title = title,
                             .hit = hit_test};
