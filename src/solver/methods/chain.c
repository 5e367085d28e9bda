/* The moves of a chain. Each is proposed as often as its reverse. */
#include "solver/methods/chain.h"

#include "model/disjoint.h"
#include "model/kind.h"
#include "model/random.h"

#include <string.h>

static const double HOPELESS = 36; /* a rise of so many T is never accepted */
static const double TUNING = 1.05;
static const double WIDEST_PENALTY = 1e6; /* in T, or its inverse */

typedef struct {
    double cost;
    int faults;
} Change;

static int roll(Chain *chain, int sides)
{
    return (int)((random_mix(chain->dice++) >> 32) * (uint64_t)sides >> 32);
}

/* sign is 1 for a link that comes, and -1 for one that goes. */
static inline void count_link(const Chain *chain, Change *change, int i, int j, int sign)
{
    const int at = i * chain->open->n + j;
    if (chain->open->cost[at] < INFINITY) {
        change->cost += sign * chain->open->cost[at];
    } else {
        change->faults += chain->tour != NULL && chain->open->fixed[at] ? -sign : sign;
    }
}

static bool accepts(Chain *chain, Change change, double temperature)
{
    const double rise = (change.cost + chain->penalty * change.faults) / temperature;
    const bool accepted =
        rise <= 0 ||
        (rise < HOPELESS && (double)(random_mix(chain->dice++) >> 11) * 0x1p-53 < exp(-rise));
    chain->faults += accepted ? change.faults : 0;
    return accepted;
}

static void reverse_stretch(Chain *chain, double temperature)
{
    const int n = chain->open->n;
    int *tour = chain->tour;
    const int one = roll(chain, n);
    const int other = roll(chain, n);
    int from = MIN(one, other);
    int to = MAX(one, other);
    if (to - from < 2) {
        return;
    }
    const int next = tour[to + 1 < n ? to + 1 : 0];
    Change change = {0};
    count_link(chain, &change, tour[from], tour[from + 1], -1);
    count_link(chain, &change, tour[to], next, -1);
    count_link(chain, &change, tour[from], tour[to], 1);
    count_link(chain, &change, tour[from + 1], next, 1);
    if (accepts(chain, change, temperature)) {
        for (from++; from < to; from++, to--) {
            const int city = tour[from];
            tour[from] = tour[to];
            tour[to] = city;
        }
    }
}

static void use(Chain *chain, Link link, bool used)
{
    const int n = chain->open->n;
    chain->used[link.i * n + link.j] = chain->used[link.j * n + link.i] = used;
    chain->room[link.i] += used ? -1 : 1;
    chain->room[link.j] += used ? -1 : 1;
}

static bool is_free(const Chain *chain, int i, int j)
{
    const int rows = chain->open->problem->rows;
    return i != j && !chain->used[i * chain->open->n + j] &&
           (rows == 0 || (i < rows) != (j < rows));
}

static void replace(Chain *chain, Link *link, int i, int j)
{
    use(chain, *link, false);
    *link = link_between(i, j);
    use(chain, *link, true);
}

static void swap_partners(Chain *chain, double temperature)
{
    Link *first = &chain->links.items[roll(chain, chain->links.count)];
    const int pick = roll(chain, 2 * chain->links.count);
    Link *second = &chain->links.items[pick / 2];
    const Link a = *first;
    const Link b =
        pick % 2 && chain->open->problem->rows == 0 ? (Link){second->j, second->i} : *second;
    if (!is_free(chain, a.i, b.j) || !is_free(chain, b.i, a.j)) {
        return;
    }
    Change change = {0};
    count_link(chain, &change, a.i, a.j, -1);
    count_link(chain, &change, b.i, b.j, -1);
    count_link(chain, &change, a.i, b.j, 1);
    count_link(chain, &change, b.i, a.j, 1);
    if (accepts(chain, change, temperature)) {
        replace(chain, first, a.i, b.j);
        replace(chain, second, b.i, a.j);
    }
}

/* One end leaves an agent whose degree is a limit, for another that has room. */
static void move_end(Chain *chain, double temperature)
{
    const int pick = roll(chain, 2 * chain->links.count);
    Link *link = &chain->links.items[pick / 2];
    const int staying = pick % 2 ? link->i : link->j;
    const int leaving = link->i + link->j - staying;
    const int coming = roll(chain, chain->open->n);
    if (!chain->open->problem->at_most[leaving] || chain->room[coming] == 0 ||
        !is_free(chain, staying, coming)) {
        return;
    }
    Change change = {0};
    count_link(chain, &change, staying, leaving, -1);
    count_link(chain, &change, staying, coming, 1);
    if (accepts(chain, change, temperature)) {
        replace(chain, link, staying, coming);
    }
}

