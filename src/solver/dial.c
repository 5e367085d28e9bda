#include "solver/dial.h"

#include "solver/annealing.h"
#include "solver/mean_field.h"

struct Dial {
    const Timeline *timeline;
    const atomic_bool *stop;
    Annealer *annealer;
};

/* The frame comes first, so that its address is the whole's. */
typedef struct {
    Frame frame;
    Equilibrium *state;
} OwnedFrame;

Dial *dial_new(const Timeline *timeline, const atomic_bool *stop)
{
    Dial *dial = g_new0(Dial, 1);
    dial->timeline = timeline;
    dial->stop = stop;
    return dial;
}

void dial_free(Dial *dial)
{
    if (dial != NULL) {
        annealer_free(dial->annealer);
        g_free(dial);
    }
}

static Equilibrium *solve_near(Dial *dial, double beta, Error *error)
{
    const Problem *problem = timeline_problem(dial->timeline);
    const Frame *nearest = timeline_frame(dial->timeline, timeline_nearest(dial->timeline, beta));
    if (problem->arrangement != NULL) {
        return mean_field_near(problem, timeline_settings(dial->timeline)->seed,
                               nearest != NULL ? nearest->state : NULL, beta, dial->stop, error);
    }
    if (dial->annealer == NULL) {
        dial->annealer = annealer_new(problem, dial->stop, error);
    }
    if (dial->annealer == NULL) {
        return NULL;
    }
    const double turn = fabs(log(annealer_beta(dial->annealer) / beta));
    if (nearest != NULL && turn > 0.5 && fabs(log(nearest->state->beta / beta)) < turn) {
        annealer_resume(dial->annealer, nearest->state);
    }
    if (!annealer_solve(dial->annealer, beta, error)) {
        g_clear_pointer(&dial->annealer, annealer_free);
        return NULL;
    }
    return annealer_snapshot(dial->annealer);
}

Frame *dial_frame(Dial *dial, double beta, Error *error)
{
    Equilibrium *state = solve_near(dial, beta, error);
    if (state == NULL) {
        return NULL;
    }
    OwnedFrame *owned = g_new(OwnedFrame, 1);
    owned->state = state;
    owned->frame = (Frame){
        .stage = STAGE_COOL,
        .event = EVENT_COOLED,
        .state = state,
        .move = {-1, -1},
        .open_end = -1,
        .cost = NAN,
        .bound = state->bound,
    };
    return &owned->frame;
}

void dial_frame_free(Frame *frame)
{
    if (frame != NULL) {
        equilibrium_free(((OwnedFrame *)frame)->state);
        g_free(frame);
    }
}
