/* What the parts of the heatmap share. */
#pragma once

#include "view/scene/cache.h"

/* Of its room, a heatmap gives up all but this share for the sake of even cells. */
#define HEATMAP_LEAST_SHARE 0.62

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
