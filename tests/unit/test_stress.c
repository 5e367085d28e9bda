/* Whole runs from files and options, against exhaustive search in exact integers.
 * FERMISCOPE_INSTANCES=100000 is the full test. */
#include "model/kind.h"
#include "model/text.h"
#include "support/awkward.h"
#include "support/recipes.h"
#include "support/support.h"

typedef enum { SMALL_WHOLE, TIED, DECIMAL, FULL_PRECISION, LAW_COUNT } Law;

/* In steps of 2^-100, so that no sum here is ever rounded. */
__extension__ typedef __int128 Wide;
typedef struct {
    Wide whole, fraction;
} Exact;
enum { FRACTION_BITS = 100 };

static void add_exactly(Exact *sum, double value)
{
    sum->whole += (Wide)trunc(value);
    sum->fraction += (Wide)ldexp(value - trunc(value), FRACTION_BITS);
}

/* How much dearer the first links are than the second. */
static double excess_of(const Problem *problem, Links links, Links others)
{
    Exact sum = {0};
    for (int at = -others.count; at < links.count; at++) {
        const Link link = at < 0 ? others.items[-at - 1] : links.items[at];
        add_exactly(&sum, (at < 0 ? -1 : 1) * problem_cost(problem, link.i, link.j) /
                              (link.i == link.j ? 2 : 1));
    }
    return (double)sum.whole + ldexp((double)sum.fraction, -FRACTION_BITS);
}

typedef struct {
    Visitor visitor;
    const Problem *problem;
    Links best;
    bool found;
} Best;

static void keep_best(Visitor *visitor, Links links)
{
    Best *best = (Best *)visitor;
    if (!best->found || excess_of(best->problem, links, best->best) < 0) {
        links_clear(&best->best);
        best->best = links_copy(links);
        best->found = true;
    }
}

static int below(gsl_rng *random, int count)
{
    return (int)gsl_rng_uniform_int(random, count);
}

typedef struct {
    Law law;
    double huge[2], huge_share, forbidden_share, sign;
} Costs;

static Costs draw_costs(gsl_rng *random)
{
    static const double HUGE_COSTS[] = {1e6, 999999, 1e9, 2147483647, 1e12, 1e15, 1e20, 1e30};
    Costs costs = {below(random, LAW_COUNT), .sign = 1};
    costs.huge[0] = HUGE_COSTS[below(random, G_N_ELEMENTS(HUGE_COSTS))];
    costs.huge[1] =
        below(random, 3) > 0 ? costs.huge[0] : HUGE_COSTS[below(random, G_N_ELEMENTS(HUGE_COSTS))];
    costs.huge_share = 0.25 * below(random, 4);
    costs.forbidden_share = below(random, 4) == 0 ? 0.2 : 0;
    costs.sign = below(random, 4) == 0 ? -1 : 1;
    return costs;
}

static double draw_cost(gsl_rng *random, const Costs *costs)
{
    if (gsl_rng_uniform(random) < costs->huge_share) {
        return costs->sign * costs->huge[below(random, 2)];
    }
    const double ordinary[LAW_COUNT] = {below(random, 100) - 10, below(random, 3),
                                        below(random, 1000) / 1000.0,
                                        sqrt(gsl_rng_uniform(random))};
    return ordinary[costs->law];
}

static GString *draw_table(gsl_rng *random, const Costs *costs, int rows, int columns,
                           bool symmetric)
{
    g_autofree double *cells = g_new0(double, (size_t)rows *columns);
    GString *text = g_string_new(NULL);
    for (int i = 0; i < rows; i++) {
        for (int j = 0; j < columns; j++) {
            const double fresh = gsl_rng_uniform(random) < costs->forbidden_share
                                     ? INFINITY
                                     : draw_cost(random, costs);
            const double cell = cells[i * columns + j] =
                symmetric && j < i ? cells[j * columns + i] : fresh;
            g_string_append_printf(text, "%s%c", isinf(cell) ? "x" : number_exact(cell).text,
                                   j + 1 < columns ? ',' : '\n');
        }
    }
    return text;
}

