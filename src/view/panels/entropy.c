/* The entropy of the links against β: how much is still undecided. */
#include "view/panels/trace.h"

#include "model/text.h"
#include "view/panel.h"

static char *title(const Scene *scene)
{
    if (isnan(scene->frame->state->entropy)) {
        return g_strdup("entropy, not known here");
    }
    return g_strdup_printf("entropy · %s nats", number_short(scene->frame->state->entropy).text);
}

static double entropy_of(G_GNUC_UNUSED const Scene *scene, const ThermalState *state)
{
    return state->entropy;
}

static const Trace ENTROPY = {entropy_of, "entropy (nats)", COLOUR_PRIMARY, 0};

static void draw(Canvas *canvas, Rect area, const Scene *scene)
{
    trace_draw(canvas, area, scene, &ENTROPY);
}

static void hit(Canvas *canvas, Rect area, const Scene *scene, Vec point, Hit *found)
{
    found->beta = trace_beta_at(canvas, area, scene, &ENTROPY, point);
}

const Panel entropy_panel = {"entropy", "the entropy against β", draw, .title = title, .hit = hit};
