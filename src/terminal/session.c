#include "session.h"

#include "change.h"
#include "course.h"
#include "dialog.h"
#include "keys.h"
#include "model/text.h"
#include "mouse.h"
#include "painter.h"
#include "saving.h"
#include "wake.h"

/* In seconds. */
static const double PROGRESS_INTERVAL = 0.2;
static const double EAGER_INTERVAL = 0.03; /* while a young run is about to yield frames */
static const double QUIET_START = 0.3;     /* work that ends sooner shows no progress */
static const double MESSAGE_LIFE[] = {[MESSAGE_BRIEF] = 2.5,
                                      [MESSAGE_NOTE] = 8,
                                      [MESSAGE_FILE_NOTES] = 8,
                                      [MESSAGE_ERROR] = INFINITY};

Session *session_new(const ViewerSetup *setup, Display display)
{
    Session *session = g_new0(Session, 1);
    session->services = setup->services;
    session->retired = g_ptr_array_new_with_free_func((GDestroyNotify)live_run_free);
    session->saves = g_ptr_array_new();
    session->painter = painter_new();
    session->behind_since = INFINITY;
    session->course.lesson = setup->lesson;
    session->view = setup->shot->view;
    session->saved_edits = (int)setup->shot->recipe->edits->len;
    session->head.run = live_run_start(setup->shot->recipe, setup->problem, setup->services);
    playhead_open(&session->head, setup->shot);
    session->head.kept = setup->kept;
    session_resize(session, display);
    if (setup->lesson == NULL) {
        change_tell_notes(session);
    }
    return session;
}

bool session_close(Session *session, Error *error)
{
    change_cancel(session);
    g_ptr_array_add(session->retired, session->head.run);
    bool saved = saving_finish(session, error);
    painter_free(session->painter);
    g_ptr_array_unref(session->saves);
    g_ptr_array_unref(session->retired);
    dialog_close(session);
    course_clear(&session->course);
    cells_free(session->grid);
    g_free(session->message.text);
    g_free(session);
    return saved;
}

CellGrid *session_blank_grid(const Session *session)
{
    const Display *display = &session->display;
    Glyphs glyphs = session->view.glyphs;
    /* Outside UTF-8, curses would draw every other glyph as a space. */
    if (!display->unicode) {
        glyphs = GLYPHS_ASCII;
    }
    return cells_new(display->columns, display->rows, theme_for_terminal(session->view.theme),
                     glyphs, display->depth);
}

void session_resize(Session *session, Display display)
{
    session->display = display;
    session->course.lines = 0;
    session->drag.kind = DRAG_NONE;
    cells_free(session->grid);
    session->grid = session_blank_grid(session);
}

double session_speed(const Session *session)
{
    return ldexp(1, session->speed);
}

void session_input(Session *session, Input input)
{
    if (input.kind == INPUT_IGNORED) {
        return;
    }
    if (input.kind == INPUT_KEY || input.kind == INPUT_CLICK) {
        g_clear_pointer(&session->message.text, g_free);
    }
    if (session->dialog != NULL) {
        dialog_input(session, input);
    } else if (input.kind == INPUT_KEY) {
        session->drag.kind = DRAG_NONE;
        keys_dispatch(session, input.key);
    } else {
        mouse_input(session, input);
    }
}

static void update_shown_run(Session *session, double now)
{
    LiveRun *run = session->head.run;
    Error error = {0};
    if (!playhead_update(&session->head, now, session_speed(session), &error)) {
        session_report(session, &error);
    }
    dial_worker_aim(run->pin, session->view.pinned_beta);
    if (!dial_worker_collect(run->pin, &error)) {
        session->view.pinned_beta = 0;
        session_report(session, &error);
    }
    if (live_run_state(run) == RUN_FAILED && !session->failure_reported) {
        session->failure_reported = true;
        session_report(session, &run->error);
    }
}

static void free_idle_runs(Session *session)
{
    for (guint r = session->retired->len; r-- > 0;) {
        LiveRun *run = session->retired->pdata[r];
        if (run->readers == 0 && live_run_stop(run)) {
            g_ptr_array_remove_index_fast(session->retired, r);
        }
    }
}