static void toggle_link(Chain *chain, double temperature)
{
    const int n = chain->open->n;
    const int one = roll(chain, n);
    const Link link = link_between(one, roll(chain, n));
    const bool used = chain->used[link.i * n + link.j];
    const bool *at_most = chain->open->problem->at_most;
    if (!at_most[link.i] || !at_most[link.j] ||
        !(used ||
          (is_free(chain, link.i, link.j) && chain->room[link.i] > 0 && chain->room[link.j] > 0))) {
        return;
    }
    Change change = {0};
    count_link(chain, &change, link.i, link.j, used ? -1 : 1);
    if (!accepts(chain, change, temperature)) {
        return;
    }
    use(chain, link, !used);
    Links *links = &chain->links;
    int at = 0;
    while (at < links->count && !link_equal(links->items[at], link)) {
        at++;
    }
    links->count += used ? -1 : 1;
    links->items[at] = used ? links->items[links->count] : link;
}

int chain_sweep_length(const Chain *chain)
{
    return chain->open->n;
}

void chain_sweep(Chain *chain, double temperature)
{
    enum { SWAP, MOVE, TOGGLE, MOVES };
    for (int step = chain_sweep_length(chain); step > 0; step--) {
        const int move = chain->has_limits ? roll(chain, MOVES) : SWAP;
        if (chain->tour != NULL) {
            reverse_stretch(chain, temperature);
        } else if (move == TOGGLE) {
            toggle_link(chain, temperature);
        } else if (chain->links.count > 0) {
            (move == SWAP ? swap_partners : move_end)(chain, temperature);
        }
    }
}

void chain_cool(Chain *chain, double hot, double cold, long sweep, long sweeps)
{
    const double temperature = hot * pow(cold / hot, fmin((double)sweep / (double)sweeps, 1));
    const double tuned =
        chain->penalty * (chain->faults > 0 ? TUNING * TUNING * TUNING : 1 / TUNING);
    chain->penalty = sweep == 0 ? hot : CLAMP(tuned, temperature, WIDEST_PENALTY * hot);
    chain_sweep(chain, temperature);
}

double chain_hot_temperature(const OpenLinks *open)
{
    double sum = 0;
    for (int i = 0; i < open->n; i++) {
        double low = INFINITY;
        double high = -INFINITY;
        for (int j = 0; j < open->n; j++) {
            const double cost = open->cost[i * open->n + j];
            low = fmin(low, cost);
            high = isfinite(cost) ? fmax(high, cost) : high;
        }
        sum += high > low ? high - low : 0;
    }
    return sum > 0 ? sum / open->n : 1;
}

Chain chain_new(const OpenLinks *open, Links start, uint64_t seed)
{
    const int n = open->n;
    Chain chain = {open, random_mix(seed),
                   .links = {g_new(Link, (size_t)problem_most_links(open->problem) + n), 0}};
    Change change = {0};
    if (open->problem->kind->one_cycle) {
        chain.tour = disjoint_new(n);
        for (int i = 0; i < n; i++) {
            count_link(&chain, &change, i, (i + 1) % n, 1);
            chain.faults += open->problem->degree[i] - open->need[i];
        }
        chain.faults = chain.faults / 2 + change.faults;
        return chain;
    }
    chain.used = g_new0(bool, (size_t)n *n);
    chain.room = g_memdup2(open->need, n * sizeof *chain.room);
    for (int at = 0; at < start.count; at++) {
        if (!open->fixed[start.items[at].i * n + start.items[at].j]) {
            chain.links.items[chain.links.count++] = start.items[at];
            use(&chain, start.items[at], true);
        }
    }
    for (int i = 0; i < n; i++) {
        chain.has_limits |= open->problem->at_most[i];
    }
    return chain;
}

void chain_clear(Chain *chain)
{
    g_free(chain->tour);
    links_clear(&chain->links);
    g_free(chain->used);
    g_free(chain->room);
}

Links chain_open_links(Chain *chain)
{
    const int n = chain->open->n;
    chain->links.count = chain->tour != NULL ? 0 : chain->links.count;
    for (int at = 0; at < n && chain->tour != NULL; at++) {
        const Link link = link_between(chain->tour[at], chain->tour[(at + 1) % n]);
        chain->links.items[chain->links.count] = link;
        chain->links.count += !chain->open->fixed[link.i * n + link.j];
    }
    return chain->links;
}

Links chain_configuration(Chain *chain)
{
    const OpenLinks *open = chain->open;
    const Links moving = chain_open_links(chain);
    Links links = {g_new(Link, (size_t)problem_most_links(open->problem) + 1), moving.count};
    memcpy(links.items, moving.items, moving.count * sizeof *links.items);
    for (int i = 0; i < open->n; i++) {
        for (int j = i + 1; j < open->n && open->need[i] < open->problem->degree[i]; j++) {
            if (open->fixed[i * open->n + j]) {
                links.items[links.count++] = (Link){i, j};
            }
        }
    }
    links_sort(links);
    return links;
}
