#include "export/data/result_facts.h"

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

Ending result_ending(const Outcome *outcome)
{
    const ThermalState *state = outcome->cooled;
    const Links *links = isnan(outcome->solution.cost) ? NULL : &outcome->solution.links;
    return state != NULL ? (Ending){links, state->potentials.mu, state->beta, state->energy}
                         : (Ending){links, NULL, NAN, NAN};
}

HugeLinks result_huge_links(const Problem *problem, const Outcome *outcome)
{
    const Links all = outcome->solution.links;
    HugeLinks huge = {.links = {g_new(Link, all.count + 1), 0}};
    for (int at = 0; at < all.count && outcome->huge > 0 && problem->arrangement == NULL; at++) {
        const double cost = problem_links_cost(problem, (Links){&all.items[at], 1});
        const bool is_huge =
            fabs(problem_cost(problem, all.items[at].i, all.items[at].j)) >= outcome->huge;
        *(is_huge ? &huge.cost : &huge.rest) += cost;
        huge.links.items[huge.links.count] = all.items[at];
        huge.links.count += is_huge;
    }
    return huge;
}
