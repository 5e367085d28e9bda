/* The links read off V, right and wrong; for tours, the cycles as they merge. */
#include "network.h"

#include "view/panel.h"

/* How each kind of link looks, in the legend and in the picture. Lines differ in more than hue. */
typedef enum {
    LOOK_READ,
    LOOK_RIGHT,
    LOOK_WRONG,
    LOOK_MISSING,
    LOOK_PART,
    LOOK_TOUR,
    LOOK_CYCLE,
    LOOK_NEW,
    LOOK_CUT,
    LOOK_LIKELY,
    LOOK_REFERENCE,
    LOOK_SELECTED,
} Look;

static const Series looks[] = {
    [LOOK_READ] = {.label = "read off V", .colour = COLOUR_PRIMARY, .weight = 1.2},
    [LOOK_RIGHT] = {.label = "right", .colour = COLOUR_GOOD, .weight = 1.6},
    [LOOK_WRONG] = {.label = "wrong", .colour = COLOUR_BAD, .weight = 1, .dash = DASH_DASHED},
    [LOOK_MISSING] = {.label = "missing", .colour = COLOUR_MUTED, .weight = 1, .dash = DASH_DOTTED},
    [LOOK_PART] = {.label = "part link", .colour = COLOUR_MARK, .weight = 2.2},
    [LOOK_TOUR] = {.label = "tour", .colour = COLOUR_PRIMARY, .weight = 1.4},
    [LOOK_CYCLE] = {.label = "cycles", .colour = COLOUR_GOOD, .weight = 1.2},
    [LOOK_NEW] = {.label = "new", .colour = COLOUR_SECONDARY, .weight = 2.4},
    [LOOK_CUT] = {.label = "cut", .colour = COLOUR_BAD, .weight = 1.6, .dash = DASH_DASHED},
    [LOOK_LIKELY] = {.label = "V", .colour = COLOUR_GOOD, .weight = 1.4},
    [LOOK_REFERENCE] = {.label = "reference", .colour = COLOUR_SECONDARY, .fade = 0.6, .weight = 4},
    [LOOK_SELECTED] = {.colour = COLOUR_SELECTED, .weight = 2.6},
};

typedef struct {
    Canvas *canvas;
    const Scene *scene;
    const Network *network;
    double thinning; /* lines get finer as agents crowd */
} Picture;

static Stroke stroke_of(Look look)
{
    return (Stroke){looks[look].colour, looks[look].fade, looks[look].weight, looks[look].dash};
}

static void draw_link(const Picture *picture, Link link, Stroke stroke)
{
    const Network *network = picture->network;
    Vec from = network->places[link.i];
    stroke.weight *= picture->thinning;
    if (link.i != link.j) {
        canvas_line(picture->canvas, from, network->places[link.j], stroke);
        return;
    }
    Vec centre = rect_centre(network->area);
    double angle = atan2(from.y - centre.y, from.x - centre.x);
    double radius = 0.6 * picture->canvas->em;
    canvas_circle(picture->canvas,
                  (Vec){from.x + radius * cos(angle), from.y + radius * sin(angle)}, radius,
                  stroke);
}

static void draw_links(const Picture *picture, Links links, Look look)
{
    for (int i = 0; i < links.count; i++) {
        draw_link(picture, links.items[i], stroke_of(look));
    }
}

/* Links as strong as their V, from `least` up. */
static void draw_likely(const Picture *picture, Stroke stroke, double least, double strength)
{
    const Equilibrium *state = picture->scene->frame->state;
    for (int i = 0; i < state->likely_count; i++) {
        if (state->likely[i].v >= least) {
            stroke.fade = 1 - strength * sqrt(state->likely[i].v);
            draw_link(picture, state->likely[i].link, stroke);
        }
    }
}

