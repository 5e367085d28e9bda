/* Solves equilibria on a thread of its own. Only the newest request counts, so a held key never
 * builds up a backlog. All of these are for the screen's thread. */
#pragma once

#include "solver/timeline.h"

/* A frame from the dial, which a save may keep after the screen has moved on. */
typedef struct {
    Frame *frame;
} SharedFrame;

/* Takes a frame that dial_frame_free can free. */
SharedFrame *shared_frame_new(Frame *frame);

/* Both take NULL. */
SharedFrame *shared_frame_hold(SharedFrame *shared);
void shared_frame_release(SharedFrame *shared);

typedef struct DialWorker DialWorker;

/* The timeline must outlive the worker. */
DialWorker *dial_worker_new(const Timeline *timeline);

/* Waits for the thread, which is at once if the worker is not busy. */
void dial_worker_free(DialWorker *worker);

/* Asks for the equilibrium at beta; 0 drops the request and the frame. */
void dial_worker_aim(DialWorker *worker, double beta);

/* Takes in an answer, if one has come. Returns false, once, for a request that failed. */
bool dial_worker_collect(DialWorker *worker, Error *error);

/* The last answer collected, or NULL. */
SharedFrame *dial_worker_frame(const DialWorker *worker);

/* True until the answer to the newest request is collected. */
bool dial_worker_busy(const DialWorker *worker);

/* Makes this and every later request fail soon. */
void dial_worker_stop(DialWorker *worker);

/* True while the thread is inside a solve. */
bool dial_worker_solving(DialWorker *worker);
