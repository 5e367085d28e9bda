#include "solver/reading.h"
#include "model/disjoint.h"
#include "model/kind.h"

enum { MOST_SWEPT_AGENTS = 1200 };

/* In beta r. Of links this close the first is read, or rounding would make the choice flicker. */
static const double SAME_V = 1e-6;

/* Each agent's likeliest links so far, as indices into state->likely, the best first. */
typedef struct {
    const ThermalState *state;
    const Problem *problem;
    int *start; /* of each agent's part of `picks` */
    int *held;
    int *picks;
} Choices;

static void offer(Choices *choices, int agent, int index)
{
    const LikelyLink *likely = choices->state->likely;
    int wanted = choices->problem->degree[agent];
    if (choices->problem->at_most[agent] && likely[index].v < 0.5) {
        return;
    }
    int *picks = choices->picks + choices->start[agent];
    int place = choices->held[agent];
    double clearly_worse = likely[index].reduced + SAME_V / choices->state->beta;
    for (; place > 0 && likely[picks[place - 1]].reduced > clearly_worse; place--) {
        if (place < wanted) {
            picks[place] = picks[place - 1];
        }
    }
    if (place < wanted) {
        picks[place] = index;
        choices->held[agent] = MIN(choices->held[agent] + 1, wanted);
    }
}

static Links read_largest(const ThermalState *state, const Problem *problem)
{
    g_autofree int *start = g_new0(int, problem->n + 1);
    for (int i = 0; i < problem->n; i++) {
        start[i + 1] = start[i] + problem->degree[i];
    }
    g_autofree int *held = g_new0(int, problem->n);
    g_autofree int *picks = g_new0(int, start[problem->n] + 1);
    Choices choices = {state, problem, start, held, picks};
    for (int index = 0; index < state->likely_count; index++) {
        Link link = state->likely[index].link;
        offer(&choices, link.i, index);
        if (link.j != link.i) {
            offer(&choices, link.j, index);
        }
    }

    g_autofree bool *chosen = g_new0(bool, state->likely_count + 1);
    for (int i = 0; i < problem->n; i++) {
        for (int place = 0; place < held[i]; place++) {
            chosen[picks[start[i] + place]] = true;
        }
    }
    Links links = {g_new(Link, state->likely_count), 0};
    for (int index = 0; index < state->likely_count; index++) {
        if (chosen[index]) {
            links.items[links.count++] = state->likely[index].link;
        }
    }
    return links;
}

static bool is_drawn(Link link, double v, uint64_t seed)
{
    uint64_t dice = random_mix(random_mix(seed) ^ ((uint64_t)link.i << 32 | (uint64_t)link.j));
    return (double)(dice >> 11) * 0x1p-53 < v;
}

/* A sample of the likely links, or of all. */
static Links read_sampled(const ThermalState *state, const Problem *problem, uint64_t seed)
{
    GArray *drawn = g_array_new(FALSE, FALSE, sizeof(Link));
    if (problem->n > MOST_SWEPT_AGENTS) {
        for (int index = 0; index < state->likely_count; index++) {
            const LikelyLink *likely = &state->likely[index];
            if (is_drawn(likely->link, likely->v, seed)) {
                g_array_append_vals(drawn, &likely->link, 1);
            }
        }
    } else {
        g_autofree double *row = g_new(double, problem->n);
        for (int i = 0; i < problem->n; i++) {
            state_v_row(state, problem, i, row);
            for (Link link = {i, i}; link.j < problem->n; link.j++) {
                if (is_drawn(link, row[link.j], seed)) {
                    g_array_append_val(drawn, link);
                }
            }
        }
    }
    int count = (int)drawn->len;
    return (Links){(Link *)g_array_free(drawn, FALSE), count};
}

Links reading_links(const ThermalState *state, const Problem *problem, ReadingRule rule,
                    uint64_t seed)
{
    return rule == READ_SAMPLED ? read_sampled(state, problem, seed) : read_largest(state, problem);
}

