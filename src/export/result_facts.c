#include "export/result_facts.h"

#include "model/arrangement.h"
#include "model/spins.h"

int result_agents(const Problem *problem)
{
    return problem->spare >= 0 ? problem->n - 1 : problem->n;
}

Links result_links(const Problem *problem, const Solution *solution)
{
    const int *tour = solution->tour;
    Links links = {g_new(Link, solution->links.count), 0};
    for (int i = 0; i < solution->links.count; i++) {
        const Link link =
            tour != NULL ? (Link){tour[i], tour[(i + 1) % problem->n]} : solution->links.items[i];
        if (link.j != problem->spare) {
            links.items[links.count++] = link;
        }
    }
    return links;
}

int result_single(const Problem *problem, const Solution *solution)
{
    for (int i = 0; i < solution->links.count; i++) {
        if (solution->links.items[i].j == problem->spare) {
            return solution->links.items[i].i;
        }
    }
    return -1;
}

double result_gap(const Outcome *outcome)
{
    const double cost = outcome->solution.cost;
    return outcome->status == STATUS_OPTIMAL ? 0 : (cost - outcome->bound) / fabs(cost);
}

int *result_order(const Problem *problem, const Solution *solution)
{
    g_autofree int *seats = arrangement_seats(problem->arrangement, solution->links);
    int *order = g_new0(int, problem->arrangement->guests);
    for (int guest = 0; guest < problem->arrangement->guests; guest++) {
        order[seats[guest]] = guest;
    }
    return order;
}

SpinEnergies result_spin_energies(const Problem *problem, const Outcome *outcome)
{
    const signed char *ground = problem->ground_spins;
    const Equilibrium *cooled = outcome->cooled;
    return (SpinEnergies){
        .equation = cooled != NULL ? spins_energy_of_links(problem, cooled->energy) : NAN,
        .given = spins_energy(problem, problem->spins),
        .ground = ground != NULL ? spins_energy(problem, ground) : NAN,
    };
}
