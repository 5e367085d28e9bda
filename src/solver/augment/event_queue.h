/* Events in order of time. Those of the present moment come first in, first out. */
#pragma once

#include "solver/checker/cost_grid.h"

typedef struct {
    Whole time;
    int subject, version;
} Event;

typedef struct {
    GArray *heap, *present; /* of Event */
    guint taken;            /* of the present ones */
} EventQueue;

EventQueue event_queue_new(void);
void event_queue_clear(EventQueue *queue);
void event_queue_add(EventQueue *queue, Event event, Whole now);

/* False where there is none. */
bool event_queue_take(EventQueue *queue, Event *event);
