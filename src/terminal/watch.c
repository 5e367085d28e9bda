#include "watch.h"

#include "dialog.h"
#include "model/text.h"

enum { SLOWEST = -3, FASTEST = 4 };

void watch_toggle_play(Session *session, G_GNUC_UNUSED int amount)
{
    Playhead *head = session_steered(session);
    if (head->playing) {
        head->playing = false;
    } else {
        playhead_play(head);
    }
}

void watch_step(Session *session, int amount)
{
    playhead_step(session_steered(session), amount);
}

void watch_go_to_end(Session *session, int amount)
{
    if (amount < 0) {
        playhead_go(session_steered(session), 0);
    } else {
        playhead_seek(session_steered(session), (Moment){.step = -1});
    }
}

void watch_jump(Session *session, int amount)
{
    playhead_jump(session_steered(session), amount);
}

void watch_change_speed(Session *session, int amount)
{
    session->speed = CLAMP(session->speed + amount, SLOWEST, FASTEST);
    session_say(session, MESSAGE_BRIEF, "Speed ×%g", session_speed(session));
}

void watch_turn_dial(Session *session, int amount)
{
    playhead_turn(session_steered(session), amount);
}

static void set_beta(Session *session, const char *text)
{
    double beta = 0;
    if (number_parse(text, &beta) && beta > 0) {
        playhead_set_beta(session_steered(session), beta);
    } else {
        session_say(session, MESSAGE_ERROR, "β must be a positive number, not \"%s\"", text);
    }
}

void watch_ask_beta(Session *session, G_GNUC_UNUSED int amount)
{
    double beta = playhead_beta(session_steered(session));
    prompt_open(session, (Prompt){.label = "Go to β",
                                  .suggestion = beta > 0 ? number_short(beta).text : NULL,
                                  .accept = set_beta});
}

void watch_toggle_pin(Session *session, G_GNUC_UNUSED int amount)
{
    if (session->view.pinned_beta > 0) {
        session->view.pinned_beta = 0;
        return;
    }
    session->view.pinned_beta = playhead_beta(&session->head);
    if (session->view.pinned_beta > 0) {
        session_say(session, MESSAGE_BRIEF, "Pinned β %s: move on to compare; p lets go",
                    number_short(session->view.pinned_beta).text);
    }
}

int panel_list_find(const PanelList *list, PanelId id)
{
    for (int p = 0; p < list->count; p++) {
        if (list->ids[p] == id) {
            return p;
        }
    }
    return -1;
}

PanelList watch_visible_panels(const Session *session)
{
    Scene scene = session_scene(session);
    return dashboard_panels(cells_canvas(session->grid), session_area(session), &scene);
}

static PanelList suited_panels(const Session *session)
{
    PanelList list = {0};
    for (PanelId id = PANEL_NONE + 1; id < PANEL_COUNT; id++) {
        if (panel_suits(id, session->head.run->problem)) {
            list.ids[list.count++] = id;
        }
    }
    return list;
}

/* Zoomed, it reaches the panels that the dashboard has no room for as well. */
void watch_cycle_focus(Session *session, int amount)
{
    PanelList list = session->zoomed ? suited_panels(session) : watch_visible_panels(session);
    if (list.count == 0) {
        return;
    }
    int place = panel_list_find(&list, session->focus);
    if (place < 0 && amount < 0) {
        place = 0;
    }
    session->focus = list.ids[(place + amount + list.count) % list.count];
}

void watch_toggle_zoom(Session *session, G_GNUC_UNUSED int amount)
{
    PanelList visible = watch_visible_panels(session);
    if (panel_list_find(&visible, session->focus) < 0) {
        session->focus = visible.count > 0 ? visible.ids[0] : PANEL_HEATMAP;
    }
    session->zoomed = !session->zoomed;
}

static void show_alone(Session *session, const char *name)
{
    session->focus = panel_named(name);
    session->zoomed = session->focus != PANEL_NONE;
    if (!session->zoomed) {
        session->view.panels = (PanelList){0};
    }
}

static bool is_on_dashboard(const Session *session, const char *name)
{
    if (panel_named(name) == PANEL_NONE) {
        return session->view.panels.count == 0;
    }
    PanelList visible = watch_visible_panels(session);
    const PanelList *list = session->view.panels.count > 0 ? &session->view.panels : &visible;
    return panel_list_find(list, panel_named(name)) >= 0;
}

static void add_or_remove(Session *session, const char *name)
{
    PanelId id = panel_named(name);
    PanelList *list = &session->view.panels;
    session->zoomed = false;
    if (id == PANEL_NONE) {
        *list = (PanelList){0};
        return;
    }
    if (list->count == 0) {
        *list = watch_visible_panels(session);
    }
    int place = panel_list_find(list, id);
    if (place < 0) {
        list->ids[list->count++] = id;
    } else if (list->count > 1) {
        list->count--;
        memmove(&list->ids[place], &list->ids[place + 1], (list->count - place) * sizeof(PanelId));
    }
}

void watch_choose_panel(Session *session, G_GNUC_UNUSED int amount)
{
    menu_open(session, (Menu){.title = "Panels",
                              .choose = show_alone,
                              .toggle = add_or_remove,
                              .is_marked = is_on_dashboard});
    menu_add(session, "all", "the usual dashboard", false);
    PanelList suited = suited_panels(session);
    for (int p = 0; p < suited.count; p++) {
        PanelId id = suited.ids[p];
        menu_add(session, panel_name(id), panel_summary(id),
                 session->zoomed && id == session->focus);
    }
}

void watch_toggle_order(Session *session, G_GNUC_UNUSED int amount)
{
    bool by_file = session->view.order != ORDER_FILE;
    session->view.order = by_file ? ORDER_FILE : ORDER_OPTIMAL;
    session_say(session, MESSAGE_BRIEF, "Heatmap in %s order", by_file ? "file" : "optimal");
}

void watch_toggle_reading(Session *session, G_GNUC_UNUSED int amount)
{
    bool sampled = session->view.reading != READ_SAMPLED;
    session->view.reading = sampled ? READ_SAMPLED : READ_LARGEST;
    session_say(session, MESSAGE_BRIEF, "Links are %s",
                sampled ? "sampled, each with probability V" : "read off by each row's largest V");
}

void watch_toggle_discs(Session *session, G_GNUC_UNUSED int amount)
{
    const Problem *problem = session->head.run->problem;
    if (!session->view.discs && (problem->points == NULL || problem->metric == METRIC_TABLE)) {
        session_say(session, MESSAGE_ERROR,
                    "Discs need points in the plane: press C and choose plane");
        return;
    }
    session->view.discs = !session->view.discs;
    session_say(session, MESSAGE_BRIEF, "%s",
                session->view.discs ? "The map shows μ as discs and λ as moats" : "Discs hidden");
}

void watch_cycle_theme(Session *session, G_GNUC_UNUSED int amount)
{
    ThemeId theme = session->view.theme;
    session->view.theme = theme >= THEME_HIGH_CONTRAST ? THEME_AUTO : theme + 1;
    g_autofree char *name = view_options_get(&session->view, "theme");
    session_say(session, MESSAGE_BRIEF, "Theme: %s", name != NULL ? name : "the terminal's own");
}

void watch_repaint(Session *session, G_GNUC_UNUSED int amount)
{
    session->repaint = true;
}
