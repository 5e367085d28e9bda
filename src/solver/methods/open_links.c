/* Settling the links that leave no choice. */
#include "solver/methods/method.h"

static void close_link(const OpenLinks *open, int i, int j, bool used)
{
    const int n = open->n;
    open->cost[i * n + j] = open->cost[j * n + i] = INFINITY;
    open->fixed[i * n + j] = open->fixed[j * n + i] = used;
    open->need[i] -= used;
    open->need[j] -= used;
}

/* True if the agent needs all of its open links or none, and had some. */
static bool settle_agent(const OpenLinks *open, int i)
{
    const double *row = open->cost + (size_t)i * open->n;
    int choices = 0;
    for (int j = 0; j < open->n; j++) {
        choices += isfinite(row[j]) != 0;
    }
    const bool needs_all = choices == open->need[i] && !open->problem->at_most[i];
    if (choices == 0 || (open->need[i] > 0 && !needs_all)) {
        return false;
    }
    for (int j = 0; j < open->n; j++) {
        if (isfinite(row[j])) {
            close_link(open, i, j, needs_all);
        }
    }
    return true;
}

OpenLinks open_links_new(const Problem *problem, const ThermalState *paper)
{
    const int n = problem->n;
    const OpenLinks open = {problem,
                            n,
                            paper != NULL ? 2 / paper->beta : 0,
                            g_new(double, (size_t)n *n),
                            g_new0(bool, (size_t)n *n),
                            g_memdup2(problem->degree, n * sizeof(int)),
                            g_new0(double, n)};
    g_autofree double *shifts = g_new0(double, n);
    for (int i = 0; i < n && paper != NULL; i++) {
        (problem->at_most[i] ? open.guess : shifts)[i] = paper->potentials.mu[i];
    }
    for (int i = 0; i < n; i++) {
        for (int j = i; j < n; j++) {
            const double cost = problem_cost(problem, i, j);
            open.cost[i * n + j] = open.cost[j * n + i] =
                (paper != NULL ? tiers_shrink(&paper->potentials.tiers, cost) : cost) - shifts[i] -
                shifts[j];
        }
    }
    for (int at = 0; at < problem->forced.count; at++) {
        close_link(&open, problem->forced.items[at].i, problem->forced.items[at].j, true);
    }
    for (int i = 0, quiet = 0; quiet < n; i = (i + 1) % n) {
        quiet = settle_agent(&open, i) ? 0 : quiet + 1;
    }
    return open;
}

void open_links_clear(OpenLinks *open)
{
    g_free(open->cost);
    g_free(open->fixed);
    g_free(open->need);
    g_free(open->guess);
}

double open_links_residual(const OpenLinks *open, const double *v)
{
    double largest = 0;
    for (int i = 0; i < open->n; i++) {
        double excess = -open->need[i];
        for (int j = 0; j < open->n; j++) {
            excess += v[i * open->n + j];
        }
        largest = fmax(largest, open->problem->at_most[i] ? excess : fabs(excess));
    }
    return largest;
}