Accuracy reading_accuracy(Links read, Links optimum)
{
    Accuracy accuracy = {.total = optimum.count};
    for (int a = 0, b = 0; a < read.count && b < optimum.count;) {
        int order = link_order(read.items[a], optimum.items[b]);
        accuracy.right += order == 0;
        a += order <= 0;
        b += order >= 0;
    }
    return accuracy;
}

Accuracy reading_score(const ThermalState *state, const Problem *problem, ReadingRule rule,
                       uint64_t seed, Links optimum)
{
    if (rule == READ_LARGEST || problem->n > MOST_SWEPT_AGENTS) {
        g_auto(Links) read = reading_links(state, problem, rule, seed);
        return reading_accuracy(read, optimum);
    }
    Accuracy accuracy = {.total = optimum.count};
    for (int index = 0; index < optimum.count; index++) {
        Link link = optimum.items[index];
        accuracy.right += is_drawn(link, state_v(state, problem, link.i, link.j), seed);
    }
    return accuracy;
}

Solution reading_target(const Progress *progress, const Problem *problem, Stage stage)
{
    return problem->kind->one_cycle && stage < STAGE_MERGE ? progress->factor : progress->best;
}

static int by_rank(const void *left, const void *right)
{
    const CostOverride *a = left;
    const CostOverride *b = right;
    return a->cost < b->cost ? -1 : a->cost > b->cost ? 1 : link_order(a->link, b->link);
}

/* A new array of CostOverride: the allowed links, the best first. */
static GArray *ranked_links(const ThermalState *state, const Problem *problem)
{
    GArray *ranked = g_array_new(FALSE, FALSE, sizeof(CostOverride));
    for (int i = 0; i < problem->n; i++) {
        for (int j = problem_next_allowed(problem, i, i); j < problem->n;
             j = problem_next_allowed(problem, i, j + 1)) {
            const double rank = state != NULL ? state_reduced(state, problem, i, j)
                                : problem_is_forced(problem, i, j) ? -INFINITY
                                                                   : problem_cost(problem, i, j);
            g_array_append_val(ranked, ((CostOverride){{i, j}, rank}));
        }
    }
    g_array_sort(ranked, by_rank);
    return ranked;
}

Links reading_greedy(const ThermalState *state, const Problem *problem)
{
    g_autoptr(GArray) ranked = ranked_links(state, problem);
    g_autofree int *room = g_memdup2(problem->degree, problem->n * sizeof *room);
    g_autofree int *pieces = disjoint_new(problem->n);
    Links links = {g_new(Link, ranked->len + 1), 0};
    for (guint at = 0; at < ranked->len; at++) {
        const CostOverride entry = g_array_index(ranked, CostOverride, at);
        const int i = entry.link.i;
        const int j = entry.link.j;
        const bool optional = problem->at_most[i] && problem->at_most[j] && entry.cost >= 0;
        const bool early = problem->kind->one_cycle && links.count < problem->n - 1 &&
                           disjoint_find(pieces, i) == disjoint_find(pieces, j);
        if (room[i] > 0 && room[j] > 0 && !optional && !early) {
            room[i]--;
            room[j] -= i != j;
            disjoint_join(pieces, i, j);
            links.items[links.count++] = entry.link;
        }
    }
    links_sort(links);
    links.count = problem_accepts(problem, links) ? links.count : 0;
    return links;
}

double reading_misplaced(const ThermalState *state, const ThermalState *reference,
                         const Problem *problem)
{
    g_autofree double *ours = g_new(double, problem->n);
    g_autofree double *theirs = g_new(double, problem->n);
    double apart = 0;
    double total = 0;
    for (int i = 0; i < problem->n; i++) {
        state_v_row(state, problem, i, ours);
        state_v_row(reference, problem, i, theirs);
        for (int j = i; j < problem->n; j++) {
            apart += fabs(ours[j] - theirs[j]);
            total += theirs[j];
        }
    }
    return total > 0 ? apart / (2 * total) : 0;
}
