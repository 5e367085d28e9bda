/* A scene as something to draw on a page. */
#pragma once

#include "export/drawing.h"
#include "view/dashboard.h"

typedef struct {
    Drawing drawing;
    const Scene *scene;
} SceneDrawing;

static inline void scene_drawing_paint(const Drawing *self, Canvas *canvas)
{
    dashboard_draw(canvas, canvas->bounds, ((const SceneDrawing *)self)->scene);
}

static inline SceneDrawing scene_drawing(const Scene *scene)
{
    return (SceneDrawing){{scene_drawing_paint}, scene};
}
