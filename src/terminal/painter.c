#include "painter.h"

#include "held_scene.h"
#include "wake.h"

typedef struct {
    HeldScene *held;
    Display display;
    Rect area;
    CellGrid *grid;
    atomic_bool done;
} Picture;

struct Painter {
    GThreadPool *thread; /* NULL where none could be had: the screen's thread then paints */
    Picture *under_way, *last;
};

static void paint(void *data, G_GNUC_UNUSED void *unused)
{
    Picture *picture = data;
    dashboard_draw(cells_canvas(picture->grid), picture->area, &picture->held->scene);
    atomic_store(&picture->done, true);
    wake_up();
}

static void picture_free(Picture *picture)
{
    held_scene_free(picture->held);
    cells_free(picture->grid);
    g_free(picture);
}

static bool fits(const Picture *picture, Display display)
{
    return picture != NULL && picture->display.columns == display.columns &&
           picture->display.rows == display.rows;
}

Painter *painter_new(void)
{
    Painter *painter = g_new0(Painter, 1);
    g_autoptr(GError) cause = NULL;
    painter->thread = g_thread_pool_new(paint, NULL, 1, TRUE, &cause);
    if (cause != NULL && painter->thread != NULL) {
        g_thread_pool_free(g_steal_pointer(&painter->thread), TRUE, FALSE);
    }
    return painter;
}

void painter_free(Painter *painter)
{
    if (painter->thread != NULL) {
        g_thread_pool_free(painter->thread, FALSE, TRUE);
    }
    g_clear_pointer(&painter->under_way, picture_free);
    g_clear_pointer(&painter->last, picture_free);
    g_free(painter);
}

bool painter_start(Painter *painter, const Session *session)
{
    if (painter->under_way != NULL) {
        return false;
    }
    g_autoptr(HeldScene) held = held_scene_take(session);
    if (fits(painter->last, session->display) && held_scene_equal(held, painter->last->held)) {
        return false;
    }
    held->scene.cache = held->run->painter_cache;
    Picture *picture = g_new(Picture, 1);
    *picture = (Picture){.held = g_steal_pointer(&held),
                         .display = session->display,
                         .area = session_area(session),
                         .grid = session_blank_grid(session)};
    painter->under_way = picture;
    if (painter->thread != NULL) {
        g_thread_pool_push(painter->thread, picture, NULL);
    } else {
        paint(picture, NULL);
    }
    return true;
}

bool painter_collect(Painter *painter)
{
    if (painter->under_way != NULL && atomic_load(&painter->under_way->done)) {
        g_clear_pointer(&painter->last, picture_free);
        painter->last = g_steal_pointer(&painter->under_way);
    }
    return painter->under_way == NULL;
}

bool painter_is_busy(const Painter *painter)
{
    return painter->under_way != NULL;
}

int painter_index(const Painter *painter)
{
    return painter->last != NULL ? painter->last->held->scene.index : OFF_TIMELINE;
}

CellGrid *painter_copy(const Painter *painter, Display display)
{
    return fits(painter->last, display) ? cells_copy(painter->last->grid) : NULL;
}
