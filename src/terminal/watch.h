/* The keys that move through the run and change how it is shown. */
#ifndef FERMISCOPE_TERMINAL_WATCH_H
#define FERMISCOPE_TERMINAL_WATCH_H

#include "session.h"

Action watch_toggle_play, watch_step, watch_go_to_end, watch_jump, watch_change_speed;
Action watch_turn_dial, watch_ask_beta, watch_toggle_pin;

Action watch_cycle_focus, watch_toggle_zoom, watch_choose_panel;
Action watch_toggle_order, watch_toggle_reading, watch_toggle_discs, watch_cycle_theme;
Action watch_repaint;

/* The panels on the screen when none is zoomed. */
PanelList watch_visible_panels(const Session *session);

/* Its place in the list, or -1. */
int panel_list_find(const PanelList *list, PanelId id);

#endif
