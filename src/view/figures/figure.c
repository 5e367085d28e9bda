/* A figure's page: its margins and its heading. */
#include "view/figures/figure_parts.h"

static const struct {
    const char *title;
    void (*draw)(Canvas *canvas, Rect area, const Figure *figure);
    double type; /* its charts' size of type, as a share of a slide's */
} DRAWINGS[FIGURE_COUNT] = {
    [FIGURE_ENERGY] = {"The energy of random instances", draw_energy_figure, 0.8},
    [FIGURE_POTENTIALS] = {"An agent’s potential follows its cheapest links",
                           draw_potentials_figure, 0.9},
    [FIGURE_SELF_AVERAGING] = {"One instance’s potentials resemble the average",
                               draw_self_averaging_figure, 0.9},
    [FIGURE_ACCURACY] = {"Each row’s largest V, as the system cools", draw_accuracy_figure, 0.85},
    [FIGURE_SCALING] = {"The mean energy scales with N times the cheapest link",
                        draw_scaling_figure, 0.9},
    [FIGURE_MERGE] = {"Which β merges the cycles best?", draw_merge_figure, 1},
    [FIGURE_METHODS] = {"Is V the true probability?", draw_methods_figure, 0.85},
};

static const double MARGIN = 1.1; /* in lines */
static const double TOP_MARGIN_SHARE = 0.7;

static void draw_heading(Canvas *canvas, Rect *area, const Figure *figure, const char *title)
{
    figure_top_line(canvas, area, *title ? title : DRAWINGS[figure->id].title,
                    (TextStyle){.size = TEXT_LARGE, .bold = true, .plain = true});
    g_autoptr(GString) facts = g_string_new(figure->parameters);
    if (figure->failed > 0) {
        g_string_append_printf(facts, " · %d failed, left out", figure->failed);
    }
    figure_top_line(canvas, area, facts->str, (TextStyle){.colour = COLOUR_MUTED, .plain = true});
    rect_take_top(area, figure_row_gap(canvas));
}

void figure_draw(Canvas *canvas, const Figure *figure, const ViewOptions *options)
{
    double margin = canvas_padding(canvas, MARGIN * canvas_line_height(canvas, TEXT_NORMAL));
    Rect area = rect_inset(canvas->bounds, margin, TOP_MARGIN_SHARE * margin);
    if (!options->untitled) {
        draw_heading(canvas, &area, figure, options->title);
    }
    double em = canvas->em;
    canvas->em *= DRAWINGS[figure->id].type;
    DRAWINGS[figure->id].draw(canvas, area, figure);
    canvas->em = em;
}
