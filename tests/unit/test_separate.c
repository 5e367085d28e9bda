/* Separation against a search of every set, on small random fractional configurations. */
#include "support/support.h"

#include "model/kind.h"
#include "model/random.h"
#include "solver/proof/separate.h"

#include <gsl/gsl_randist.h>

enum { MOST_AGENTS = 11, TRIALS = 1500 };
static const double MARGIN = 1e-4;

typedef struct {
    Problem *problem;
    double v[MOST_AGENTS][MOST_AGENTS];
    LikelyLink links[MOST_AGENTS * MOST_AGENTS];
    int count;
} Sample;

/* Adds weight to every degree: half of it on each link of a random permutation's short cycles. */
static void add_cycles(Sample *sample, gsl_rng *random, double weight, int shortest, double share)
{
    int n = sample->problem->n;
    int order[MOST_AGENTS];
    for (int i = 0; i < n; i++) {
        order[i] = i;
    }
    gsl_ran_shuffle(random, order, n, sizeof *order);
    for (int start = 0, length = 0; start < n; start += length) {
        length = shortest + (int)gsl_rng_uniform_int(random, 4);
        length = n - start - length < shortest ? n - start : length;
        for (int m = 0; m < length; m++) {
            int i = order[start + m];
            int j = order[start + (m + 1) % length];
            sample->v[i][j] += weight * share;
            sample->v[j][i] += weight * share;
        }
    }
}

/* Lists the links, and returns false if one has V above 1. */
static bool list_links(Sample *sample)
{
    for (int i = 0; i < sample->problem->n; i++) {
        for (int j = i; j < sample->problem->n; j++) {
            if (sample->v[i][j] > 1 + 1e-12) {
                return false;
            }
            if (sample->v[i][j] > 0) {
                sample->links[sample->count++] = (LikelyLink){{i, j}, sample->v[i][j], 0};
            }
        }
    }
    return true;
}

static bool make_sample(Sample *sample, gsl_rng *random, SetKind kind)
{
    Error error = {0};
    int n = 6 + (int)gsl_rng_uniform_int(random, MOST_AGENTS - 5);
    int k = kind == SET_SUBTOUR ? 1 : 1 + (int)gsl_rng_uniform_int(random, 3);
    *sample = (Sample){.problem = problem_new(&factor_kind, n, 0, METRIC_TABLE, &error)};
    Problem *problem = sample->problem;
    problem_set_k(problem, kind == SET_SUBTOUR ? 2 : k);
    problem->loops = kind == SET_ODD && gsl_rng_uniform(random) < 0.3;
    int shortest = kind == SET_SUBTOUR ? 3 : problem->loops ? 1 : 2;
    double left = 1;
    for (int part = (int)gsl_rng_uniform_int(random, 4); part >= 0; part--) {
        double weight = part == 0 ? left : left * gsl_rng_uniform(random);
        for (int layer = 0; layer < k; layer++) {
            add_cycles(sample, random, weight, shortest, kind == SET_SUBTOUR ? 1 : 0.5);
        }
        left -= weight;
    }
    if (kind == SET_ODD && gsl_rng_uniform(random) < 0.3) {
        problem->at_most[0] = problem->at_most[1] = true;
        problem->degree[0] += (int)gsl_rng_uniform_int(random, 2);
        sample->v[0][1] = sample->v[1][0] = 0;
    } else if (!problem->loops && n * problem->k % 2 == 1) {
        return false;
    }
    return list_links(sample);
}

static bool is_within(unsigned set, Link link)
{
    return link.i != link.j && (set >> link.i & 1) && (set >> link.j & 1);
}

static bool leaves(unsigned set, Link link)
{
    return !is_within(set, link) && ((set >> link.i | set >> link.j) & 1);
}

static int degree_of(const Sample *sample, unsigned set)
{
    int degree = 0;
    for (int i = 0; i < sample->problem->n; i++) {
        degree += set >> i & 1 ? sample->problem->degree[i] : 0;
    }
    return degree;
}

/* Over every choice of teeth, by keeping the best for each parity. */
static double excess_of(const Sample *sample, SetKind kind, unsigned set)
{
    double within = 0;
    double teeth[2] = {0, -INFINITY};
    for (int l = 0; l < sample->count; l++) {
        LikelyLink likely = sample->links[l];
        if (is_within(set, likely.link)) {
            within += likely.v;
        } else if (leaves(set, likely.link)) {
            double even = fmax(teeth[0], teeth[1] + likely.v - 0.5);
            teeth[1] = fmax(teeth[1], teeth[0] + likely.v - 0.5);
            teeth[0] = even;
        }
    }
    int degree = degree_of(sample, set);
    return kind == SET_SUBTOUR ? within - (degree / 2.0 - 1)
                               : within + teeth[1 - degree % 2] - (degree - 1) / 2.0;
}

