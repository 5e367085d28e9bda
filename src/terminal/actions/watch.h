/* The keys that move through the run and change how it is shown. */
#pragma once

#include "terminal/session.h"

Action watch_toggle_play, watch_step, watch_go_to_end, watch_jump, watch_change_speed;
Action watch_turn_dial, watch_ask_beta, watch_toggle_pin;

Action watch_cycle_focus, watch_toggle_zoom, watch_choose_panel;
Action watch_toggle_order, watch_toggle_reading, watch_toggle_discs, watch_cycle_theme;
Action watch_repaint;
