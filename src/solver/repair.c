/* Odd-set potentials turn the half links that cooling left into a proved optimum. */
#include "solver/tighten.h"

/* In units of the cost scale: cold enough that odd cycles stand out, and warm enough that a new
 * set's potential has only a few T to climb. */
static const double REPAIR_TEMPERATURE = 0.1;

bool stage_repair(Run *run, Error *error)
{
    Annealer *annealer = run->annealer;
    Tightening work = tightening_new(run, annealer, false);
    const double now = annealer->system.temperature;
    const double warm = REPAIR_TEMPERATURE * annealer_cost_scale(annealer);
    tighten(&work, run->problem->rows > 0 ? now : MAX(now, warm));
    if (run->factor.proof == PROOF_NONE && !finish_by_branching(&work, error)) {
        return false;
    }
    tightening_add_frame(&work, run->factor.proof != PROOF_NONE ? EVENT_PROVED : EVENT_UNPROVED);
    return true;
}
