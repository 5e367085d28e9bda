#include "solver/equilibrium.h"

#include "solver/kernels.h"
#include "solver/sets.h"

void equilibrium_free(Equilibrium *state)
{
    if (state == NULL) {
        return;
    }
    for (int s = 0; s < state->set_count; s++) {
        set_clear(&state->sets[s]);
    }
    g_free(state->sets);
    g_free(state->mu);
    g_free(state->field);
    g_free(state->likely);
    g_free(state);
}

double equilibrium_lambda(const Equilibrium *state, int i, int j)
{
    const Link link = link_between(i, j);
    double sum = 0;
    for (int s = 0; s < state->set_count; s++) {
        sum += state->sets[s].lambda * set_uses(&state->sets[s], link);
    }
    return sum;
}

static double field_cost(const Equilibrium *state, const Problem *problem, Link link)
{
    const int rows = problem->rows;
    if (link.i >= rows || link.j < rows) {
        return INFINITY;
    }
    return state->field[(size_t)link.i * (problem->n - rows) + (link.j - rows)];
}

double equilibrium_reduced(const Equilibrium *state, const Problem *problem, int i, int j)
{
    if (problem_is_forced(problem, i, j)) {
        return -INFINITY;
    }
    const Link link = link_between(i, j);
    const double cost =
        state->field != NULL ? field_cost(state, problem, link) : problem_cost(problem, i, j);
    return cost - state->mu[link.i] - state->mu[link.j] + equilibrium_lambda(state, i, j) +
           tie_break_of(state->ties, link);
}

double equilibrium_v(const Equilibrium *state, const Problem *problem, int i, int j)
{
    return fermi(state->beta, equilibrium_reduced(state, problem, i, j));
}

static void add_set_to_row(const SetPotential *set, int i, double *row)
{
    if (set_holds(set, i)) {
        for (int at = 0; at < set->node_count; at++) {
            row[set->nodes[at]] += set->nodes[at] == i ? 0 : set->lambda;
        }
    }
    for (int t = 0; t < set->teeth.count; t++) {
        const Link tooth = set->teeth.items[t];
        if (tooth.i == i || tooth.j == i) {
            row[tooth.i + tooth.j - i] += set->lambda * set_uses(set, tooth);
        }
    }
}

void equilibrium_reduced_row(const Equilibrium *state, const Problem *problem, int i, double *row)
{
    const int n = problem->n;
    for (int j = 0; j < n && state->field != NULL; j++) {
        row[j] = field_cost(state, problem, link_between(i, j));
    }
    const double *cost = state->field != NULL ? row : problem_cost_row(problem, i, row);
    const double *mu = state->mu;
    for (int j = 0; j < i; j++) {
        row[j] = cost[j] - mu[j] - mu[i];
    }
    for (int j = i; j < n; j++) {
        row[j] = cost[j] - mu[i] - mu[j];
    }
    for (int s = 0; s < state->set_count; s++) {
        add_set_to_row(&state->sets[s], i, row);
    }
    for (int j = 0; j < n && state->ties.size > 0; j++) {
        row[j] += tie_break_of(state->ties, link_between(i, j));
    }
    for (int f = 0; f < problem->forced.count; f++) {
        const Link link = problem->forced.items[f];
        if (link.i == i || link.j == i) {
            row[link.i + link.j - i] = -INFINITY;
        }
    }
}

void equilibrium_v_row(const Equilibrium *state, const Problem *problem, int i, double *row)
{
    enum { BLOCK = 256 };
    const Kernels *kernels = kernels_best();
    equilibrium_reduced_row(state, problem, i, row);
    for (int first = 0; first < problem->n; first += BLOCK) {
        const int count = MIN(BLOCK, problem->n - first);
        double u[BLOCK];
        double unused[BLOCK];
        for (int at = 0; at < count; at++) {
            u[at] = row[first + at] * (state->beta / 2);
        }
        kernels->fermi(u, u, 0, count, row + first, unused);
        for (int at = 0; at < count; at++) {
            row[first + at] = u[at] < FERMI_CLAMP ? row[first + at] : 0;
        }
    }
}