static bool is_behind(const Session *session)
{
    const Playhead *head = &session->head;
    return !head->playing && !head->seeking && head->glide.to == 0 &&
           (dial_worker_busy(head->run->dial) || painter_is_busy(session->painter));
}

static bool is_busy(const Session *session)
{
    return session->change.head.run != NULL || session->saves->len > 0 || is_behind(session) ||
           live_run_is_working(session->head.run);
}

double session_update(Session *session, double now)
{
    change_update(session, now);
    update_shown_run(session, now);
    course_update(session);
    saving_update(session);
    painter_collect(session->painter);
    session->behind_since = is_behind(session) ? fmin(session->behind_since, now) : INFINITY;
    free_idle_runs(session);
    if (now >= session->message.expires) {
        g_clear_pointer(&session->message.text, g_free);
    }

    double due = playhead_due(&session->head, session_speed(session));
    if (session->message.text != NULL) {
        due = fmin(due, session->message.expires);
    }
    if (is_busy(session)) {
        bool young = now - session_steered(session)->run->started < QUIET_START;
        due = fmin(due, now + (young ? EAGER_INTERVAL : PROGRESS_INTERVAL));
    }
    return due;
}

bool session_is_waiting(const Session *session)
{
    const Playhead *head = &session->head;
    return session->change.head.run != NULL || dial_worker_busy(head->run->pin) ||
           playhead_is_waiting(head);
}

Scene session_scene(const Session *session)
{
    const LiveRun *run = session->head.run;
    Scene scene = {.timeline = run->timeline,
                   .cache = run->cache,
                   .options = &session->view,
                   .caption = session->course.caption,
                   .caption_title = session->course.caption_title,
                   .focus = session->focus,
                   .zoomed = session->zoomed};
    scene.frame = playhead_frame(&session->head, &scene.index);
    const SharedFrame *pinned = dial_worker_frame(run->pin);
    if (pinned != NULL && session->view.pinned_beta > 0) {
        scene.pinned = pinned->frame;
    }
    return scene;
}

Rect session_area(const Session *session)
{
    return cells_rect(0, 0, session->display.columns, MAX(session->display.rows - 1, 1));
}

Playhead *session_steered(Session *session)
{
    return session->change.head.run != NULL ? &session->change.head : &session->head;
}

/* Where a picture takes its time, this answers the key at once. */
static char *destination(const Session *session, double now)
{
    const Playhead *head = &session->head;
    bool slow = live_run_is_heavy(head->run) || now - session->behind_since > QUIET_START;
    if (!slow || !is_behind(session)) {
        return NULL;
    }
    if (head->beta > 0) {
        return dial_worker_busy(head->run->dial)
                   ? g_strdup_printf("going to β %s", number_short(head->beta).text)
                   : NULL;
    }
    return head->index != painter_index(session->painter)
               ? g_strdup_printf("going to frame %d", head->index + 1)
               : NULL;
}

char *session_activity(const Session *session, double now)
{
    char *activity = saving_activity(session);
    activity = activity != NULL ? activity : destination(session, now);
    if (activity != NULL) {
        return activity;
    }
    const LiveRun *run = session->change.head.run ? session->change.head.run : session->head.run;
    double seconds = now - run->started;
    if (!live_run_is_working(run) || seconds < QUIET_START) {
        return NULL;
    }
    if (!live_run_is_loaded(run)) {
        return g_strdup_printf("loading, %.0f s", seconds);
    }
    return g_strdup_printf("solving: %s, %.0f s",
                           stage_name(timeline_progress(run->timeline).stage), seconds);
}

void session_say(Session *session, MessageKind kind, const char *format, ...)
{
    /* An error stays until the next key, so that passing news cannot hide it. */
    if (kind == MESSAGE_BRIEF && session->message.text != NULL &&
        session->message.kind == MESSAGE_ERROR) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_free(session->message.text);
    session->message = (Message){text_clean(text), kind, clock_now() + MESSAGE_LIFE[kind]};
}

void session_report(Session *session, const Error *error)
{
    session_say(session, MESSAGE_ERROR, "%s", error->message);
}
