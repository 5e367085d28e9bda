/* The bands of a screen or a slide, from the heading down to the timeline. */
#include "layout.h"

#include "panels/network.h"
#include "view/dashboard.h"

static int count_lines(Canvas *canvas, const char *text, double width)
{
    g_auto(GStrv) lines = canvas_wrap(canvas, text, width, (TextStyle){0});
    return (int)g_strv_length(lines);
}

static Page screen_page(Canvas *canvas, Rect area, const Scene *scene)
{
    enum { FEWEST_PANEL_ROWS = 5, SENTENCE_COLUMNS = 78 };
    Page page = {0};
    page.heading = rect_inset(rect_take_top(&area, CELL_HEIGHT), CELL_WIDTH, 0);
    page.figures = rect_inset(rect_take_top(&area, CELL_HEIGHT), CELL_WIDTH, 0);
    page.timeline = rect_inset(rect_take_bottom(&area, CELL_HEIGHT), CELL_WIDTH, 0);

    /* The sentence's room does not depend on its length, or the panels would jump. */
    double width = page.timeline.w;
    int lines = scene->caption ? count_lines(canvas, scene->caption, width)
                               : 1 + (width < SENTENCE_COLUMNS * CELL_WIDTH);
    double title = scene->caption_title ? CELL_HEIGHT : 0;
    double most = area.h - FEWEST_PANEL_ROWS * CELL_HEIGHT - title;
    page.words =
        rect_inset(rect_take_bottom(&area, fmin(lines * CELL_HEIGHT, most)), CELL_WIDTH, 0);
    page.caption_title = rect_inset(rect_take_bottom(&area, title), CELL_WIDTH, 0);
    page.panels = area;
    return page;
}

static bool wants_side_column(const Scene *scene, Rect area)
{
    PanelList list = scene->options->panels;
    const Problem *problem = scene_problem(scene);
    bool square =
        list.ids[0] == PANEL_HEATMAP || (list.ids[0] == PANEL_NETWORK && !problem->spins &&
                                         network_aspect(problem) < NETWORK_NARROW_ASPECT);
    return list.count == 1 && square && !scene->pinned && !scene->options->untitled &&
           area.w > 1.75 * area.h;
}

static Page slide_page(Canvas *canvas, Rect area, const Scene *scene)
{
    Page page = {0};
    int count = scene->options->panels.count * (scene->pinned ? 2 : 1);
    canvas->em *= count == 1 ? 1.15 : count == 2 ? 1 : count == 3 ? 0.9 : 0.84;
    double em = canvas->em;
    double line = canvas_line_height(canvas, TEXT_NORMAL);
    area = rect_inset(area, 1.4 * em, 0.7 * em);
    bool titled = !scene->options->untitled;
    if (titled) {
        page.heading = rect_take_top(&area, canvas_line_height(canvas, TEXT_LARGE));
    }
    if (wants_side_column(scene, area)) {
        rect_take_top(&area, em / 2);
        page.side_column = true;
        page.panels = rect_take_left(&area, fmin(area.h + 3 * em, 0.6 * area.w));
        rect_take_left(&area, 2 * em);
        rect_take_top(&area, 1.3 * line);
        page.figures = rect_take_top(&area, scene->caption ? 5 * line : 7.5 * line);
        rect_take_top(&area, line / 2);
        page.caption_title = rect_take_top(&area, scene->caption_title ? line : 0);
        page.words = area;
        return page;
    }
    if (!scene->pinned) {
        page.figures = rect_take_top(&area, line);
    }
    rect_take_top(&area, 0.6 * em);
    if (count == 0 && !scene->caption) {
        page.timeline = rect_take_bottom(&area, line);
    }
    if (scene->caption || titled) {
        int lines =
            scene->caption ? count_lines(canvas, scene->caption, area.w) : 1 + (area.w < 38 * em);
        page.words = rect_take_bottom(&area, fmin(lines * line, 0.6 * area.h));
        page.caption_title = rect_take_bottom(&area, scene->caption_title ? line : 0);
        rect_take_bottom(&area, em / 2);
    }
    page.panels = area;
    return page;
}

Page page_layout(Canvas *canvas, Rect area, const Scene *scene)
{
    if (!canvas->cells) {
        return slide_page(canvas, area, scene);
    }
    bool fits =
        area.w >= DASHBOARD_MIN_COLUMNS * CELL_WIDTH && area.h >= DASHBOARD_MIN_ROWS * CELL_HEIGHT;
    return fits ? screen_page(canvas, area, scene) : (Page){0};
}
