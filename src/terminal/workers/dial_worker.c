#include "terminal/workers/dial_worker.h"

#include "model/threads.h"
#include "solver/dial.h"
#include "terminal/workers/wake.h"

struct DialWorker {
    const Timeline *timeline;
    Thread *thread; /* started by the first request */
    atomic_bool stop;

    /* The screen's thread alone uses these. */
    double beta;
    bool busy;
    SharedFrame *shown;

    GMutex lock; /* guards the rest */
    GCond asked;
    double request; /* 0 once the thread has taken it */
    bool solving;
    bool abandoned;       /* the solve under way is no longer wanted */
    double answered_beta; /* 0 while there is no answer to collect */
    Frame *answer;
    Error error;
};

static void shared_frame_clear(void *data)
{
    dial_frame_free(((SharedFrame *)data)->frame);
}

SharedFrame *shared_frame_new(Frame *frame)
{
    SharedFrame *shared = g_rc_box_new(SharedFrame);
    shared->frame = frame;
    return shared;
}

SharedFrame *shared_frame_hold(SharedFrame *shared)
{
    return shared != NULL ? g_rc_box_acquire(shared) : NULL;
}

void shared_frame_release(SharedFrame *shared)
{
    if (shared != NULL) {
        g_rc_box_release_full(shared, shared_frame_clear);
    }
}

static void drop_answer(DialWorker *worker)
{
    g_clear_pointer(&worker->answer, dial_frame_free);
    worker->answered_beta = 0;
}

static void *serve(void *data)
{
    DialWorker *worker = data;
    g_autoptr(Dial) dial = dial_new(worker->timeline, &worker->stop);
    g_mutex_lock(&worker->lock);
    while (!atomic_load(&worker->stop)) {
        if (worker->request == 0) {
            g_cond_wait(&worker->asked, &worker->lock);
            continue;
        }
        double beta = worker->request;
        worker->request = 0;
        worker->solving = true;
        worker->abandoned = false;
        g_mutex_unlock(&worker->lock);

        Error error = {0};
        Frame *frame = dial_frame(dial, beta, &error);

        g_mutex_lock(&worker->lock);
        drop_answer(worker);
        worker->solving = false;
        worker->answer = frame;
        worker->answered_beta = beta;
        worker->error = error;
        if (worker->abandoned) {
            drop_answer(worker);
        }
        wake_up();
    }
    g_mutex_unlock(&worker->lock);
    return NULL;
}

DialWorker *dial_worker_new(const Timeline *timeline)
{
    DialWorker *worker = g_new0(DialWorker, 1);
    worker->timeline = timeline;
    g_mutex_init(&worker->lock);
    g_cond_init(&worker->asked);
    return worker;
}

void dial_worker_stop(DialWorker *worker)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&worker->lock);
    atomic_store(&worker->stop, true);
    g_cond_signal(&worker->asked);
}

void dial_worker_free(DialWorker *worker)
{
    dial_worker_stop(worker);
    if (worker->thread != NULL) {
        thread_join(worker->thread);
    }
    drop_answer(worker);
    shared_frame_release(worker->shown);
    g_mutex_clear(&worker->lock);
    g_cond_clear(&worker->asked);
    g_free(worker);
}

void dial_worker_aim(DialWorker *worker, double beta)
{
    if (beta == worker->beta) {
        return;
    }
    worker->beta = beta;
    worker->busy = beta > 0;

    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&worker->lock);
    worker->request = beta;
    if (beta == 0) {
        worker->abandoned = true;
        drop_answer(worker);
        g_clear_pointer(&worker->shown, shared_frame_release);
        return;
    }
    if (worker->thread == NULL) {
        worker->thread = thread_start(serve, worker, &worker->error);
        worker->answered_beta = worker->thread == NULL ? beta : 0;
    }
    g_cond_signal(&worker->asked);
}

bool dial_worker_collect(DialWorker *worker, Error *error)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&worker->lock);
    if (worker->answered_beta == 0) {
        return true;
    }
    bool newest = worker->answered_beta == worker->beta;
    worker->answered_beta = 0;
    worker->busy = worker->busy && !newest;
    if (worker->answer == NULL) {
        if (newest) {
            *error = worker->error;
        }
        return !newest;
    }
    shared_frame_release(worker->shown);
    worker->shown = shared_frame_new(g_steal_pointer(&worker->answer));
    return true;
}

SharedFrame *dial_worker_frame(const DialWorker *worker)
{
    return worker->shown;
}

bool dial_worker_busy(const DialWorker *worker)
{
    return worker->busy;
}

bool dial_worker_solving(DialWorker *worker)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&worker->lock);
    return worker->solving;
}
