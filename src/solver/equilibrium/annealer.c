#include "solver/equilibrium/annealing.h"

enum { MOST_RETREATS = 3, SMALL_PROBLEM = 600 };

/* The paper's threshold, here in units of the cost scale. */
static const double SETTLED = 1e-5;

static const double HOTTEST = 1e280;

Annealer *annealer_new(const Problem *problem, const atomic_bool *stop, Error *error)
{
    if (problem->n < 1) {
        error_set(error, ERROR_INPUT, "there are no agents");
        return NULL;
    }
    Annealer *annealer = g_new0(Annealer, 1);
    system_init(&annealer->system, problem);
    annealer->stop = stop;
    annealer->deadline = annealer->most_work = INFINITY;
    annealer->mu = g_memdup2(annealer->system.base, problem->n * sizeof(double));
    return annealer;
}

void annealer_free(Annealer *annealer)
{
    if (annealer != NULL) {
        system_clear(&annealer->system);
        g_free(annealer->mu);
        g_free(annealer);
    }
}

void annealer_costs_changed(Annealer *annealer)
{
    candidates_reset(&annealer->system.candidates);
    annealer->earlier_temperature = 0;
}

double annealer_cost_scale(const Annealer *annealer)
{
    return annealer->system.scale;
}

double annealer_beta(const Annealer *annealer)
{
    return annealer->beta;
}

const double *annealer_mu(const Annealer *annealer)
{
    return annealer->mu;
}

bool annealer_is_unsettled(const Annealer *annealer, const Error *error)
{
    return error->kind == ERROR_FAILED && annealer->report.steps > 0 &&
           !annealer->report.converged && annealer->system.list.count > 0;
}

double annealer_first_temperature(const Annealer *annealer)
{
    /* In the plane the likely links grow as T squared, so a warm start is dear. */
    const System *system = &annealer->system;
    return system->scale *
           (system->candidates.scan.tree != NULL && system->n > SMALL_PROBLEM ? 0.5 : 1.5);
}

double annealer_least_temperature(const Annealer *annealer)
{
    const System *system = &annealer->system;
    return 1e-14 * system->scale;
}

void annealer_resume(Annealer *annealer, const ThermalState *state)
{
    System *system = &annealer->system;
    for (int i = 0; i < system->n; i++) {
        system->vector[VECTOR_Z][i] =
            MIN(state->potentials.mu[i] - system->base[i], system->vector[VECTOR_HIGH][i]);
    }
    system->temperature = 2 / state->beta;
    annealer->earlier_temperature = 0;
}

/* When cold, and roughly when hot too, each potential is a straight line in T. */
static void move_to(Annealer *annealer, double temperature)
{
    System *system = &annealer->system;
    const double now = system->temperature;
    if (temperature == now) {
        return;
    }
    system->forest.wanted &= temperature < now;
    const double before = annealer->earlier_temperature;
    const double ahead = before > 0 ? (temperature - now) / (now - before) : 0;
    const double share = fabs(ahead) <= 2 ? ahead : 0;
    double *z = system->vector[VECTOR_Z];
    double *earlier = system->vector[VECTOR_EARLIER_Z];
    for (int a = 0; a < system->size; a++) {
        const double guess = z[a] + share * (z[a] - earlier[a]);
        earlier[a] = z[a];
        z[a] = CLAMP(guess, system->vector[VECTOR_LOW][a], system->vector[VECTOR_HIGH][a]);
    }
    annealer->earlier_temperature = now;
    system->temperature = temperature;
}

static bool try_step(Annealer *annealer, double temperature, double tolerance, Error *error)
{
    move_to(annealer, temperature);
    system_slide_whole_set(&annealer->system);
    const NewtonGoal goal = {tolerance, annealer->stop, annealer->deadline, annealer->most_work};
    return newton_solve(&annealer->system, goal, &annealer->report, error);
}

/* Warms up by so many rungs, and comes back in half steps. */
static bool retreat(Annealer *annealer, int rungs, double tolerance, Error *error)
{
    const double temperature = annealer->system.temperature;
    /* Far above the first rung every link is likely, and their list would fill the memory. */
    const double warmest = COOLING_FACTOR * fmax(temperature, annealer_first_temperature(annealer));
    annealer->earlier_temperature = 0;
    for (int half = 2 * rungs; half > 0; half--) {
        const double warmer = fmin(temperature * pow(COOLING_FACTOR, half / 2.0), warmest);
        if (!try_step(annealer, warmer, TOLERANCE_CLOSE, error)) {
            return false;
        }
    }
    return try_step(annealer, temperature, tolerance, error);
}

