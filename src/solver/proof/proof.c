#include "solver/proof/proof.h"

#include "solver/equilibrium/sets.h"

#include <float.h>

/* For each link, in units of the cost scale: how closely optima are told apart where costs are
 * arbitrary reals, and the finest tie-break that the solver's precision can follow. */
static const double RESOLUTION = 1e-9;
static const double FINEST = 1e-12;

/* Room for rounding errors, as a share of the quantum. */
static const double QUANTUM_SAFETY = 1e-3;

Exactness exactness_of(const Problem *problem, CostGrid grid, double scale)
{
    const double links = configuration_size(problem);
    const double quantum = grid_value(&grid, grid.quantum);
    if (quantum > FINEST * scale * links) {
        return (Exactness){quantum, quantum * (1 - QUANTUM_SAFETY), quantum / links / 2};
    }
    return (Exactness){0, 2 * RESOLUTION * scale * links, RESOLUTION * scale};
}

double exactness_round_up(Exactness exactness, double bound)
{
    if (exactness.quantum == 0) {
        return bound;
    }
    const double multiples = bound / exactness.quantum;
    const double safety = QUANTUM_SAFETY + 16 * DBL_EPSILON * fabs(multiples);
    return safety < 1 ? ceil(multiples - safety) * exactness.quantum : bound;
}

Links proof_round(const Annealer *annealer)
{
    g_autoptr(GArray) support = annealer_support(annealer, 0.5);
    Links links = {g_new(Link, support->len + 1), (int)support->len};
    for (int l = 0; l < links.count; l++) {
        links.items[l] = g_array_index(support, LikelyLink, l).link;
    }
    return links;
}

static double unlisted_reduced(const Annealer *annealer, Link link)
{
    const System *system = &annealer->system;
    double r = problem_cost(system->problem, link.i, link.j) - annealer->mu[link.i] -
               annealer->mu[link.j] + tie_break_of(system->ties, link);
    for (guint s = 0; s < system->sets->len; s++) {
        r += 2 * system->vector[VECTOR_Z][system->n + s] *
             set_uses(&system_set(system, s)->set, link);
    }
    return r;
}

/* Each used link with r > 0, and each unused one with r < 0, adds |r|. */
static double links_gap(const Annealer *annealer, Links sorted)
{
    const System *system = &annealer->system;
    const LinkList *list = &system->list;
    double gap = 0;
    int next = 0;
    for (int i = 0; i < system->n; i++) {
        for (int l = list->row_start[i]; l <= list->row_start[i + 1]; l++) {
            const int j = l < list->row_start[i + 1] ? list->partner[l] : system->n;
            for (; next < sorted.count && sorted.items[next].i == i && sorted.items[next].j < j;
                 next++) {
                const double weight = sorted.items[next].j == i ? 0.5 : 1;
                gap += weight * MAX(0, unlisted_reduced(annealer, sorted.items[next]));
            }
            const bool used =
                next < sorted.count && sorted.items[next].i == i && sorted.items[next].j == j;
            next += used;
            if (j < system->n && used != (list->u[l] < 0)) {
                gap += (j == i ? 0.5 : 1) * fabs(list->u[l]) * system->temperature;
            }
        }
    }
    return gap;
}

/* Each potential that is not 0 adds itself times the room left under its limit. */
static double limits_gap(const Annealer *annealer, Links sorted)
{
    const System *system = &annealer->system;
    const Problem *problem = system->problem;
    g_autofree int *used = g_new0(int, system->size);
    for (int l = 0; l < sorted.count; l++) {
        const Link link = sorted.items[l];
        used[link.i]++;
        used[link.j] += link.j != link.i;
        for (int at = system->member_start[link.i]; at < system->member_start[link.i + 1]; at++) {
            const int s = system->members[at];
            used[system->n + s] +=
                link.i != link.j && set_holds(&system_set(system, s)->set, link.j);
        }
    }
    double gap = 0;
    for (int i = 0; i < system->n; i++) {
        gap -= problem->at_most[i] ? annealer->mu[i] * (problem->degree[i] - used[i]) : 0;
    }
    for (int a = system->n; a < system->size; a++) {
        const SetPotential *set = &system_set(system, a - system->n)->set;
        for (int t = 0; t < set->teeth.count; t++) {
            used[a] += links_contain(sorted, set->teeth.items[t]);
        }
        gap += 2 * system->vector[VECTOR_Z][a] * (set->limit - used[a]);
    }
    return gap;
}

double proof_gap(const Annealer *annealer, Links sorted)
{
    const System *system = &annealer->system;
    return links_gap(annealer, sorted) + limits_gap(annealer, sorted) +
           system->ties.size * configuration_size(system->problem);
}

bool proof_candidates(Annealer *annealer, double gap, Links *candidates, Error *error)
{
    System *system = &annealer->system;
    const LinkList *list = &system->list;
    /* A self-loop costs half of its r. */
    const double above = (system->problem->loops ? 2 : 1) * gap / system->temperature;
    for (int i = 0; i < system->n; i++) {
        system->allowance[i] = 1;
    }
    if (!system_list_links(system, above, error)) {
        return false;
    }
    *candidates = (Links){g_new(Link, list->count + 1), 0};
    for (int i = 0; i < system->n; i++) {
        for (int l = list->row_start[i]; l < list->row_start[i + 1]; l++) {
            candidates->items[candidates->count] = (Link){i, list->partner[l]};
            candidates->count += list->u[l] <= above * (1 + 1e-9);
        }
    }
    return true;
}

Certificate proof_certificate(const Annealer *annealer, CostGrid exact, Links links)
{
    const System *system = &annealer->system;
    double largest = system->scale;
    for (int i = 0; i < system->n; i++) {
        largest = fmax(largest, 2 * fabs(system_mu(system, i)));
    }
    for (int at = 0; at < links.count; at++) {
        const Link link = links.items[at];
        largest = links_contain(system->forced, link)
                      ? largest
                      : fmax(largest, fabs(problem_cost(system->problem, link.i, link.j)));
    }
    Certificate certificate = certificate_new(system->n, cost_grid_reaching(exact, 4 * largest));
    for (int i = 0; i < system->n; i++) {
        const Whole mu = grid_potential(&certificate.grid, system_mu(system, i));
        certificate.mu[i] = system->problem->at_most[i] ? MIN(mu, 0) : mu;
    }
    for (guint s = 0; s < system->sets->len; s++) {
        const SetPotential *set = &system_set(system, s)->set;
        const CertifiedSet own = {
            grid_potential(&certificate.grid, 2 * system->vector[VECTOR_Z][system->n + s]), -1,
            set->kind == SET_SUBTOUR};
        const int index = (int)certificate.sets->len;
        g_array_append_vals(certificate.sets, &own, own.lambda > 0);
        for (int at = 0; own.lambda > 0 && at < set->node_count; at++) {
            g_array_append_vals(certificate.members, &(Membership){set->nodes[at], index}, 1);
        }
        for (int at = 0; own.lambda > 0 && at < set->teeth.count; at++) {
            g_array_append_vals(certificate.teeth, &(Tooth){set->teeth.items[at], index}, 1);
        }
    }
    certificate_sort(&certificate);
    return certificate;
}
