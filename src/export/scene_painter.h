/* A scene as something to draw on a page. */
#ifndef FERMISCOPE_EXPORT_SCENE_PAINTER_H
#define FERMISCOPE_EXPORT_SCENE_PAINTER_H

#include "export/drawing.h"
#include "view/dashboard.h"

typedef struct {
    Painter painter;
    const Scene *scene;
} ScenePainter;

static inline void scene_painter_paint(const Painter *self, Canvas *canvas)
{
    dashboard_draw(canvas, canvas->bounds, ((const ScenePainter *)self)->scene);
}

static inline ScenePainter scene_painter(const Scene *scene)
{
    return (ScenePainter){{scene_painter_paint}, scene};
}

#endif
