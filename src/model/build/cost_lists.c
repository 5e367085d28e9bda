/* From a source's listed costs to a problem's list. */
#include "model/build/assembly.h"

/* Each link once, with its lower agent first. One that is listed both ways is averaged. */
static void fold_directions(const Problem *problem, Source *source)
{
    GArray *listed = source->listed;
    ListedCost *cells = (ListedCost *)listed->data;
    for (guint at = 0; at < listed->len; at++) {
        const Link link = link_between(cells[at].row, problem->rows + cells[at].column);
        cells[at] = (ListedCost){link.i, link.j, cells[at].cost, 0};
    }
    g_array_sort(listed, listed_cost_compare);
    long unequal = 0;
    long one_way = 0;
    guint kept = 0;
    for (guint at = 0; at < listed->len; at++) {
        ListedCost cell = cells[at];
        if (at + 1 < listed->len && listed_cost_compare(&cell, &cells[at + 1]) == 0 &&
            cells[++at].cost != cell.cost) {
            cell.cost = cell.cost / 2 + cells[at].cost / 2;
            unequal++;
            one_way += isinf(cell.cost) != 0;
        }
        cells[kept] = cell;
        kept += isfinite(cell.cost) && (cell.row != cell.column || problem->loops);
    }
    g_array_set_size(listed, kept);
    note_averaging(source, problem->kind, unequal, one_way);
}

void take_list(Problem *problem, Source *source)
{
    fold_directions(problem, source);
    for (int i = 0; i < problem->spare; i++) {
        g_array_append_vals(source->listed, &(ListedCost){i, problem->spare, 0, 0}, 1);
    }
    const ListedCost *cells = (const ListedCost *)source->listed->data;
    int *start = g_new0(int, problem->n + 2);
    for (guint at = 0; at < source->listed->len; at++) {
        start[cells[at].row + 2]++;
        start[cells[at].column + 2] += cells[at].column != cells[at].row;
    }
    for (int i = 2; i < problem->n + 2; i++) {
        start[i] += start[i - 1];
    }
    const int count = start[problem->n + 1];
    problem->list = (CostList){start, g_new(int, count + 1), g_new(double, count + 1)};
    /* The cells are sorted, so each row fills in order. */
    for (guint at = 0; at < source->listed->len; at++) {
        const int ends[] = {cells[at].row, cells[at].column};
        for (int end = 0; end < 1 + (ends[0] != ends[1]); end++) {
            const int place = start[ends[end] + 1]++;
            problem->list.partner[place] = ends[1 - end];
            problem->list.cost[place] = problem_shown(problem, cells[at].cost);
        }
    }
}
