/* Subtour potentials raise the bound towards the tour's length, and branching closes the gap. */
#include "solver/tighten.h"

/* In units of the cost scale. */
static const double PROVE_TEMPERATURE = 0.3;

bool stage_prove(Run *run, Error *error)
{
    g_autoptr(Annealer) annealer = annealer_new(run->problem, run->stop, error);
    if (annealer == NULL) {
        return false;
    }
    annealer->deadline = run->deadline;
    Tightening work = tightening_new(run, annealer, true);
    if (run->factor.proof != PROOF_NONE && run->best.cost <= run->factor.cost) {
        tightening_offer(&work, run->best.links, run->factor.proof);
    } else if (!run_should_stop(run)) {
        tighten(&work, PROVE_TEMPERATURE * annealer_cost_scale(annealer));
    }
    if (run->best.proof == PROOF_NONE && !run_should_stop(run) &&
        !finish_by_branching(&work, error)) {
        return false;
    }
    if (isnan(run->best.cost) && !atomic_load(run->stop)) {
        return error_set(error, ERROR_FAILED,
                         "found no tour along the allowed links within the time limit; "
                         "there may be none, or --time-limit may be too short");
    }
    tightening_add_frame(&work, run->best.proof != PROOF_NONE ? EVENT_PROVED : EVENT_UNPROVED);
    return true;
}
