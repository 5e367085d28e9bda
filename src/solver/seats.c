/* The two stages of seating and nestedness. Neither has a bound, so neither proves anything. */
#include "mean_field.h"
#include "model/arrangement.h"
#include "run.h"
#include "swaps.h"

static const uint32_t SWAPS_STREAM = RANDOM_STREAM_OTHER + 0x520000;

/* Where mean field ends depends on its path, so a film and a result take the same steps. */
static const double COOLING_FACTOR = 1.1;
enum { MAX_COOLING_STEPS = 300 };

/* The search's budget: steps for each pair of seats, and in all, pairs looked at. */
enum { STEPS_PER_PAIR = 200, MAX_PAIR_VISITS = 60000000, STEPS_PER_SEAT_IN_A_ROUND = 25 };

/* Beyond the first few improvements, a film shows one in so many. */
enum { SHOWN_IN_FULL = 30, THINNING = 8 };

static void add_cooled_frame(Run *run, const MeanField *field, const int *seat)
{
    run_keep(run, mean_field_snapshot(field));
    Frame frame = run_frame(run, seat != NULL ? EVENT_FROZEN : EVENT_COOLED);
    g_auto(Links) links = {0};
    if (seat != NULL) {
        frame.links = links = arrangement_links(run->problem->arrangement, seat);
        frame.cost = problem_links_cost(run->problem, links);
        run_offer(run, links, frame.cost, PROOF_NONE);
    }
    run_add_frame(run, frame);
}

static bool cool_to(Run *run, MeanField *field, double target, Error *error)
{
    g_autofree int *seat = g_new0(int, run->problem->rows);
    double beta = mean_field_hot_beta(field);
    for (int step = 0; step < MAX_COOLING_STEPS && beta < target; step++) {
        if (!mean_field_solve(field, beta, MEAN_FIELD_PASSING_ROUNDS, error)) {
            return false;
        }
        if (mean_field_is_frozen(field, seat)) {
            if (isfinite(target)) {
                break;
            }
            add_cooled_frame(run, field, seat);
            return true;
        }
        if (run->film) {
            add_cooled_frame(run, field, NULL);
        }
        beta *= COOLING_FACTOR;
    }
    if (!isfinite(target)) {
        return error_set(error, ERROR_FAILED, "the seating did not freeze");
    }
    if (!mean_field_solve(field, target, MEAN_FIELD_RESTING_ROUNDS, error)) {
        return false;
    }
    add_cooled_frame(run, field, NULL);
    return true;
}

bool stage_cool_seats(Run *run, Error *error)
{
    const bool to_beta = !run->film && run->settings->beta > 0;
    g_autoptr(MeanField) field =
        mean_field_new(run->problem, run->settings->seed, run->stop, error);
    return (field != NULL &&
            cool_to(run, field, to_beta ? run->settings->beta : INFINITY, error)) ||
           error->kind == ERROR_CANCELLED;
}

/* Marks the guests who have moved since the seating `shown`, and brings that up to date. */
static void add_seating_frame(Run *run, FrameEvent event, const Swaps *swaps, int *shown)
{
    const Arrangement *arrangement = run->problem->arrangement;
    const int *seat = swaps_best(swaps);
    g_autofree int *moved = g_new0(int, arrangement->guests);
    for (int guest = 0; guest < arrangement->guests; guest++) {
        moved[guest] = event == EVENT_IMPROVED && seat[guest] != shown[guest] ? seat[guest] : -1;
        shown[guest] = seat[guest];
    }
    g_auto(Links) links = arrangement_links(arrangement, seat);
    g_auto(Links) marked = arrangement_links(arrangement, moved);
    Frame frame = run_frame(run, event);
    frame.links = links;
    frame.marked = marked;
    frame.cost = swaps_best_cost(swaps);
    if (event == EVENT_UNPROVED) {
        run_offer(run, links, frame.cost, PROOF_NONE);
    }
    run_add_frame(run, frame);
}

bool stage_polish_seats(Run *run, Error *error)
{
    (void)error;
    const Arrangement *arrangement = run->problem->arrangement;
    const long seats = arrangement->plan.seats;
    const long pairs = seats * (seats - 1) / 2;
    const long steps = MIN(STEPS_PER_PAIR * pairs, MAX_PAIR_VISITS / pairs);
    g_autofree int *shown = arrangement_seats(arrangement, run->best.links);
    g_autoptr(gsl_rng) random = random_new(run->settings->seed, SWAPS_STREAM);
    g_autoptr(Swaps) swaps = swaps_new(run->problem, shown, random);
    int improvements = 0;
    for (long step = 1; step <= steps && !run_should_stop(run); step++) {
        if (step % (STEPS_PER_SEAT_IN_A_ROUND * seats) == 0) {
            swaps_restart(swaps, 2 + (int)gsl_rng_uniform_int(random, seats));
        }
        if (swaps_step(swaps) && run->film &&
            (++improvements <= SHOWN_IN_FULL || improvements % THINNING == 0)) {
            add_seating_frame(run, EVENT_IMPROVED, swaps, shown);
        }
    }
    add_seating_frame(run, EVENT_UNPROVED, swaps, shown);
    return true;
}