static void draw_options(gsl_rng *random, const Costs *costs, bool two_sided, int n,
                         GString *options)
{
    static const char *const KINDS[] = {"problem=matching",
                                        "problem=matching leave-one-out",
                                        "problem=tsp",
                                        "problem=tsp",
                                        "k=2",
                                        "k=3",
                                        "k=2 at-most",
                                        "k=1 at-most",
                                        "k=2 loops"};
    static const char *const SIDES[] = {"", "", "at-most", "row-degrees=2 column-degrees=2",
                                        "row-degrees=2 column-degrees=2 at-most"};
    g_string_append(options, two_sided ? "problem=assignment " : "");
    g_string_append(options, two_sided ? SIDES[below(random, G_N_ELEMENTS(SIDES))]
                                       : KINDS[below(random, G_N_ELEMENTS(KINDS))]);
    g_string_append(options, below(random, 4) == 0 ? " maximize" : "");
    for (int edits = below(random, 6) - 3; edits > 0; edits--) {
        const int i = below(random, n);
        const int j = (i + 1 + below(random, n - 1)) % n;
        const int edit = below(random, 3);
        g_string_append_printf(options, " edit=%s:%d,%d",
                               edit == 0   ? "force"
                               : edit == 1 ? "forbid"
                                           : "cost",
                               i + 1, j + 1);
        if (edit == 2) {
            g_string_append_printf(options, ",%s", number_exact(draw_cost(random, costs)).text);
        }
    }
}

/* What is wrong with the run, or NULL. */
static const char *fault_of(const Problem *problem, const Outcome *outcome, Law law)
{
    Best best = {{keep_best}, .problem = problem};
    visit_configurations(problem, &best.visitor);
    g_auto(Links) optimum = best.best;
    const Links links = outcome->solution.links;
    if (!best.found) {
        return outcome->no_answer_exists ? NULL : "it did not find that there is no tour";
    }
    if (outcome->no_answer_exists || isnan(outcome->solution.cost) ||
        !problem_accepts(problem, links) ||
        (problem->kind->one_cycle && !is_one_cycle(links, problem->n))) {
        return "no valid answer";
    }
    /* Decimals are not exact in binary, and full precision is proved to a stated resolution. */
    const double allowed = law == FULL_PRECISION ? 1e-6 * links.count : law == DECIMAL ? 1e-12 : 0;
    return outcome->status == STATUS_OPTIMAL && excess_of(problem, links, optimum) > allowed
               ? "a wrong optimum"
               : NULL;
}

static void no_run_fails_and_no_optimum_is_wrong(void **state G_GNUC_UNUSED)
{
    const int wanted = instance_count(3000);
    int runs = 0;
    int proved = 0;
    int faults = 0;
    for (int seed = 0; runs < wanted; seed++) {
        g_autoptr(gsl_rng) random = random_new(seed, 0);
        const Costs costs = draw_costs(random);
        const bool two_sided = below(random, 4) == 0;
        const int n =
            two_sided ? 2 + below(random, 4) : 3 + below(random, 5) + (below(random, 10) == 0);
        g_autoptr(GString) table =
            draw_table(random, &costs, n, n + (two_sided ? below(random, 3) / 2 : 0), !two_sided);
        g_autoptr(GString) options =
            g_string_new("format=table labels=none delimiter=comma decimal=point ");
        draw_options(random, &costs, two_sided, n, options);
        Error error = {0};
        g_autoptr(Problem) problem = load_bytes(table->str, table->len, options->str, &error);
        if (problem == NULL) {
            assert_int_equal(error.kind, ERROR_INPUT);
            continue;
        }
        RunSettings settings = run_settings_default();
        settings.time_limit = 600;
        settings.beta = seed % 10 == 1 ? pow(10, below(random, 16) - 5) : 0;
        g_autoptr(Timeline) timeline =
            timeline_new(problem, &settings, seed % 5 == 0 ? TIMELINE_FILM : TIMELINE_RESULT);
        const bool done = timeline_run(timeline, &error);
        const Outcome *outcome = timeline_outcome(timeline);
        const char *fault = !done ? error.message
                            : settings.beta > 0 && outcome->status != STATUS_OPTIMAL
                                ? NULL
                                : fault_of(problem, outcome, costs.law);
        if (fault != NULL) {
            print_message("seed %d, %s, beta %g: %s\n%s", seed, options->str, settings.beta, fault,
                          table->str);
        }
        faults += fault != NULL;
        proved += done && (outcome->status == STATUS_OPTIMAL || outcome->no_answer_exists ||
                           settings.beta > 0);
        runs++;
    }
    print_message("%d of %d runs were left without a proof\n", runs - proved, runs);
    assert_int_equal(faults, 0);
    assert_true(proved >= 0.99 * runs);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(no_run_fails_and_no_optimum_is_wrong)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
