/* A run that nobody watches: Ctrl-C, and the progress line. */
#include "cli/command.h"

#include "model/text.h"

#include <signal.h>
#include <stdio.h>
#include <unistd.h>

static const gint64 PROGRESS_PERIOD = G_USEC_PER_SEC / 4;

static atomic_bool interrupted;
static _Atomic(Timeline *) running;

static void on_signal(G_GNUC_UNUSED int number)
{
    interrupted = true;
    Timeline *timeline = running;
    if (timeline != NULL) {
        timeline_stop(timeline);
    }
}

const atomic_bool *interrupt_watch(void)
{
    static const int SIGNALS[] = {SIGHUP, SIGTERM, SIGINT};
    const struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    for (size_t i = 0; i < G_N_ELEMENTS(SIGNALS); i++) {
        struct sigaction before;
        sigaction(SIGNALS[i], NULL, &before);
        const bool under_nohup = SIGNALS[i] == SIGHUP && before.sa_handler == SIG_IGN;
        if (!under_nohup) {
            sigaction(SIGNALS[i], &action, NULL);
        }
    }
    return &interrupted;
}

bool interrupt_check(Error *error)
{
    return !interrupted || error_set(error, ERROR_CANCELLED, "interrupted");
}

typedef struct {
    const Timeline *timeline;
    GAsyncQueue *done; /* gets one item when the run has ended */
} Watch;

static void append_figure(GString *line, const char *name, double value)
{
    if (isfinite(value)) {
        g_string_append_printf(line, "  %s %s", name, number_short(value).text);
    }
}

static char *progress_line(const Timeline *timeline, double seconds)
{
    const Problem *problem = timeline_problem(timeline);
    const Progress progress = timeline_progress(timeline);
    const int frames = timeline_count(timeline);
    GString *line = g_string_new(NULL);
    g_string_printf(line, "%s  %.1f s", stage_name(progress.stage), seconds);
    append_figure(line, "best", problem_shown(problem, progress.best.cost));
    if (frames > 0) {
        const Frame *newest = timeline_frame(timeline, frames - 1);
        append_figure(line, "bound", problem_shown(problem, newest->bound));
    }
    g_string_append(line, "  (Ctrl-C stops)");
    return g_string_free(line, FALSE);
}

static gpointer show_progress(gpointer data)
{
    const Watch *watch = data;
    g_autoptr(GTimer) timer = g_timer_new();
    int width = 0;
    while (g_async_queue_timeout_pop(watch->done, PROGRESS_PERIOD) == NULL) {
        g_autofree char *line = progress_line(watch->timeline, g_timer_elapsed(timer, NULL));
        width = fprintf(stderr, "\r%-*s", width, line) - 1;
    }
    if (width > 0) {
        (void)fprintf(stderr, "\r%*s\r", width + 2, ""); /* and the "^C" that was echoed */
    }
    return NULL;
}

bool command_run(Timeline *timeline, Error *error)
{
    running = timeline;
    if (*interrupt_watch()) {
        timeline_stop(timeline);
    }
    g_autoptr(GAsyncQueue) done = g_async_queue_new();
    Watch watch = {timeline, done};
    GThread *watcher =
        isatty(STDERR_FILENO) ? g_thread_try_new("progress", show_progress, &watch, NULL) : NULL;
    const bool succeeded = timeline_run(timeline, error);
    running = NULL;
    if (watcher != NULL) {
        g_async_queue_push(done, &watch);
        g_thread_join(watcher);
    }
    return succeeded;
}
