/* A run by another method. The paper's own goes first, unseen: it gives the values of beta and the
 * optimum. */
#include "solver/engines/engine.h"
#include "solver/reading.h"
#include "solver/timeline_private.h"

/* The other methods are slower, and make do with fewer frames. */
static const double FRAME_RATIO = 1.25;
static const double SAME_COST = 1e-12;

bool retell_frame(const Timeline *timeline, const atomic_bool *stop, Frame *frame, Retelling *made,
                  Error *error)
{
    const RunSettings *settings = &timeline->settings;
    const MethodTask task = {timeline->problem, frame->state, settings->seed, timeline->census,
                             .stop = stop};
    if (settings->method != METHOD_FERMI) {
        made->own = method_state(settings->method, &task, error);
        *frame = (Frame){
            .state = made->own, .move = {-1, -1}, .open_end = -1, .cost = NAN, .bound = NAN};
    }
    if (frame->state == NULL || settings->against == METHOD_NONE ||
        task.paper->beta == BETA_OF_GROUND_STATE) {
        return frame->state != NULL;
    }
    if (settings->against == METHOD_FERMI || settings->against == settings->method) {
        frame->rival = settings->against == METHOD_FERMI ? task.paper : frame->state;
    } else {
        frame->rival = made->rival = method_state(settings->against, &task, error);
    }
    return frame->rival != NULL;
}

static bool retell_and_keep(Run *run, Frame *frame, Error *error)
{
    Retelling made = {0};
    const bool retold = retell_frame(run->timeline, run->stop, frame, &made, error);
    g_ptr_array_add(run->timeline->states, made.own);
    g_ptr_array_add(run->timeline->states, made.rival);
    return retold;
}

static bool retell_frames(Run *run, const Timeline *paper, Error *error)
{
    const int cooled = timeline_span(paper, STAGE_COOL).count;
    const int count = run->settings->method == METHOD_FERMI ? timeline_count(paper) : cooled;
    double beta = 0;
    for (int index = 0; index < count; index++) {
        Frame frame = *timeline_frame(paper, index);
        if (index < cooled - 1 &&
            (run->timeline->detail != TIMELINE_FILM || frame.state->beta < FRAME_RATIO * beta)) {
            continue;
        }
        beta = frame.state->beta;
        if (index < cooled && !retell_and_keep(run, &frame, error)) {
            return false;
        }
        run_add_frame(run, frame);
    }
    return true;
}

/* The other methods have no stages of their own. Their answer is read off V, and is optimal only
 * where it costs what the paper's run has proved to be the least. */
static void read_outcome(Run *run, const Progress *known, Outcome *outcome)
{
    const Problem *problem = run->problem;
    *outcome = (Outcome){
        STAGE_COOL,           STATUS_EQUILIBRIUM, outcome->cooled,        outcome->rival,
        .solution.cost = NAN, .bound = NAN,       .unpolished_cost = NAN, .huge = outcome->huge};
    g_auto(Links) links = run->settings->beta == 0 && outcome->cooled != NULL
                              ? reading_greedy(outcome->cooled, problem)
                              : (Links){0};
    if (links.count > 0) {
        const double cost = problem_links_cost(problem, links);
        const bool meets =
            cost <= known->best.cost && cost >= known->best.cost - SAME_COST * fabs(cost);
        const bool same = links.count == known->best.links.count &&
                          reading_accuracy(links, known->best.links).right == links.count;
        const bool small = !(outcome->huge > 0 && fabs(cost) >= outcome->huge);
        run_offer(run, links, cost, same || (meets && small) ? known->best.proof : PROOF_NONE);
        outcome->solution = run->best;
        outcome->status = run->best.proof != PROOF_NONE ? STATUS_OPTIMAL : STATUS_FEASIBLE;
        outcome->bound = known->best.proof != PROOF_NONE ? known->best.cost : NAN;
    }
}

Timeline *retell_prepare(const Run *run)
{
    Timeline *timeline = run->timeline;
    const MethodId method = run->settings->method;
    RunSettings settings = *run->settings;
    settings.method = METHOD_FERMI;
    settings.against = METHOD_NONE;
    settings.deadline = 0;
    /* Only a film always cools, however many links tie. */
    const bool must_cool = method != METHOD_FERMI && settings.beta == 0;
    timeline->paper =
        timeline_new(timeline->problem, &settings, must_cool ? TIMELINE_FILM : timeline->detail);
    return timeline->paper;
}

bool retell_run(Run *run, Error *error)
{
    Timeline *timeline = run->timeline;
    const Timeline *paper = timeline->paper;
    const MethodId method = run->settings->method;
    Progress known = timeline_progress(paper);
    known.factor = method_sees_tours(method) ? known.best : known.factor;
    known.finished = false;
    known.stage = STAGE_COOL;
    timeline_foresee(timeline, known);

    const bool retold = retell_frames(run, paper, error);
    const Frame *last = timeline_frame(timeline, timeline_span(timeline, STAGE_COOL).count - 1);
    Outcome *outcome = &timeline->outcome;
    *outcome = paper->outcome;
    outcome->rival = last != NULL ? last->rival : NULL;
    if (method != METHOD_FERMI) {
        outcome->cooled = last != NULL ? last->state : NULL;
        read_outcome(run, &known, outcome);
    }
    outcome->method = method;
    const bool cut = atomic_load(run->stop);
    outcome->timed_out |= cut && atomic_load(&timeline->overdue);
    outcome->interrupted = cut && !atomic_load(&timeline->overdue);
    return retold || error->kind == ERROR_CANCELLED;
}