/* Checks that the set states a true limit; returns by how much the sample exceeds it. */
static double check_set(const Sample *sample, const SetPotential *set, unsigned *members)
{
    *members = 0;
    for (int s = 0; s < set->node_count; s++) {
        assert_true(s == 0 || set->nodes[s - 1] < set->nodes[s]);
        *members |= 1U << set->nodes[s];
    }
    double used = 0;
    for (int l = 0; l < sample->count; l++) {
        used += is_within(*members, sample->links[l].link) ? sample->links[l].v : 0;
    }
    for (int t = 0; t < set->teeth.count; t++) {
        assert_true(leaves(*members, set->teeth.items[t]));
        used += sample->v[set->teeth.items[t].i][set->teeth.items[t].j];
    }
    if (set->kind == SET_SUBTOUR) {
        assert_int_equal(set->limit, set->node_count - 1);
        assert_true(2 * set->node_count <= sample->problem->n);
    } else {
        assert_int_equal(2 * set->limit + 1, degree_of(sample, *members) + set->teeth.count);
    }
    return used - set->limit;
}

static bool check_sample(const Sample *sample, SetKind kind)
{
    g_autoptr(GArray) found = set_array_new();
    Support support = {sample->problem, sample->links, sample->count, MARGIN, true};
    (kind == SET_ODD ? separate_odd_sets : separate_subtours)(&support, found);
    bool seen[1U << MOST_AGENTS] = {false};
    double previous = INFINITY;
    for (guint f = 0; f < found->len; f++) {
        unsigned members = 0;
        double excess = check_set(sample, &g_array_index(found, SetPotential, f), &members);
        assert_true(excess > MARGIN && excess <= previous + 1e-9);
        assert_false(seen[members]);
        seen[members] = true;
        previous = excess;
    }
    unsigned all = (1U << sample->problem->n) - 1;
    for (unsigned set = 1; found->len == 0 && set < all + (kind == SET_ODD); set++) {
        assert_true(excess_of(sample, kind, set) < 2 * MARGIN);
    }
    return found->len > 0;
}

static void check_kind(SetKind kind)
{
    g_autoptr(gsl_rng) random = random_new(1, kind);
    int outcomes[2] = {0};
    for (int trial = 0; trial < TRIALS; trial++) {
        Sample sample;
        if (make_sample(&sample, random, kind)) {
            outcomes[check_sample(&sample, kind)]++;
        }
        problem_free(sample.problem);
    }
    assert_true(outcomes[false] > 50 && outcomes[true] > 50);
}

static void finds_an_odd_set_whenever_one_is_violated(void **state G_GNUC_UNUSED)
{
    check_kind(SET_ODD);
}

static void finds_a_subtour_whenever_one_is_violated(void **state G_GNUC_UNUSED)
{
    check_kind(SET_SUBTOUR);
}

/* Squares in a ring, each joined to the next by one link of 0.9: no threshold parts them. */
static void many_subtours_are_found_at_once(void **state G_GNUC_UNUSED)
{
    enum { SQUARES = 600, AGENTS = 4 * SQUARES };
    Error error = {0};
    g_autoptr(Problem) problem = problem_new(&tour_kind, AGENTS, 0, METRIC_PLANE, &error);
    problem_set_k(problem, 2);
    g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(LikelyLink));
    for (int i = 0; i < AGENTS; i += 4) {
        LikelyLink square[] = {{{i, i + 1}, 1, 0},
                               {{i + 1, i + 2}, 1, 0},
                               {{i + 2, i + 3}, 1, 0},
                               {{i, i + 3}, 0.1, 0},
                               {link_between(i + 3, (i + 4) % AGENTS), 0.9, 0}};
        g_array_append_vals(links, square, G_N_ELEMENTS(square));
    }
    g_autoptr(GArray) found = set_array_new();
    Support support = {problem, (LikelyLink *)links->data, (int)links->len, 0.01, false};
    separate_subtours(&support, found);
    assert_true(found->len >= SQUARES / 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(finds_an_odd_set_whenever_one_is_violated),
        cmocka_unit_test(finds_a_subtour_whenever_one_is_violated),
        cmocka_unit_test(many_subtours_are_found_at_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