static void draw_reading(const Picture *picture)
{
    const Scene *scene = picture->scene;
    g_auto(Links) read = scene_links(scene);
    Solution target = scene_target(scene);
    if (!picture->canvas->cells) {
        draw_likely(picture, (Stroke){COLOUR_MUTED, .weight = 0.5}, 0.03, 0.6);
    }
    if (isnan(target.cost)) {
        draw_links(picture, read, LOOK_READ);
        return;
    }
    for (int i = 0; i < target.links.count; i++) {
        if (!links_contain(read, target.links.items[i])) {
            draw_link(picture, target.links.items[i], stroke_of(LOOK_MISSING));
        }
    }
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < read.count; i++) {
            if (links_contain(target.links, read.items[i]) == pass) {
                draw_link(picture, read.items[i], stroke_of(pass ? LOOK_RIGHT : LOOK_WRONG));
            }
        }
    }
}

static void draw_merge(const Picture *picture)
{
    const Frame *frame = picture->scene->frame;
    const Problem *problem = scene_problem(picture->scene);
    const int *parts = scene_optimal_order(picture->scene, STAGE_MERGE)->parts;
    /* A cycle has been taken into the tour once it has lost one of its links. */
    g_autofree int *lost = g_new0(int, problem->n + 1);
    for (int i = 0; i < problem->n; i++) {
        lost[parts[i]]++;
    }
    for (int i = 0; i < frame->links.count; i++) {
        Link link = frame->links.items[i];
        lost[parts[link.i]] -= parts[link.i] == parts[link.j];
    }
    for (int i = 0; i < frame->links.count; i++) {
        Link link = frame->links.items[i];
        bool taken = lost[parts[link.i]] > 0 || frame_is_answer(frame, problem);
        draw_link(picture, link, stroke_of(taken ? LOOK_TOUR : LOOK_CYCLE));
    }
    if (frame->event == EVENT_CUT || frame->event == EVENT_JOINED || frame->event == EVENT_CLOSED) {
        draw_link(picture, frame->move, stroke_of(frame->event == EVENT_CUT ? LOOK_CUT : LOOK_NEW));
    }
}

static bool is_reheated(const Frame *frame)
{
    return frame->stage == STAGE_PROVE &&
           (frame->event == EVENT_REHEATED || frame->event == EVENT_COOLED ||
            frame->event == EVENT_SET_ADDED);
}

static void draw_tour(const Picture *picture)
{
    const Frame *frame = picture->scene->frame;
    Stroke stroke = stroke_of(LOOK_TOUR);
    if (is_reheated(frame)) {
        stroke = (Stroke){stroke.colour, 0.6, picture->canvas->cells ? 1 : 2.6, DASH_SOLID};
    }
    for (int i = 0; i < frame->links.count; i++) {
        draw_link(picture, frame->links.items[i], stroke);
    }
    if (is_reheated(frame)) {
        draw_likely(picture, stroke_of(LOOK_LIKELY), picture->canvas->cells ? 0.2 : 0.03, 1);
    }
}

/* What goes on top of the agents: the members of new sets, and the open end of the merge. */
static void draw_signs(const Picture *picture)
{
    const Frame *frame = picture->scene->frame;
    const Equilibrium *state = frame->state;
    const Vec *places = picture->network->places;
    bool roomy = picture->network->shape == SHAPE_MAP &&
                 picture->network->spacing >= 0.5 * picture->canvas->em;
    int first = state->set_count - (frame->event == EVENT_SET_ADDED && roomy ? frame->new_sets : 0);
    for (int s = MAX(first, 0); s < state->set_count; s++) {
        for (int at = 0; at < state->sets[s].node_count; at++) {
            canvas_marker(picture->canvas, places[state->sets[s].nodes[at]],
                          (Marker){MARKER_DIAMOND, COLOUR_MARK, .scale = 1.2});
        }
    }
    if (frame->stage == STAGE_MERGE && frame->open_end >= 0) {
        canvas_marker(picture->canvas, places[frame->open_end],
                      (Marker){MARKER_RING, COLOUR_SECONDARY, .scale = 2});
    }
}

