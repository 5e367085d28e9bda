/* Odd-set potentials turn the half links that cooling left into a proved optimum. */
#include "model/clock.h"
#include "model/kind.h"
#include "solver/proof/tighten.h"

/* In units of the cost scale: cold enough that odd cycles stand out, and warm enough that a new
 * set's potential has only a few T to climb. */
static const double REPAIR_TEMPERATURE = 0.1;

/* The stage ends on a count of work, not on the clock, so that all machines get the same result.
 * This much takes one core about a second. */
static const double WORK_OF_A_SECOND = 2e8;

/* A tour's 2-factor is only a starting point, and need not be the very best. */
static const double SECONDS_FOR_A_START = 3;
static const double LEAST_SECONDS = 60;
static const double TIME_LIMITS_OF_PATIENCE = 6;

static double patience(const Run *run)
{
    if (run->problem->kind->one_cycle && run->settings->until > STAGE_REPAIR) {
        return SECONDS_FOR_A_START;
    }
    return MAX(LEAST_SECONDS, TIME_LIMITS_OF_PATIENCE * run->settings->time_limit);
}

bool stage_repair(Run *run, Error *error)
{
    Annealer *annealer = run->annealer;
    Tightening work = tightening_new(run, annealer, false);
    const double now = annealer->system.temperature;
    const double warm = REPAIR_TEMPERATURE * annealer_cost_scale(annealer);
    annealer->most_work = annealer->system.work + patience(run) * WORK_OF_A_SECOND;
    const bool needs_no_sets = run->problem->rows > 0 || tightening_is_crowded(&work);
    tighten(&work, needs_no_sets ? now : MAX(now, warm));
    if (run->factor.proof == PROOF_NONE) {
        tightening_offer_completion(&work);
    }
    const bool spent = annealer->system.work > annealer->most_work;
    const bool known = !isnan(run->factor.cost);
    if (run->factor.proof == PROOF_NONE && !(spent && known)) {
        run->deadline = known ? clock_now() + patience(run) : INFINITY;
        if (!close_gap_by_branching(&work, error)) {
            return false;
        }
        run->deadline = INFINITY;
    }
    tightening_add_frame(&work, run->factor.proof != PROOF_NONE ? EVENT_PROVED : EVENT_UNPROVED);
    return true;
}
