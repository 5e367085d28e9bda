/* The cool stage at any beta, between and beyond a timeline's frames. */
#pragma once

#include "solver/timeline.h"

#include <stdatomic.h>

/* Belongs to one thread at a time. It starts from its last answer, so small turns are quick. */
typedef struct Dial Dial;

/* The timeline must outlive the dial, and may be running. stop may be NULL. */
Dial *dial_new(const Timeline *timeline, const atomic_bool *stop);
void dial_free(Dial *dial);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Dial, dial_free)

/* A frame that belongs to the caller, or NULL. */
Frame *dial_frame(Dial *dial, double beta, Error *error);
/* The same for a state, which it takes, as a frame of that stage. */
Frame *dial_frame_of(ThermalState *state, Stage stage);
void dial_frame_free(Frame *frame);
