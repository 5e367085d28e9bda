#include "cache.h"

SceneCache *scene_cache_new(void)
{
    SceneCache *cache = g_new0(SceneCache, 1);
    cache->scores = g_array_new(FALSE, FALSE, sizeof(double));
    return cache;
}

void scene_cache_free(SceneCache *cache)
{
    if (!cache) {
        return;
    }
    for (int i = 0; i < ORDER_KINDS; i++) {
        g_free(cache->orders[i].agents);
        g_free(cache->orders[i].places);
        g_free(cache->orders[i].parts);
    }
    g_free(cache->embedding);
    g_array_unref(cache->scores);
    g_free(cache);
}

const Problem *scene_problem(const Scene *scene)
{
    return timeline_problem(scene->timeline);
}

Selected scene_selected(const Scene *scene)
{
    const Problem *problem = scene_problem(scene);
    Selection selection = scene->options->selection;
    Error ignored = {0};
    if (!view_options_check(scene->options, problem, &ignored)) {
        return (Selected){-1, -1};
    }
    int row = selection.row - 1;
    int column = selection.column > 0 ? problem->rows + selection.column - 1 : -1;
    return row < 0 ? (Selected){column, -1} : (Selected){row, column};
}

int scene_position(const Scene *scene)
{
    if (!scene->frame || scene->index != OFF_TIMELINE) {
        return scene->index;
    }
    return timeline_nearest(scene->timeline, scene->frame->state->beta);
}

Axis scene_beta_axis(const Scene *scene)
{
    FrameSpan cool = timeline_span(scene->timeline, STAGE_COOL);
    double low = INFINITY;
    double high = -INFINITY;
    for (int i = 0; i < cool.count; i++) {
        double beta = timeline_frame(scene->timeline, cool.first + i)->state->beta;
        low = fmin(low, beta);
        high = fmax(high, beta);
    }
    if (scene->frame && scene->index == OFF_TIMELINE) {
        low = fmin(low, scene->frame->state->beta);
        high = fmax(high, scene->frame->state->beta);
    }
    return axis_around(low, high, true, "β");
}

bool scene_seeks_tour(const Scene *scene)
{
    return scene_problem(scene)->kind == PROBLEM_TSP && scene->frame->stage >= STAGE_MERGE;
}

bool frame_is_answer(const Frame *frame, const Problem *problem)
{
    if (problem->kind != PROBLEM_TSP) {
        return isfinite(frame->cost);
    }
    /* Just after a join there are N links, but one city has three. */
    bool open = frame->event == EVENT_CUT || frame->event == EVENT_JOINED;
    return !open && isfinite(frame->cost) && frame->links.count == problem->n && frame->cycles == 1;
}

bool frame_marks_part_links(const Frame *frame)
{
    return frame->marked.count > 0 && frame->event != EVENT_IMPROVED;
}

Links scene_part_links(const Scene *scene)
{
    static const double NEAR_HALF = 0.01;
    const Frame *frame = scene->frame;
    int count = timeline_span(scene->timeline, STAGE_COOL).count;
    if (frame_marks_part_links(frame)) {
        return frame->marked;
    }
    if (frame->stage != STAGE_COOL || count == 0) {
        return (Links){0};
    }
    const Frame *last = timeline_frame(scene->timeline, count - 1);
    bool frozen =
        last->event == EVENT_HALF_LINKS && frame->state->undecided <= last->state->undecided;
    for (int i = 0; frozen && i < last->marked.count; i++) {
        Link link = last->marked.items[i];
        frozen = fabs(equilibrium_v(frame->state, scene_problem(scene), link.i, link.j) - 0.5) <
                 NEAR_HALF;
    }
    return frozen ? last->marked : (Links){0};
}

const char *stage_origin(Stage stage, const Problem *problem)
{
    return stage_is_from_paper(stage) && !problem->arrangement ? "paper" : "addition";
}

const char *side_name(const Problem *problem, bool columns, bool plural)
{
    static const char *const AGENTS[] = {"agent", "agents", "agent", "agents"};
    static const char *const TABLE[] = {"row", "rows", "column", "columns"};
    static const char *const SEATS[] = {"guest", "guests", "seat", "seats"};
    static const char *const RANKS[] = {"item", "items", "place", "places"};
    const char *const *names = problem->kind == PROBLEM_NESTEDNESS ? RANKS
                               : problem->arrangement              ? SEATS
                               : problem->rows > 0                 ? TABLE
                                                                   : AGENTS;
    return names[2 * columns + plural];
}

const char *target_name(const Problem *problem, Stage stage, Solution target)
{
    if (problem->spins) {
        return "best links"; /* which are no ground state */
    }
    if (problem->kind == PROBLEM_TSP && stage < STAGE_MERGE) {
        return "2-factor";
    }
    return target.proof == PROOF_NONE ? "best found" : "optimum";
}

Solution scene_target(const Scene *scene)
{
    const Problem *problem = scene_problem(scene);
    const Frame *frame = scene->frame;
    Progress progress = timeline_progress(scene->timeline);
    Solution target = reading_target(&progress, problem, frame->stage);
    bool comparable = !scene_seeks_tour(scene) || frame_is_answer(frame, problem);
    if (comparable && frame->cost <= target.cost + 1e-14 * fabs(target.cost)) {
        target.links = frame->links;
        target.cost = target.proof == PROOF_NONE ? frame->cost : target.cost;
    }
    return target;
}

/* Else they are read off V. */
static bool shows_own_links(const Scene *scene)
{
    const Frame *frame = scene->frame;
    bool sampling = scene->options->reading == READ_SAMPLED && frame->event == EVENT_COOLED;
    return frame->links.count > 0 && !(sampling && frame->stage == STAGE_COOL);
}

Links scene_links(const Scene *scene)
{
    if (shows_own_links(scene)) {
        return links_copy(scene->frame->links);
    }
    return reading_links(scene->frame->state, scene_problem(scene), scene->options->reading,
                         timeline_settings(scene->timeline)->seed);
}

Accuracy scene_accuracy(const Scene *scene)
{
    if (!scene->frame) {
        return (Accuracy){0};
    }
    Solution target = scene_target(scene);
    if (isnan(target.cost)) {
        return (Accuracy){0};
    }
    if (shows_own_links(scene)) {
        return reading_accuracy(scene->frame->links, target.links);
    }
    return reading_score(scene->frame->state, scene_problem(scene), scene->options->reading,
                         timeline_settings(scene->timeline)->seed, target.links);
}

const double *scene_scores(const Scene *scene, int count)
{
    SceneCache *cache = scene->cache;
    Progress progress = timeline_progress(scene->timeline);
    Solution target = reading_target(&progress, scene_problem(scene), STAGE_COOL);
    if (isnan(target.cost)) {
        return NULL;
    }
    if (cache->scored_against != target.links.items ||
        cache->scored_by != scene->options->reading) {
        g_array_set_size(cache->scores, 0);
        cache->scored_against = target.links.items;
        cache->scored_by = scene->options->reading;
    }
    Scene each = *scene;
    for (each.index = (int)cache->scores->len; each.index < count; each.index++) {
        each.frame = timeline_frame(scene->timeline, each.index);
        double right = scene_accuracy(&each).right;
        g_array_append_val(cache->scores, right);
    }
    return (const double *)cache->scores->data;
}
