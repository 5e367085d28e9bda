/* A room's symmetries. A search drifts through them, and would seem to move every guest. */
#include "model/arrangement.h"

#include <string.h>

typedef struct {
    const Plan *plan;
    int guests;
    const int *before, *seat;
    int *best; /* where each seat goes */
    int most_kept;
} Alignment;

static bool is_symmetry(const Plan *plan, const int *image)
{
    const int seats = plan->seats;
    for (int a = 0; a < seats; a++) {
        if (image[a] >= seats) {
            return false;
        }
    }
    for (int at = 0; at < seats * seats; at++) {
        if (plan->weight[at] != plan->weight[image[at / seats] * seats + image[at % seats]]) {
            return false;
        }
    }
    return true;
}

static void consider(Alignment *alignment, const int *image)
{
    int kept = 0;
    for (int guest = 0; guest < alignment->guests; guest++) {
        kept += image[alignment->seat[guest]] == alignment->before[guest];
    }
    if (kept > alignment->most_kept && is_symmetry(alignment->plan, image)) {
        alignment->most_kept = kept;
        memcpy(alignment->best, image, alignment->plan->seats * sizeof *image);
    }
}

static void try_turns(Alignment *alignment, int *image)
{
    const int seats = alignment->plan->seats;
    for (int turn = 0; turn < 2 * seats; turn++) {
        for (int seat = 0; seat < seats; seat++) {
            image[seat] = (turn < seats ? turn + seat : turn - seat) % seats;
        }
        consider(alignment, image);
    }
}

static void try_mirrors(Alignment *alignment, int *image)
{
    enum { LEFT_RIGHT = 1, FRONT_BACK = 2, DIAGONAL = 4, MIRRORS = 8 };
    const Plan *plan = alignment->plan;
    int across = 1;
    while (across < plan->seats && plan->places[across].y == plan->places[0].y) {
        across++;
    }
    const int lines = (plan->seats + across - 1) / across;
    for (int mirrors = 1; mirrors < (lines == across ? MIRRORS : DIAGONAL); mirrors++) {
        for (int seat = 0; seat < plan->seats; seat++) {
            const int x = mirrors & LEFT_RIGHT ? across - 1 - seat % across : seat % across;
            const int y = mirrors & FRONT_BACK ? lines - 1 - seat / across : seat / across;
            image[seat] = mirrors & DIAGONAL ? x * across + y : y * across + x;
        }
        consider(alignment, image);
    }
}

/* A new array: the table that each becomes. The pairs that share most guests go first. */
static int *match_tables(const Alignment *alignment, int tables, int each)
{
    g_autofree int *shared = g_new0(int, (size_t)tables *tables);
    for (int guest = 0; guest < alignment->guests; guest++) {
        shared[alignment->seat[guest] / each * tables + alignment->before[guest] / each]++;
    }
    int *becomes = g_new0(int, tables);
    for (int matched = 0; matched < tables; matched++) {
        int most = 0;
        for (int at = 1; at < tables * tables; at++) {
            most = shared[at] > shared[most] ? at : most;
        }
        becomes[most / tables] = most % tables;
        for (int other = 0; other < tables; other++) {
            shared[most / tables * tables + other] = shared[other * tables + most % tables] = -1;
        }
    }
    return becomes;
}

static void try_tables(Alignment *alignment, int *image)
{
    const int seats = alignment->plan->seats;
    const int each = seats / alignment->plan->furniture_count;
    g_autofree int *becomes = match_tables(alignment, alignment->plan->furniture_count, each);
    g_autofree bool *taken = g_new0(bool, seats);
    for (int seat = 0; seat < seats; seat++) {
        image[seat] = -1;
    }
    for (int guest = 0; guest < alignment->guests; guest++) {
        const int old = alignment->before[guest];
        if (becomes[alignment->seat[guest] / each] == old / each) {
            image[alignment->seat[guest]] = old;
            taken[old] = true;
        }
    }
    for (int seat = 0; seat < seats; seat++) {
        for (int spare = becomes[seat / each] * each; image[seat] < 0; spare++) {
            image[seat] = taken[spare] ? -1 : spare;
            taken[spare] = true;
        }
    }
    consider(alignment, image);
}

void plan_align(const Plan *plan, int guests, const int *before, int *seat)
{
    g_autofree int *image = g_new0(int, plan->seats);
    g_autofree int *best = g_new0(int, plan->seats);
    Alignment alignment = {plan, guests, before, seat, best, .most_kept = -1};
    for (int at = 0; at < plan->seats; at++) {
        image[at] = at;
    }
    consider(&alignment, image);
    if (plan->kind == PLAN_ROUND) {
        try_turns(&alignment, image);
    } else if (plan->kind == PLAN_TABLES) {
        try_tables(&alignment, image);
    } else if (plan->kind == PLAN_LONG || plan->kind == PLAN_GRID) {
        try_mirrors(&alignment, image);
    }
    for (int guest = 0; guest < guests; guest++) {
        seat[guest] = best[seat[guest]];
    }
}
