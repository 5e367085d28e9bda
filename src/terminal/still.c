#include "still.h"

static char *status_text(const Session *session)
{
    const Playhead *head = &session->head;
    if (head->seeking || (head->beta > 0 && dial_worker_frame(head->run->dial) == NULL)) {
        return g_strdup("solving");
    }
    if (head->playing && session->speed != 0) {
        return g_strdup_printf("playing ×%g", ldexp(1, session->speed));
    }
    return g_strdup(head->playing ? "playing" : "paused");
}

Still *still_take(const Session *session)
{
    LiveRun *run = session->head.run;
    run->readers++;
    Still *still = g_new(Still, 1);
    *still = (Still){.scene = session_scene(session),
                     .run = run,
                     .dialled = shared_frame_hold(dial_worker_frame(run->dial)),
                     .pinned = shared_frame_hold(dial_worker_frame(run->pin)),
                     .caption = g_strdup(session->course.caption),
                     .caption_title = g_strdup(session->course.caption_title),
                     .status = status_text(session),
                     .frames = timeline_count(run->timeline),
                     .progress = timeline_progress(run->timeline)};
    memcpy(&still->options, &session->view, sizeof still->options);
    still->scene.cache = NULL;
    still->scene.options = &still->options;
    still->scene.caption = still->caption;
    still->scene.caption_title = still->caption_title;
    still->scene.status = still->status;
    return still;
}

void still_free(Still *still)
{
    still->run->readers--;
    shared_frame_release(still->dialled);
    shared_frame_release(still->pinned);
    g_free(still->caption);
    g_free(still->caption_title);
    g_free(still->status);
    g_free(still);
}

/* A run publishes each new solution in memory of its own, which it keeps. */
static bool progress_equal(const Progress *a, const Progress *b)
{
    return a->finished == b->finished && a->stage == b->stage &&
           a->factor.links.items == b->factor.links.items &&
           a->best.links.items == b->best.links.items && a->merges.betas == b->merges.betas;
}

/* By bytes, so that no option can be forgotten. Unequal padding would cost one needless drawing. */
static bool options_equal(const ViewOptions *a, const ViewOptions *b)
{
    return memcmp((const char *)a, (const char *)b, sizeof *a) == 0;
}

static bool scene_equal(const Scene *a, const Scene *b)
{
    return a->frame == b->frame && a->index == b->index && a->pinned == b->pinned &&
           a->focus == b->focus && a->zoomed == b->zoomed &&
           options_equal(a->options, b->options) && g_str_equal(a->status, b->status) &&
           g_strcmp0(a->caption, b->caption) == 0 &&
           g_strcmp0(a->caption_title, b->caption_title) == 0;
}

bool still_equal(const Still *a, const Still *b)
{
    return a->run == b->run && a->frames == b->frames &&
           progress_equal(&a->progress, &b->progress) && scene_equal(&a->scene, &b->scene);
}
