/* The paper's annealing: beta rises, and mu is solved at each step. */
#include "model/kind.h"
#include "solver/cycles.h"
#include "solver/equilibrium/cost_scale.h"
#include "solver/proof/proof.h"
#include "solver/proof/tighten.h"
#include "solver/run.h"

enum {
    FRAMES_PER_RUNG = 8,
    FILM_LINKS = 400 * 1000, /* about the most that a hot frame may list */
    FEWEST_FILM_LINKS = 24,  /* for each agent */
    LARGE_PROBLEM = 1500,
    CROWD = 200 * 1000, /* likely links, */
    CROWD_FACTOR = 120, /* and so many times a configuration's */
};

static void keep_state(Run *run)
{
    run_keep(run, annealer_snapshot(run->annealer));
    run->bound = fmax(run->bound, annealer_bound(run->annealer));
}

/* Many frames while V changes for the eye to see, and few after. */
static int frames_for_rung(const Run *run, double earlier_entropy)
{
    const double change = fabs(earlier_entropy - run->state->entropy);
    const double visible = MAX(0.25, 0.002 * run->problem->n);
    const int most = run->problem->n > LARGE_PROBLEM ? FRAMES_PER_RUNG / 2 : FRAMES_PER_RUNG;
    if (run->state->entropy < 2 * visible) {
        return most / 4;
    }
    return !(change < 2 * visible) ? most : change > visible / 8 ? most / 2 : 1;
}

static bool film_frame(Run *run, double temperature, Error *error)
{
    const double tolerance = run->problem->n > LARGE_PROBLEM ? TOLERANCE_CLOSE : TOLERANCE_EXACT;
    if (!annealer_reach(run->annealer, temperature, tolerance, error)) {
        return false;
    }
    keep_state(run);
    return true;
}

/* Passes every rung that annealer_freeze does, and so ends at the same beta. */
static bool film_cooling(Run *run, Error *error)
{
    const int likely_links = MAX(FEWEST_FILM_LINKS, FILM_LINKS / run->problem->n);
    const double haze =
        cost_haze_temperature(run->problem, annealer_cost_scale(run->annealer), likely_links);
    const double first = annealer_first_temperature(run->annealer);
    int rung = -(int)fmax(0, round(log(haze / first) / log(COOLING_FACTOR)));
    /* Where every link can be listed, one more rung makes the first frame an even haze. */
    const bool all_listed = run->problem->n <= likely_links;
    const int lead_in = MIN(rung, -1) - 1;
    rung = all_listed ? lead_in : rung;
    double temperature = first * pow(COOLING_FACTOR, -rung);
    if (!film_frame(run, temperature, error)) {
        return false;
    }
    FreezeWatch watch = {NAN};
    double earlier_entropy = NAN;
    for (; rung < 0 || !annealer_is_frozen(run->annealer, &watch); rung++) {
        const int frames = rung == lead_in
                               ? FRAMES_PER_RUNG / 2
                               : frames_for_rung(run, rung <= 0 ? NAN : earlier_entropy);
        const double next = rung == -1 ? first : temperature / COOLING_FACTOR;
        earlier_entropy = run->state->entropy;
        for (int left = frames - 1; left >= 0; left--) {
            run_add_frame(run, run_frame(run, EVENT_COOLED));
            if (!film_frame(run, next * pow(COOLING_FACTOR, (double)left / frames), error)) {
                return false;
            }
        }
        temperature = next;
    }
    return run->state->residual <= TOLERANCE_EXACT ||
           annealer_step(run->annealer, temperature, TOLERANCE_EXACT, error);
}

static void add_frozen_frame(Run *run)
{
    g_auto(Links) rounded = proof_round(run->annealer);
    if (problem_accepts(run->problem, rounded) && proof_gap(run->annealer, rounded) == 0 &&
        tightening_checks_out(&(Tightening){run, .annealer = run->annealer}, rounded, NULL, 0)) {
        run_offer_factor(run, rounded, PROOF_POTENTIALS);
        Frame frame = run_frame(run, EVENT_FROZEN);
        frame.links = rounded;
        frame.cost = run->factor.cost;
        frame.cycles = run->problem->kind->one_cycle ? count_pieces(rounded, run->problem->n) : 0;
        run_add_frame(run, frame);
        return;
    }
    g_auto(Links) parts = part_links_of(run->state);
    Frame frame =
        run_frame(run, has_odd_cycle(parts, run->problem->n) ? EVENT_HALF_LINKS : EVENT_TIED);
    frame.marked = parts;
    run->froze_in_parts = true;
    run_add_frame(run, frame);
}

/* Cooling visits every tied link at each step, where an answer needs just a few of them. */
static bool may_leave_cooling(const Run *run)
{
    return !run->film && !run->left_cooling && run->settings->beta == 0 &&
           run->settings->until > STAGE_COOL && !run->problem->kind->one_cycle;
}

bool stage_cool(Run *run, Error *error)
{
    annealer_free(run->annealer);
    run->annealer = annealer_new(run->problem, run->stop, error);
    if (run->annealer == NULL) {
        return false;
    }
    CandidateLinks *candidates = &run->annealer->system.candidates;
    const int most = candidates->most;
    if (may_leave_cooling(run)) {
        candidates->most = (int)CLAMP(CROWD_FACTOR * configuration_size(run->problem), CROWD, most);
    }
    const double beta = run->settings->beta;
    const bool solved = beta > 0    ? annealer_solve(run->annealer, beta, error)
                        : run->film ? film_cooling(run, error)
                                    : annealer_freeze(run->annealer, error);
    run->left_cooling = candidates->overflowed && candidates->most < most;
    candidates->most = most;
    if (run->left_cooling) {
        return true;
    }
    /* Repair can start from any potentials, and the residual says how far off these are. */
    if (!solved && !annealer_is_unsettled(run->annealer, error)) {
        return error->kind == ERROR_CANCELLED;
    }
    keep_state(run);
    if (beta > 0 || !solved) {
        run_add_frame(run, run_frame(run, EVENT_COOLED));
    } else {
        add_frozen_frame(run);
    }
    return true;
}
