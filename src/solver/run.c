/* Which stages a run passes through, and what it ends in. */
#include "model/clock.h"
#include "model/kind.h"
#include "solver/methods/method.h"
#include "solver/timeline_private.h"

/* NULL where the stage has nothing to do. */
static bool is_needed(const Run *run, Stage stage)
{
    const Solution *goal = stage <= STAGE_REPAIR ? &run->factor : &run->best;
    return (run->problem->kind->stages & STAGE_BIT(stage)) && goal->proof == PROOF_NONE;
}

static Status status_of(const Run *run, bool at_beta)
{
    if (!isnan(run->best.cost)) {
        return run->best.proof != PROOF_NONE ? STATUS_OPTIMAL : STATUS_FEASIBLE;
    }
    /* A 2-factor of several cycles is an equilibrium of the paper's equations, and no tour. */
    return run->froze_in_parts && isnan(run->factor.cost) && !at_beta ? STATUS_FRACTIONAL
                                                                      : STATUS_EQUILIBRIUM;
}

static void record_outcome(Run *run, bool at_beta)
{
    Outcome *outcome = &run->timeline->outcome;
    outcome->stage = run->stage;
    outcome->status = status_of(run, at_beta);
    outcome->solution = isnan(run->best.cost) ? run->factor : run->best;
    outcome->solution.proof = run->best.proof;
    outcome->bound = run->best.cost < run->bound ? run->best.cost : run->bound;
    outcome->interrupted = atomic_load(run->stop);
    outcome->timed_out = outcome->status != STATUS_OPTIMAL && clock_now() > run->deadline;
}

static bool run_stages(Run *run, const Method *method, Error *error)
{
    Timeline *timeline = run->timeline;
    const bool film = timeline->detail == TIMELINE_FILM;
    const bool at_beta = !film && run->settings->beta > 0;
    const Stage until = at_beta ? STAGE_COOL : run->settings->until;
    for (Stage stage = STAGE_COOL; stage <= (film ? STAGE_PROVE : until); stage++) {
        StageFunction *function = is_needed(run, stage) ? method->stages[stage] : NULL;
        /* The merge is quick, and turns a 2-factor into something that a stopped run can show. */
        const bool worth_finishing = stage == STAGE_MERGE && !film && !isnan(run->factor.cost);
        if (function == NULL ||
            (stage > STAGE_COOL && atomic_load(run->stop) && !worth_finishing)) {
            continue;
        }
        run->stage = stage;
        run->film = film && stage <= until;
        if (stage == STAGE_POLISH) {
            run->deadline = clock_now() + run->settings->time_limit;
            timeline->outcome.unpolished_cost = stage <= until ? run->best.cost : NAN;
        }
        run_publish(run, false);
        if (!function(run, error)) {
            return false;
        }
        if (stage == STAGE_COOL) {
            timeline->outcome.cooled = run->state;
        }
        if (stage <= until) {
            record_outcome(run, at_beta);
        }
    }
    return true;
}

bool timeline_run_by(Timeline *timeline, const Method *method, Error *error)
{
    const double start = clock_now();
    RunSettings settings = timeline->settings;
    settings.beta = timeline->detail == TIMELINE_FILM ? 0 : settings.beta;
    Run run = {
        .timeline = timeline,
        .problem = timeline->problem,
        .settings = &settings,
        .stop = &timeline->stop,
        .deadline = INFINITY,
        .factor.cost = NAN,
        .best.cost = NAN,
        .bound = NAN,
    };
    timeline->outcome.unpolished_cost = NAN;
    const bool done = run_stages(&run, method, error);
    annealer_free(run.annealer);
    timeline->outcome.seconds = clock_now() - start;
    run_publish(&run, true);
    return done;
}
