/* A few lines on standard error that follow an ensemble, where that is a terminal. They are drawn
 * in place below the prompt and change no mode, so no way of ending can harm the terminal. */
#ifndef FERMISCOPE_CLI_LIVE_H
#define FERMISCOPE_CLI_LIVE_H

#include "view/progress.h"

typedef struct {
    EnsembleWatcher watcher;
    bool histogram;
    gint64 started;
    int rows; /* now on the screen, above the cursor */
    const Ensemble *shown;
    Axis axis; /* of that ensemble's histogram */
} Live;

/* From now on Ctrl-C stops whatever live->watcher watches. */
void live_start(Live *live, bool histogram);

/* Leaves the histogram on the screen, and takes the bar away. */
void live_finish(Live *live);

#endif
