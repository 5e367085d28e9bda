/* The scene on show, with a hold on all that it points to, so that another thread may draw it while
 * the screen moves on. Take and free it on the screen's thread. */
#ifndef FERMISCOPE_TERMINAL_STILL_H
#define FERMISCOPE_TERMINAL_STILL_H

#include "session.h"

typedef struct {
    Scene scene; /* its cache is NULL: the thread that draws brings its own */
    LiveRun *run;
    ViewOptions options;
    SharedFrame *dialled, *pinned;
    char *caption, *caption_title, *status;

    /* How far the run had come, since charts and orders follow it. */
    int frames;
    Progress progress;
} Still;

Still *still_take(const Session *session);
void still_free(Still *still);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Still, still_free)

/* True only if both would be drawn alike. */
bool still_equal(const Still *a, const Still *b);

#endif
