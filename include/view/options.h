/* How a run is shown. Plain data: copy it by assignment. */
#ifndef FERMISCOPE_VIEW_OPTIONS_H
#define FERMISCOPE_VIEW_OPTIONS_H

#include "model/problem.h"
#include "solver/reading.h"
#include "view/cells.h"

typedef enum {
    PANEL_NONE,
    PANEL_HEATMAP,
    PANEL_NETWORK, /* for seating the room, for nestedness the table */
    PANEL_FERMI,
    PANEL_MU,
    PANEL_ENERGY,
    PANEL_ACCURACY,
    PANEL_INSPECTOR,
    PANEL_STEPS,
    PANEL_RESIDUAL,
    PANEL_ENTROPY,
    PANEL_MERGE,
    PANEL_COSTS,
    PANEL_COUNT,
} PanelId;

typedef struct {
    PanelId ids[PANEL_COUNT];
    int count;
} PanelList;

typedef enum { ORDER_OPTIMAL, ORDER_FILE } HeatmapOrder;

/* In the numbers that users see: from 1 on each side, and 0 for none. One alone is an agent, and
 * both are a link. */
typedef struct {
    int row, column;
} Selection;

/* The part of the heatmap on show: `size` rows and columns from a corner that counts from 0, in the
 * order shown. A size of 0 shows all. */
typedef struct {
    int row, column, size;
} HeatmapWindow;

enum { TITLE_SIZE = 400 };

/* All zeros are the defaults. */
typedef struct {
    PanelList panels; /* none: "all", as many as suit the problem and the space */
    ThemeId theme;
    Glyphs glyphs;
    HeatmapOrder order;
    ReadingRule reading;
    bool discs; /* μ as discs and λ as moats, for points in the plane */
    Selection selection;
    HeatmapWindow window;
    double pinned_beta;     /* 0 for none; whoever makes the Scene solves it */
    bool untitled;          /* slides: no heading at all (--title '' or --title none) */
    char title[TITLE_SIZE]; /* slides: the user's heading, or empty for ours */
} ViewOptions;

typedef struct {
    const char *name;  /* the long option, without dashes */
    const char *value; /* for help, such as "NAME"; NULL for a switch */
    const char *help;
    const char *const *choices; /* ends in NULL; NULL where the value is free */
} ViewOption;

/* The options in turn, and NULL past the last. */
const ViewOption *view_option_at(int index);
const ViewOption *view_option_find(const char *name);

/* A switch takes NULL, "yes" or "no". On failure (ERROR_INPUT) options are unchanged. */
bool view_options_set(ViewOptions *options, const char *name, const char *value, Error *error);

/* A new string that view_options_set reads back ("yes" for a switch), or NULL while the option has
 * its default. */
char *view_options_get(const ViewOptions *options, const char *name);

/* Selects agents i and j, counted as the solver does; j is -1 for an agent, and both for nothing.
 */
void view_options_select(ViewOptions *options, const Problem *problem, int i, int j);

/* Fails (ERROR_INPUT) where the selection names an agent that the problem lacks. Drawing merely
 * ignores such a selection. */
bool view_options_check(const ViewOptions *options, const Problem *problem, Error *error);

#endif
