#include "model/spins.h"

#include "model/random.h"
#include "shape.h"

#include <math.h>
#include <string.h>

static const uint32_t SPINS_STREAM = RANDOM_STREAM_OTHER + 0x500000;

GByteArray *spins_parse(const char *text)
{
    g_autoptr(GByteArray) spins = g_byte_array_new();
    for (const char *at = text; *at != '\0'; at++) {
        if (*at == ',' || *at == ' ') {
            continue;
        }
        if (*at != '+' && *at != '-' && *at != '1') {
            return NULL;
        }
        const signed char spin = *at == '-' ? -1 : 1;
        g_byte_array_append(spins, (const guint8 *)&spin, 1);
        at += *at != '1' && at[1] == '1';
    }
    return g_steal_pointer(&spins);
}

double spins_energy(const Problem *problem, const signed char *spins)
{
    double energy = 0;
    for (int i = 0; i < problem->n; i++) {
        for (int j = i + 1; j < problem->n; j++) {
            energy += problem_cost(problem, i, j) * spins[i] * spins[j];
        }
    }
    return problem_shown(problem, energy);
}

double spins_energy_of_links(const Problem *problem, double energy)
{
    double all = 0;
    for (int i = 0; i < problem->n; i++) {
        for (int j = i + 1; j < problem->n; j++) {
            all += problem_cost(problem, i, j);
        }
    }
    return problem_shown(problem, 2 * energy - all);
}

/* In Gray-code order, so that each state is one flip from the last. Turning all spins over changes
 * nothing, so the last spin stays up. */
double spins_ground_state(const Problem *problem, signed char *spins)
{
    const int n = problem->n;
    double twice[SPINS_MAX_ENUMERATED][SPINS_MAX_ENUMERATED] = {{0}};
    double field[SPINS_MAX_ENUMERATED] = {0};
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            twice[i][j] = i == j ? 0 : 2 * problem_cost(problem, i, j);
            field[i] += twice[i][j] / 2;
        }
    }
    uint32_t down = 0;
    uint32_t best = 0;
    double change = 0;
    double least = 0;
    for (uint32_t step = 1; step < UINT32_C(1) << (n - 1); step++) {
        const int flipped = g_bit_nth_lsf(step, -1);
        down ^= UINT32_C(1) << flipped;
        const double spin = (down >> flipped & 1) != 0 ? -1 : 1;
        change += 2 * spin * field[flipped];
        for (int j = 0; j < SPINS_MAX_ENUMERATED; j++) {
            field[j] += spin * twice[flipped][j];
        }
        if (change < least) {
            least = change;
            best = down;
        }
    }
    for (int i = 0; i < n; i++) {
        spins[i] = (best >> i & 1) != 0 ? -1 : 1;
    }
    return spins_energy(problem, spins);
}

static int magnetisation(const Problem *problem)
{
    int sum = 0;
    for (int i = 0; i < problem->n; i++) {
        sum += problem->spins[i];
    }
    return sum;
}

double spins_residual(const Problem *problem, double beta, const double *mu)
{
    const int all = magnetisation(problem);
    double largest = 0;
    for (int i = 0; i < problem->n; i++) {
        double sum = 0;
        for (int j = 0; j < problem->n; j++) {
            if (j != i) {
                sum +=
                    tanh(beta / SPINS_BETA_RATIO * (mu[i] + mu[j] - problem_cost(problem, i, j)));
            }
        }
        largest = fmax(largest, fabs(sum - (problem->spins[i] * all - 1)));
    }
    return largest;
}

long spins_frustrated_triangles(const Problem *problem, Links links)
{
    const size_t n = problem->n;
    g_autofree bool *linked = g_new0(bool, n *n);
    for (int at = 0; at < links.count; at++) {
        linked[links.items[at].i * n + links.items[at].j] = true;
    }
    long count = 0;
    for (size_t a = 0; a < n; a++) {
        for (size_t b = a + 1; b < n; b++) {
            for (size_t c = b + 1; c < n; c++) {
                count += (linked[a * n + b] + linked[a * n + c] + linked[b * n + c]) % 2 == 0;
            }
        }
    }
    return count;
}

static bool choose_spins(Problem *problem, const char *text, uint64_t seed, Error *error)
{
    if (text == NULL || strcmp(text, "random") == 0) {
        g_autoptr(gsl_rng) random = random_new(seed, SPINS_STREAM);
        problem->spins = g_new(signed char, problem->n);
        for (int i = 0; i < problem->n; i++) {
            problem->spins[i] = gsl_rng_uniform_int(random, 2) == 0 ? 1 : -1;
        }
        problem_add_note(problem, "the spins are random; --spins sets them");
        return true;
    }
    if (strcmp(text, "ground") == 0) {
        problem->spins = g_memdup2(problem->ground_spins, problem->n);
        return problem->spins != NULL ||
               error_set(error, ERROR_INPUT, "--spins ground needs N of at most %d, not %d",
                         SPINS_MAX_ENUMERATED, problem->n);
    }
    g_autoptr(GByteArray) spins = spins_parse(text);
    if (spins == NULL) {
        return error_set(error, ERROR_INPUT,
                         "--spins must be signs such as +--+, random or ground, not '%s'", text);
    }
    if ((int)spins->len != problem->n) {
        return error_set(error, ERROR_INPUT, "--spins lists %u spins, and %d are needed",
                         spins->len, problem->n);
    }
    problem->spins = g_memdup2(spins->data, spins->len);
    return true;
}

bool shape_spins(Problem *problem, const Recipe *recipe, Error *error)
{
    if (problem->n > SPINS_MAX) {
        return error_set(error, ERROR_INPUT, "a spin glass has at most %d spins, not %d", SPINS_MAX,
                         problem->n);
    }
    if (problem->n <= SPINS_MAX_ENUMERATED) {
        problem->ground_spins = g_new(signed char, problem->n);
        spins_ground_state(problem, problem->ground_spins);
    }
    if (!choose_spins(problem, recipe->spins, recipe->settings.seed, error)) {
        return false;
    }
    const int all = magnetisation(problem);
    for (int i = 0; i < problem->n; i++) {
        problem->degree[i] = (problem->n + problem->spins[i] * all) / 2 - 1;
    }
    problem_degrees_changed(problem);
    return true;
}
