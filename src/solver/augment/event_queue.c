#include "solver/augment/event_queue.h"

EventQueue event_queue_new(void)
{
    return (EventQueue){g_array_new(FALSE, FALSE, sizeof(Event)),
                        g_array_new(FALSE, FALSE, sizeof(Event)), 0};
}

void event_queue_clear(EventQueue *queue)
{
    g_array_unref(queue->heap);
    g_array_unref(queue->present);
}

void event_queue_add(EventQueue *queue, Event event, Whole now)
{
    g_array_append_val(event.time == now ? queue->present : queue->heap, event);
    if (event.time == now) {
        return;
    }
    Event *heap = (Event *)queue->heap->data;
    guint at = queue->heap->len - 1;
    for (; at > 0 && heap[(at - 1) / 2].time > event.time; at = (at - 1) / 2) {
        heap[at] = heap[(at - 1) / 2];
    }
    heap[at] = event;
}

bool event_queue_take(EventQueue *queue, Event *event)
{
    if (queue->taken < queue->present->len) {
        *event = g_array_index(queue->present, Event, queue->taken++);
        return true;
    }
    queue->taken = queue->present->len = 0;
    if (queue->heap->len == 0) {
        return false;
    }
    Event *heap = (Event *)queue->heap->data;
    const guint count = --queue->heap->len;
    *event = heap[0];
    guint at = 0;
    for (guint kid = 1; kid < count; at = kid, kid = 2 * kid + 1) {
        kid += kid + 1 < count && heap[kid + 1].time < heap[kid].time;
        if (heap[kid].time >= heap[count].time) {
            break;
        }
        heap[at] = heap[kid];
    }
    heap[at] = heap[count];
    return true;
}
