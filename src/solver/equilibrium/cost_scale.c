#include "solver/equilibrium/cost_scale.h"

#include <float.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdint.h>

enum { FEWEST_SAMPLES = 12, MOST_SAMPLES = 64, CHEAPEST = 5, MOST_DECIMALS = 9 };

/* Costs closer than this, relatively, differ only by rounding. */
static const double SAME_COST = 1e-13;

/* A link this many T above an agent's best is no longer likely. */
static const double LIKELY_RANGE = 12;

static int sample_count(int n)
{
    return MIN(n, MIN(MOST_SAMPLES, FEWEST_SAMPLES + n / 32));
}

static const double *sample_row(const Problem *problem, int sample, double *scratch)
{
    const int agent = (int)((int64_t)sample * problem->n / sample_count(problem->n));
    return problem_cost_row(problem, agent, scratch);
}

static void find_cheapest_distinct(const double *row, int count, double cheapest[CHEAPEST])
{
    for (int rank = 0; rank < CHEAPEST; rank++) {
        cheapest[rank] = INFINITY;
    }
    for (int j = 0; j < count; j++) {
        const double cost = row[j];
        if (cost >= cheapest[CHEAPEST - 1]) {
            continue;
        }
        bool known = false;
        for (int rank = 0; rank < CHEAPEST; rank++) {
            known |= fabs(cheapest[rank] - cost) <= SAME_COST * fabs(cost);
        }
        for (int rank = CHEAPEST - 1; rank >= 0 && !known; rank--) {
            const double before = rank > 0 ? cheapest[rank - 1] : -INFINITY;
            cheapest[rank] = MAX(before, MIN(cheapest[rank], cost));
        }
    }
}

double cost_scale(const Problem *problem)
{
    g_autofree double *scratch = g_new(double, problem->n);
    double gaps[MOST_SAMPLES * CHEAPEST];
    size_t count = 0;
    double size = 0;
    for (int sample = 0; sample < sample_count(problem->n); sample++) {
        double cheapest[CHEAPEST];
        find_cheapest_distinct(sample_row(problem, sample, scratch),
                               problem->spare >= 0 ? problem->spare : problem->n, cheapest);
        for (int rank = 1; rank < CHEAPEST && cheapest[rank] < INFINITY; rank++) {
            gaps[count++] = cheapest[rank] - cheapest[rank - 1];
        }
        size = cheapest[0] < INFINITY ? MAX(size, fabs(cheapest[0])) : size;
    }
    if (count == 0) {
        return size > 0 ? size : 1;
    }
    return gsl_stats_select(gaps, 1, count, (count - 1) / 2);
}

double cost_haze_temperature(const Problem *problem, double scale, int likely_links)
{
    g_autofree double *scratch = g_new(double, problem->n);
    g_autofree double *allowed = g_new(double, problem->n);
    double temperatures[MOST_SAMPLES];
    size_t rows = 0;
    for (int sample = 0; sample < sample_count(problem->n); sample++) {
        const double *row = sample_row(problem, sample, scratch);
        int count = 0;
        for (int j = 0; j < problem->n; j++) {
            allowed[count] = row[j];
            count += row[j] < INFINITY && j != problem->spare;
        }
        if (count > 0) {
            const double least = gsl_stats_min(allowed, 1, count);
            const bool all_fit = count <= likely_links;
            const double span =
                gsl_stats_select(allowed, 1, count, all_fit ? count / 2 : likely_links) - least;
            /* The cap keeps a majority of "no link" values from setting the temperature. */
            temperatures[rows++] = all_fit ? MIN(span, count * scale) : span / LIKELY_RANGE;
        }
    }
    return rows == 0 ? scale : gsl_stats_select(temperatures, 1, rows, rows / 4);
}

typedef struct {
    int decimals;
    double shift;    /* 10^decimals */
    int64_t divisor; /* of every cost times shift */
    double largest;
} Quantum;

static bool quantum_admit(Quantum *quantum, double cost)
{
    if (cost == INFINITY) {
        return true;
    }
    const double size = fabs(cost);
    quantum->largest = MAX(quantum->largest, size);
    for (;;) {
        /* Past these sizes every double would pass for a whole number, or for a short decimal. */
        if (quantum->largest * quantum->shift > (quantum->decimals == 0 ? 1e15 : 1e13)) {
            return false;
        }
        const double shifted = size * quantum->shift;
        int64_t whole = (int64_t)(shifted + 0.5);
        if (fabs(shifted - (double)whole) <= 2 * DBL_EPSILON * shifted) {
            while (whole != 0 && quantum->divisor != 1) {
                const int64_t rest = quantum->divisor % whole;
                quantum->divisor = whole;
                whole = rest;
            }
            return true;
        }
        if (++quantum->decimals > MOST_DECIMALS) {
            return false;
        }
        quantum->shift *= 10;
        quantum->divisor *= 10;
    }
}

double cost_quantum(const Problem *problem)
{
    if (problem->metric == METRIC_PLANE || problem->metric == METRIC_GREAT_CIRCLE) {
        return 0;
    }
    Quantum quantum = {.shift = 1, .divisor = problem->table == NULL ? 1 : 0};
    for (int e = 0; e < problem->override_count; e++) {
        if (!quantum_admit(&quantum, problem->overrides[e].cost)) {
            return 0;
        }
    }
    const size_t height = problem->rows > 0 ? problem->rows : problem->n;
    const size_t cells = problem->table == NULL ? 0 : height * (problem->n - problem->rows);
    for (size_t cell = 0; cell < cells; cell++) {
        if (!quantum_admit(&quantum, problem->table[cell])) {
            return 0;
        }
    }
    return (double)MAX(quantum.divisor, 1) / quantum.shift / (problem->loops ? 2 : 1);
}