static void draw_legend(Canvas *canvas, Rect row, const Scene *scene)
{
    const Frame *frame = scene->frame;
    Series entries[G_N_ELEMENTS(looks)];
    int count = 0;
    if (frame_marks_part_links(frame)) {
        entries[count] = looks[LOOK_PART];
        entries[count++].label = frame->event == EVENT_HALF_LINKS ? "odd cycle" : "part link";
    }
    if (scene_problem(scene)->reference_tour) {
        entries[count++] = looks[LOOK_REFERENCE];
    }
    Look first = isnan(scene_target(scene).cost) ? LOOK_READ : LOOK_RIGHT;
    Look last = first == LOOK_READ ? LOOK_READ : LOOK_MISSING;
    if (scene_seeks_tour(scene)) {
        first = LOOK_TOUR;
        last = frame->stage == STAGE_MERGE ? LOOK_CUT : LOOK_TOUR;
    }
    for (Look look = first; look <= last; look++) {
        entries[count++] = looks[look];
    }
    if (is_reheated(frame) || frame->event == EVENT_IMPROVED) {
        entries[count++] = looks[is_reheated(frame) ? LOOK_LIKELY : LOOK_NEW];
    }
    if (network_has_discs(scene)) {
        entries[count++] = (Series){SERIES_BAND, "μ", .colour = COLOUR_PRIMARY};
        entries[count++] = (Series){SERIES_BAND, "λ", .colour = COLOUR_MARK};
    }
    legend_draw_row(canvas, row, entries, count);
}

static Rect take_legend(const Canvas *canvas, Rect *area)
{
    double line = canvas_line_height(canvas, TEXT_SMALL);
    return rect_take_bottom(area, area->h >= 8 * line ? line : 0);
}

static void draw(Canvas *canvas, Rect area, const Scene *scene)
{
    const Problem *problem = scene_problem(scene);
    const Frame *frame = scene->frame;
    draw_legend(canvas, take_legend(canvas, &area), scene);
    g_auto(Network) network = network_place(canvas, area, scene);
    Picture picture = {canvas, scene, &network, fmin(fmax(network.spacing / canvas->em, 0.3), 1)};
    Rect before = canvas_clip(canvas, area);
    if (network_has_discs(scene)) {
        network_draw_discs(canvas, &network, scene);
    }
    if (problem->reference_tour) {
        g_auto(Links) reference = links_of_tour(problem->reference_tour, problem->n);
        draw_links(&picture, reference, LOOK_REFERENCE);
    }
    if (!scene_seeks_tour(scene)) {
        draw_reading(&picture);
    } else {
        (frame->stage == STAGE_MERGE ? draw_merge : draw_tour)(&picture);
    }
    draw_links(&picture, frame->marked, frame_marks_part_links(frame) ? LOOK_PART : LOOK_NEW);
    Selected selected = scene_selected(scene);
    if (selected.j >= 0) {
        draw_link(&picture, (Link){selected.i, selected.j}, stroke_of(LOOK_SELECTED));
    }
    network_draw_agents(canvas, &network, scene);
    draw_signs(&picture);
    canvas_unclip(canvas, before);
}

static char *title(const Scene *scene)
{
    const Frame *frame = scene->frame;
    if (!scene_seeks_tour(scene)) {
        return g_strdup(scene->options->reading == READ_SAMPLED ? "network, sampled" : "network");
    }
    if (frame->stage > STAGE_MERGE || frame_is_answer(frame, scene_problem(scene))) {
        return g_strdup("map: one tour");
    }
    return g_strdup_printf("map: %d cycle%s%s", frame->cycles, frame->cycles == 1 ? "" : "s",
                           frame->event == EVENT_CYCLES ? "" : " left");
}

static void hit_test(Canvas *canvas, Rect area, const Scene *scene, Vec point, Hit *hit)
{
    const Problem *problem = scene_problem(scene);
    take_legend(canvas, &area);
    g_auto(Network) network = network_place(canvas, area, scene);
    double nearest = 1.5 * canvas_line_height(canvas, TEXT_NORMAL);
    for (int i = 0; i < problem->n; i++) {
        double distance = hypot(network.places[i].x - point.x, network.places[i].y - point.y);
        if (distance < nearest) {
            nearest = distance;
            hit->i = i;
        }
    }
    if (problem->points && network.scale.x > 0) {
        hit->place = (Point){(point.x - network.origin.x) / network.scale.x,
                             (point.y - network.origin.y) / network.scale.y, 0};
    }
}

const Panel network_panel = {title, draw, hit_test};
