#include "terminal/look.h"
#include "view/panel.h"

void look_start_inspecting(Look *look)
{
    if (look->mode != MODE_WATCH) {
        return;
    }
    look->mode = MODE_INSPECT;
    PanelList *panels = &look->view.panels;
    look->inspector_added = panels->count > 0 && panel_list_find(panels, &inspector_panel) < 0;
    if (look->inspector_added) {
        panels->items[panels->count++] = &inspector_panel;
    }
}

void look_stop_inspecting(Look *look)
{
    PanelList *panels = &look->view.panels;
    if (look->inspector_added && panels->count > 1 &&
        panels->items[panels->count - 1] == &inspector_panel) {
        panels->count--;
    }
    look->inspector_added = false;
    look->mode = MODE_WATCH;
    look->view.selection = (Selection){0};
    look->view.attempt = (Attempt){0};
    look->view.hand = (Hand){0};
}

void look_turn_to(Look *look, const Problem *problem)
{
    look_stop_inspecting(look);
    look->view.window = (HeatmapWindow){0};
    look->view.pinned_beta = 0;
    PanelList suited = {0};
    for (int p = 0; p < look->view.panels.count; p++) {
        if (panel_suits(look->view.panels.items[p], problem)) {
            suited.items[suited.count++] = look->view.panels.items[p];
        }
    }
    look->view.panels = suited;
    if (look->focus != NULL && !panel_suits(look->focus, problem)) {
        look->focus = NULL;
        look->zoomed = false;
    }
}

void look_follow_lesson(Look *look, LessonPlayer *lesson)
{
    *look = (Look){.view = look->view};
    lesson_player_arrive(lesson, &look->view);
    look->mode = look->view.attempt.open ? MODE_PICK : look->view.hand.open ? MODE_BID : MODE_WATCH;
    look->panels_before_bids = look->view.panels;
}
