#include "study/race.h"

#include "solver/annealer.h"
#include "solver/methods.h"
#include "solver/reading.h"

#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>

enum { TRIES = 3, LONGEST_ANNEALING = 1 << 21 };

static void add_point(Runner *runner, double work, double cost)
{
    if (runner->count < RACE_MOST_POINTS && isfinite(cost)) {
        runner->work[runner->count] = work;
        runner->cost[runner->count++] = cost;
    }
}

static void keep_best_so_far(Runner *runner)
{
    gsl_sort2(runner->work, 1, runner->cost, 1, runner->count);
    for (int at = 1; at < runner->count; at++) {
        runner->cost[at] = fmin(runner->cost[at], runner->cost[at - 1]);
    }
}

static double all_pairs(const Problem *problem)
{
    return problem->rows > 0 ? (double)problem->rows * (problem->n - problem->rows)
                             : problem->n * (problem->n - 1.0) / 2;
}

static void read_off(Runner *runner, const ThermalState *state, const Problem *problem, double work)
{
    g_auto(Links) links = reading_greedy(state, problem);
    add_point(runner, work + all_pairs(problem),
              links.count > 0 ? problem_links_cost(problem, links) : NAN);
}

/* A film's small steps are for the eye, and a racer would not take them. At each beta it also
 * checks all pairs once. */
static void run_paper(Runner *runner, const Problem *problem, double hot, double cold)
{
    Error ignored = {0};
    g_autoptr(Annealer) annealer = annealer_new(problem, NULL, &ignored);
    for (int rung = 0; annealer != NULL && rung < RACE_MOST_POINTS && ldexp(hot, rung) < 2 * cold &&
                       annealer_solve(annealer, ldexp(hot, rung), &ignored);
         rung++) {
        g_autoptr(ThermalState) state = annealer_snapshot(annealer);
        read_off(runner, state, problem, state->work + (rung + 1) * all_pairs(problem));
    }
}

static void run_annealing(Runner *runner, const Problem *problem, uint64_t seed)
{
    for (long steps = 4L * problem->n; steps <= LONGEST_ANNEALING; steps *= 2) {
        double costs[TRIES];
        for (int at = 0; at < TRIES; at++) {
            costs[at] = fmin(annealing_best(problem, steps, seed + steps + at), INFINITY);
        }
        add_point(runner, (double)steps * WORK_OF_STEP,
                  gsl_stats_select(costs, 1, TRIES, TRIES / 2));
    }
}

Race *race_run(const Timeline *timeline)
{
    const Problem *problem = timeline_problem(timeline);
    const RunSettings *settings = timeline_settings(timeline);
    const int frames = timeline_span(timeline, STAGE_COOL).count;
    Race *race = g_new0(Race, 1);
    if (settings->method == METHOD_FERMI) {
        run_paper(&race->method, problem, timeline_frame(timeline, 0)->state->beta,
                  timeline_frame(timeline, frames - 1)->state->beta);
    }
    for (int at = 0; at < frames && settings->method != METHOD_FERMI; at++) {
        const ThermalState *state = timeline_frame(timeline, at)->state;
        read_off(&race->method, state, problem, state->work);
    }
    read_off(&race->greedy, NULL, problem, 0);
    run_annealing(&race->annealing, problem, settings->seed);
    keep_best_so_far(&race->method);
    keep_best_so_far(&race->annealing);
    return race;
}
