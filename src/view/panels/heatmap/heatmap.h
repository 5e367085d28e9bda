/* What the parts of the heatmap share. */
#pragma once

#include "view/scene/cache.h"

/* The most pixels, up to `room`, that give each agent as many, or each pixel as many agents. */
static inline int heatmap_even_side(int room, int agents)
{
    const int pooled = (agents + MAX(room, 1) - 1) / MAX(room, 1);
    return room >= agents ? room / agents * agents : (agents + pooled - 1) / pooled;
}

/* The rows, or the columns, on show. */
typedef struct {
    int base;  /* the side's first place in the order */
    int total; /* agents on the side */
    int first, count;
} HeatmapSide;

typedef struct {
    const Order *order;
    HeatmapSide rows, columns;
} HeatmapView;

HeatmapView heatmap_view(const Scene *scene, HeatmapWindow window);

/* The agent in a row or column on show. */
int heatmap_agent(const HeatmapView *view, HeatmapSide side, int index);

/* The reverse; -1 where the agent is not on show. */
int heatmap_index(const HeatmapView *view, HeatmapSide side, int agent);

/* The power of V that gives its level, where a pixel is `pooled` agents wide. The largest of many V
 * stands well above the haze, and needs less lifting. */
double heatmap_power(const Problem *problem, double pooled);

/* A new array of rows x columns levels, each for the largest V beneath it. */
float *heatmap_levels(const Scene *scene, const HeatmapView *view, int rows, int columns,
                      double power, long budget);

/* What the colours mean while cycles merge. */
typedef enum { BLOCK_APART, BLOCK_TOGETHER, BLOCK_CANDIDATE, BLOCK_LINK, BLOCK_SHADES } BlockShade;
extern const float BLOCK_LEVELS[BLOCK_SHADES];

/* As heatmap_levels, for a frame of the merge: each cycle is a block, and joined ones are one. */
float *heatmap_blocks(const Scene *scene, const HeatmapView *view, int rows, int columns);

/* The key to the colours: of V at this power, or where that is 0, of the blocks. `values` is the
 * row under a bar that lies, and empty for one that stands. */
void heatmap_draw_key(Canvas *canvas, Rect bar, Rect values, double power);
