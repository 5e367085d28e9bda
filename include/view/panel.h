/* A panel is written once, against the canvas: one file, and one row of the table in panel.c. */
#ifndef FERMISCOPE_VIEW_PANEL_H
#define FERMISCOPE_VIEW_PANEL_H

#include "view/scene.h"

/* What lies under a point. Fields that do not apply are -1 or NAN. */
typedef struct {
    PanelId panel;
    int i, j;    /* an agent, or with j a link; on a map, the agent nearby */
    Point place; /* on a map: the problem's own coordinates */
    double beta; /* on a chart against β */
    int frame;   /* on the timeline */
} Hit;

/* The dashboard draws the frame and the title, and clips to `area`, which is whole cells. It calls
 * these only with a scene that has a frame; any area, however small, must be safe. */
typedef struct {
    /* A new string of markup, short enough for a narrow panel. */
    char *(*title)(const Scene *scene);
    void (*draw)(Canvas *canvas, Rect area, const Scene *scene);
    /* Fills in what it knows of the point, which a drag may take outside area. May be NULL. */
    void (*hit)(Canvas *canvas, Rect area, const Scene *scene, Vec point, Hit *hit);
} Panel;

extern const Panel heatmap_panel, network_panel, fermi_panel, mu_panel, energy_panel;
extern const Panel accuracy_panel, inspector_panel, steps_panel, residual_panel, entropy_panel;
extern const Panel merge_panel, costs_panel;

/* These stand in for the network in seating, nestedness and the spin glass. */
extern const Panel room_panel, nested_panel, spins_panel;

/* As --panel spells it, and a few words for help. */
const char *panel_name(PanelId id);
const char *panel_summary(PanelId id);

/* PANEL_NONE for an unknown name. */
PanelId panel_named(const char *name);

/* False where the panel could never show anything, as `merge` for a matching. */
bool panel_suits(PanelId id, const Problem *problem);

const Panel *panel_for(PanelId id, const Problem *problem);

#endif
