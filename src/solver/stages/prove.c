/* Subtour potentials raise the bound towards the tour's length, and branching closes the gap. */
#include "solver/equilibrium/cost_scale.h"
#include "solver/proof/tighten.h"

/* In units of the cost scale. */
static const double PROVE_TEMPERATURE = 0.3;

/* A link this many T long is still felt. */
static const double FELT_LENGTH = 30;
enum { MOST_WARM_LINKS = 200 * 1000 };

/* Between far clusters a potential has thousands of T to climb, blindly. Starting so warm that the
 * tour's longest link is felt, it can follow the cooling instead. */
static double starting_temperature(const Run *run, double scale)
{
    const Problem *problem = run->problem;
    const double *mu = run->guide->potentials.mu;
    double longest = 0;
    for (int l = 0; l < run->best.links.count; l++) {
        const Link link = run->best.links.items[l];
        longest = MAX(longest, problem_cost(problem, link.i, link.j) - mu[link.i] - mu[link.j]);
    }
    const double affordable = cost_haze_temperature(problem, scale, MOST_WARM_LINKS / problem->n);
    return MAX(PROVE_TEMPERATURE * scale, MIN(longest / FELT_LENGTH, affordable));
}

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
        tighten(&work, starting_temperature(run, annealer_cost_scale(annealer)));
    }
    if (run->best.proof == PROOF_NONE && !run_should_stop(run) &&
        !close_gap_by_branching(&work, error)) {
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
