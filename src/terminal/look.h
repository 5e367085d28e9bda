/* How the user has chosen to see the run. */
#pragma once

#include "lesson/lesson_player.h"

/* What the arrows are for. */
typedef enum { MODE_WATCH, MODE_INSPECT, MODE_MOVE, MODE_PICK, MODE_BID } Mode;

typedef struct {
    ViewOptions view;
    const Panel *focus; /* or NULL */
    bool zoomed;
    Mode mode;
    bool inspector_added; /* to view.panels, until inspecting ends */
    PanelList panels_before_bids;
} Look;

/* A list of panels that the user or a lesson chose gains the inspector for the while. */
void look_start_inspecting(Look *look);

/* Drops the selection, and puts the panels back as they were. */
void look_stop_inspecting(Look *look);

/* Drops all that spoke of the agents before, and the panels that do not suit the new problem. */
void look_turn_to(Look *look, const Problem *problem);

/* Takes the look of the lesson's wanted step, whose run is now on show. */
void look_follow_lesson(Look *look, LessonPlayer *lesson);
