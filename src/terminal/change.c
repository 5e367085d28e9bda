#include "change.h"

#include "course.h"
#include "inspect.h"

/* A run that ends within this many seconds is shown only then, with its optimum known, so that the
 * heatmap's order and the axes do not jump just after the change. */
static const double PATIENCE = 0.12;

const Recipe *change_latest(Session *session)
{
    const Recipe *next = session->change.next;
    return next != NULL ? next : live_run_recipe(session_steered(session)->run);
}

Recipe *change_base(Session *session)
{
    return recipe_copy(change_latest(session));
}

void change_cancel(Session *session)
{
    if (session->change.head.run != NULL) {
        g_ptr_array_add(session->retired, session->change.head.run);
    }
    g_free(session->change.announcement);
    g_clear_pointer(&session->change.next, recipe_free);
    session->change = (Change){0};
}

void change_begin(Session *session, const Recipe *recipe, ChangeKind kind, const char *announcement)
{
    Playhead head = {.run = live_run_start(recipe, NULL, session->services)};
    if (kind == CHANGE_EDIT) {
        playhead_follow(&head, session_steered(session));
    } else {
        playhead_play(&head);
    }
    if (kind != CHANGE_STEP) {
        course_stay(&session->course);
    }
    change_cancel(session);
    session->change = (Change){.head = head, .kind = kind, .announcement = g_strdup(announcement)};
}

void change_queue_edit(Session *session, const Recipe *recipe)
{
    if (session->change.head.run == NULL) {
        change_begin(session, recipe, CHANGE_EDIT, NULL);
        return;
    }
    g_clear_pointer(&session->change.next, recipe_free);
    session->change.next = recipe_copy(recipe);
}

static void go_on_to_next(Session *session)
{
    g_autoptr(Recipe) next = g_steal_pointer(&session->change.next);
    change_cancel(session);
    if (next != NULL) {
        change_begin(session, next, CHANGE_EDIT, NULL);
    }
}

void change_tell_notes(Session *session)
{
    const LiveRun *run = session->head.run;
    if (run->loaded->file == NULL || run->problem->notes->len == 0) {
        return;
    }
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint n = 0; n < run->problem->notes->len; n++) {
        g_string_append_printf(text, "%s%s", n > 0 ? "; " : "",
                               (const char *)run->problem->notes->pdata[n]);
    }
    session_say(session, MESSAGE_FILE_NOTES, "%s", text->str);
}

static void forget_agents(Session *session)
{
    inspect_leave(session);
    session->view.window = (HeatmapWindow){0};
    session->view.pinned_beta = 0;
    session->drag.kind = DRAG_NONE;
    session->saved_edits = (int)session->head.run->loaded->edits->len;

    const Problem *problem = session->head.run->problem;
    PanelList suited = {0};
    for (int p = 0; p < session->view.panels.count; p++) {
        if (panel_suits(session->view.panels.ids[p], problem)) {
            suited.ids[suited.count++] = session->view.panels.ids[p];
        }
    }
    session->view.panels = suited;
    if (session->focus != PANEL_NONE && !panel_suits(session->focus, problem)) {
        session->focus = PANEL_NONE;
        session->zoomed = false;
    }
}

static void adopt(Session *session, double now)
{
    Playhead former = session->head;
    session->head = session->change.head;
    session->head.shown_since = now;
    session->change.head = former;
    session->failure_reported = false;

    if (session->change.kind != CHANGE_EDIT) {
        forget_agents(session);
    }
    if (session->change.kind == CHANGE_STEP) {
        course_arrive(session);
    } else if (session->change.announcement != NULL) {
        session_say(session, MESSAGE_BRIEF, "%s", session->change.announcement);
    } else if (session->change.kind == CHANGE_INSTANCE) {
        change_tell_notes(session);
    }
    go_on_to_next(session);
}

static bool is_ready(const Session *session, double now)
{
    const Playhead *head = &session->change.head;
    const LiveRun *run = head->run;
    if (session->change.kind == CHANGE_EDIT && dial_worker_busy(run->pin)) {
        return false;
    }
    if (!live_run_is_working(run)) {
        return !playhead_is_waiting(head);
    }
    return now - run->started > PATIENCE && live_run_count(run) > 0 &&
           (head->seeking || !playhead_is_waiting(head));
}

static void refuse(Session *session, const Error *error)
{
    session_report(session, error);
    course_stay(&session->course);
    go_on_to_next(session);
}

void change_update(Session *session, double now)
{
    Playhead *head = &session->change.head;
    RunState state = head->run != NULL ? live_run_state(head->run) : RUN_LOADING;
    if (state == RUN_LOADING) {
        return;
    }
    if (state == RUN_REFUSED || (state == RUN_FAILED && live_run_count(head->run) == 0)) {
        refuse(session, &head->run->error);
        return;
    }
    Error error = {0};
    head->shown_since = now; /* playing starts when the run is shown */
    if (!playhead_update(head, now, 1, &error)) {
        session_report(session, &error);
    }
    if (session->change.kind == CHANGE_EDIT) {
        dial_worker_aim(head->run->pin, session->view.pinned_beta);
        if (!dial_worker_collect(head->run->pin, &error)) {
            session->view.pinned_beta = 0;
        }
    }
    if (is_ready(session, now)) {
        adopt(session, now);
    }
}

int change_unsaved_edits(Session *session)
{
    if (session->change.head.run != NULL && session->change.kind != CHANGE_EDIT) {
        return 0;
    }
    int edits = (int)change_latest(session)->edits->len;
    return MAX(edits - session->saved_edits, 0);
}