bool annealer_step(Annealer *annealer, double temperature, double tolerance, Error *error)
{
    if (!try_step(annealer, temperature, tolerance, error)) {
        return false;
    }
    for (int tries = 0; tries < MOST_RETREATS && !annealer->report.converged; tries++) {
        if (!retreat(annealer, 1 + tries * tries * 4, tolerance, error)) {
            return false;
        }
    }
    annealer->beta = 2 / temperature;
    for (int i = 0; i < annealer->system.n; i++) {
        annealer->mu[i] = system_mu(&annealer->system, i);
    }
    return annealer->report.converged ||
           error_set(error, ERROR_FAILED,
                     "the potentials did not settle at β = %.4g: a degree is still off by %.2g",
                     annealer->beta, annealer->report.residual);
}

bool annealer_reach(Annealer *annealer, double temperature, double tolerance, Error *error)
{
    const System *system = &annealer->system;
    const double first = annealer_first_temperature(annealer);
    if (system->temperature == 0 && temperature < first / 1.5 &&
        !annealer_step(annealer, first, TOLERANCE_ROUGH, error)) {
        return false;
    }
    while (system->temperature > temperature * COOLING_FACTOR * 1.5) {
        const double rung = system->temperature / COOLING_FACTOR;
        if (!annealer_step(annealer, rung, TOLERANCE_ROUGH, error)) {
            return false;
        }
    }
    return annealer_step(annealer, temperature, tolerance, error);
}

bool annealer_solve_within(Annealer *annealer, double beta, double tolerance, Error *error)
{
    if (!(beta > 0 && 2 / beta < HOTTEST)) {
        return error_set(error, ERROR_INPUT, "β = %g is too small to compute with", beta);
    }
    /* Past the least temperature nothing changes that a double could show. */
    const double temperature = MAX(2 / beta, annealer_least_temperature(annealer));
    if (!annealer_reach(annealer, temperature, tolerance, error)) {
        return false;
    }
    annealer->beta = beta;
    return true;
}

bool annealer_solve(Annealer *annealer, double beta, Error *error)
{
    return annealer_solve_within(annealer, beta, TOLERANCE_EXACT, error);
}

/* U less its first-order error from degrees that are not quite met, and less the fixed bases. */
static double corrected_energy(const System *system)
{
    const LinkList *list = &system->list;
    double sum = 0;
    for (int l = 0; l < list->count; l++) {
        sum += list->u[l] > -INFINITY ? list->u[l] * list->v[l] : 0;
    }
    sum *= system->temperature;
    for (int a = 0; a < system->size; a++) {
        const double mu = system->vector[VECTOR_Z][a];
        sum += mu * system->vector[VECTOR_TARGET][a];
    }
    return sum;
}

bool annealer_is_frozen(const Annealer *annealer, FreezeWatch *watch)
{
    const System *system = &annealer->system;
    const double links = configuration_size(system->problem);
    const double settled = SETTLED * system->scale * MAX(1, links / 100);
    const double excess = annealer_thermal_excess(annealer);
    const double energy = corrected_energy(system);
    /* Ties keep an excess in proportion to T for ever, but U stands still. U stands still at the
     * hot start too, where the excess is large. */
    const bool still = fabs(energy - watch->energy) <= settled;
    watch->energy = energy;
    return excess <= settled || (still && excess <= 1e-3 * system->scale * links) ||
           system->temperature <= annealer_least_temperature(annealer);
}

bool annealer_freeze(Annealer *annealer, Error *error)
{
    FreezeWatch watch = {NAN};
    double temperature = annealer_first_temperature(annealer) * COOLING_FACTOR;
    do {
        temperature /= COOLING_FACTOR;
        if (!annealer_reach(annealer, temperature, TOLERANCE_CLOSE, error)) {
            return false;
        }
    } while (!annealer_is_frozen(annealer, &watch));
    return annealer_step(annealer, temperature, TOLERANCE_EXACT, error);
}
