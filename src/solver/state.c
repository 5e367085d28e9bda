#include "solver/state.h"

#include "solver/equilibrium/kernels.h"
#include "solver/equilibrium/sets.h"

#include <string.h>

void state_free(ThermalState *state)
{
    if (state == NULL) {
        return;
    }
    for (int s = 0; s < state->potentials.set_count; s++) {
        set_clear(&state->potentials.sets[s]);
    }
    g_free(state->potentials.sets);
    g_free(state->potentials.mu);
    g_free(state->potentials.field);
    g_free(state->reduced);
    for (int at = 0; at < state->sampling.count; at++) {
        links_clear(&state->sampling.configurations[at]);
    }
    g_free(state->sampling.configurations);
    g_free(state->sampling.v_errors);
    g_free(state->likely);
    g_free(state);
}

double state_lambda(const ThermalState *state, int i, int j)
{
    const Link link = link_between(i, j);
    double sum = 0;
    for (int s = 0; s < state->potentials.set_count; s++) {
        sum += state->potentials.sets[s].lambda * set_uses(&state->potentials.sets[s], link);
    }
    return sum;
}

static double field_cost(const ThermalState *state, const Problem *problem, Link link)
{
    const int rows = problem->rows;
    if (link.i >= rows || link.j < rows) {
        return INFINITY;
    }
    return state->potentials.field[(size_t)link.i * (problem->n - rows) + (link.j - rows)];
}

double state_reduced(const ThermalState *state, const Problem *problem, int i, int j)
{
    if (state->reduced != NULL) {
        return state->reduced[(size_t)i * problem->n + j];
    }
    if (problem_is_forced(problem, i, j)) {
        return -INFINITY;
    }
    const Link link = link_between(i, j);
    const double cost = state->potentials.field != NULL
                            ? field_cost(state, problem, link)
                            : tiers_shrink(&state->potentials.tiers, problem_cost(problem, i, j));
    return cost - state->potentials.mu[link.i] - state->potentials.mu[link.j] +
           state_lambda(state, i, j) + tie_break_of(state->potentials.ties, link);
}

double state_v(const ThermalState *state, const Problem *problem, int i, int j)
{
    return fermi(state->beta, state_reduced(state, problem, i, j));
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

void state_reduced_row(const ThermalState *state, const Problem *problem, int i, double *row)
{
    const int n = problem->n;
    if (state->reduced != NULL) {
        memcpy(row, state->reduced + (size_t)i * n, n * sizeof *row);
        return;
    }
    for (int j = 0; j < n && state->potentials.field != NULL; j++) {
        row[j] = field_cost(state, problem, link_between(i, j));
    }
    const double *cost = state->potentials.field != NULL ? row : problem_cost_row(problem, i, row);
    const double *mu = state->potentials.mu;
    if (state->potentials.tiers.count > 0) {
        for (int j = 0; j < n; j++) {
            row[j] = tiers_shrink(&state->potentials.tiers, cost[j]);
        }
        cost = row;
    }
    for (int j = 0; j < i; j++) {
        row[j] = cost[j] - mu[j] - mu[i];
    }
    for (int j = i; j < n; j++) {
        row[j] = cost[j] - mu[i] - mu[j];
    }
    for (int s = 0; s < state->potentials.set_count; s++) {
        add_set_to_row(&state->potentials.sets[s], i, row);
    }
    for (int j = 0; j < n && state->potentials.ties.size > 0; j++) {
        row[j] += tie_break_of(state->potentials.ties, link_between(i, j));
    }
    for (int f = 0; f < problem->forced.count; f++) {
        const Link link = problem->forced.items[f];
        if (link.i == i || link.j == i) {
            row[link.i + link.j - i] = -INFINITY;
        }
    }
}

void state_v_row(const ThermalState *state, const Problem *problem, int i, double *row)
{
    enum { BLOCK = 256 };
    const Kernels *kernels = kernels_best();
    state_reduced_row(state, problem, i, row);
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

double state_held_by(const ThermalState *state, const Problem *problem, const SetPotential *set)
{
    double sum = 0;
    for (int a = 0; a < set->node_count; a++) {
        for (int b = a + 1; b < set->node_count; b++) {
            sum += state_v(state, problem, set->nodes[a], set->nodes[b]);
        }
    }
    for (int t = 0; t < set->teeth.count; t++) {
        sum += state_v(state, problem, set->teeth.items[t].i, set->teeth.items[t].j);
    }
    return sum;
}
