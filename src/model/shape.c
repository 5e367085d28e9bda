#include "shape.h"

#include "model/feasible.h"

#include <math.h>
#include <string.h>

enum { TILE = 64 };

#define ONLY(kind) (1U << (kind))

static bool check_options(ProblemKind kind, const Recipe *recipe, Error *error)
{
    const unsigned one_side = ONLY(PROBLEM_MATCHING) | ONLY(PROBLEM_FACTOR);
    const unsigned assignment = ONLY(PROBLEM_ASSIGNMENT);
    const unsigned any_degree = ONLY(PROBLEM_FACTOR) | assignment;
    const unsigned this_k = any_degree | (recipe->k == 1 ? ONLY(PROBLEM_MATCHING) : 0) |
                            (recipe->k == 2 ? ONLY(PROBLEM_TSP) : 0);
    const struct {
        bool given;
        unsigned kinds;
        const char *option, *suited;
    } uses[] = {
        {recipe->k > 0, this_k, "that -k", "factor"},
        {recipe->degrees != NULL, any_degree, "--degrees", "factor"},
        {recipe->row_degrees != NULL, assignment, "--row-degrees", "assignment"},
        {recipe->column_degrees != NULL, assignment, "--column-degrees", "assignment"},
        {recipe->columns > 0, assignment | ONLY(PROBLEM_NESTEDNESS), "--columns", "assignment"},
        {recipe->at_most, one_side | assignment, "--at-most", "matching, factor or assignment"},
        {recipe->loops, one_side, "--loops", "matching or factor"},
        {recipe->leave_one_out, one_side, "--leave-one-out", "matching"},
        {recipe->plan != NULL, ONLY(PROBLEM_SEATING), "--plan", "seating"},
        {recipe->spins != NULL, ONLY(PROBLEM_SPIN_GLASS), "--spins", "spin-glass"},
        {recipe->reference != NULL, one_side | ONLY(PROBLEM_TSP), "--reference", "tsp"},
    };
    for (size_t at = 0; at < G_N_ELEMENTS(uses); at++) {
        if (uses[at].given && (uses[at].kinds & ONLY(kind)) == 0) {
            return error_set(error, ERROR_INPUT, "%s does not go with %s; it is for --problem %s",
                             uses[at].option, problem_kind_name(kind), uses[at].suited);
        }
    }
    if (recipe->k > 0 && recipe->degrees != NULL) {
        return error_set(error, ERROR_INPUT, "-k and --degrees both set the degrees; give one");
    }
    if (recipe->file != NULL && (recipe->n > 0 || recipe->costs != RECIPE_UNSET)) {
        return error_set(error, ERROR_INPUT, "%s is for a random instance, and not for a file",
                         recipe->n > 0 ? "-n" : "--costs");
    }
    return true;
}

static bool is_rectangular(const Source *source)
{
    return source->metric == METRIC_TABLE && source->table.rows != source->table.columns;
}

static bool check_size(ProblemKind kind, const Source *source, const Recipe *recipe, Error *error)
{
    const Table *table = &source->table;
    const bool two_sides = kind == PROBLEM_ASSIGNMENT || kind == PROBLEM_NESTEDNESS;
    if (!two_sides && is_rectangular(source)) {
        return error_set(error, ERROR_INPUT,
                         "%s needs a square table, and this one has %d rows and %d columns; try "
                         "--problem assignment",
                         problem_kind_name(kind), table->rows, table->columns);
    }
    if (source->metric == METRIC_TABLE && recipe->columns > 0 &&
        recipe->columns != table->columns) {
        return error_set(error, ERROR_INPUT, "--columns says %d, and the table has %d",
                         recipe->columns, table->columns);
    }
    const int least = kind == PROBLEM_TSP ? 3 : two_sides ? 1 : 2;
    return table->rows >= least ||
           error_set(error, ERROR_INPUT, "%s needs at least %d agents, not %d",
                     problem_kind_name(kind), least, table->rows);
}

char **shape_labels(char *const *first, int first_count, char *const *second, int second_count)
{
    if (first == NULL && second == NULL) {
        return NULL;
    }
    char **labels = g_new0(char *, first_count + second_count + 1);
    for (int at = 0; at < first_count + second_count; at++) {
        char *const *list = at < first_count ? first : second;
        const int index = at < first_count ? at : at - first_count;
        labels[at] = list != NULL ? g_strdup(list[index]) : g_strdup_printf("%d", index + 1);
    }
    return labels;
}

char *const *shape_square_labels(const Table *table)
{
    return table->row_labels != NULL ? table->row_labels : table->column_labels;
}

void shape_blanks_as_zero(Source *source, bool count_diagonal)
{
    const Table *table = &source->table;
    long blanks = 0;
    for (int i = 0; i < table->rows; i++) {
        double *row = table->values + (size_t)i * table->columns;
        for (int j = 0; j < table->columns; j++) {
            if (isinf(row[j])) {
                row[j] = 0;
                blanks += count_diagonal || i != j;
            }
        }
    }
    if (blanks > 0) {
        source_add_note(source, "%ld %s without a number counted as 0", blanks,
                        blanks == 1 ? "cell" : "cells");
    }
}

static void note_forbidden(Source *source, long count)
{
    if (count > 0) {
        source_add_note(source, "%ld %s forbidden", count, count == 1 ? "link is" : "links are");
    }
}

/* In tiles, since one of each two cells lies down a column. */
static void average_directions(Source *source)
{
    const size_t n = source->table.rows;
    double *values = source->table.values;
    long unequal = 0;
    long one_way = 0;
    long forbidden = 0;
    for (size_t first = 0; first < n; first += TILE) {
        for (size_t j = first + 1; j < n; j++) {
            for (size_t i = first; i < MIN(first + TILE, j); i++) {
                const double there = values[i * n + j];
                const double back = values[j * n + i];
                forbidden += isinf(there) || isinf(back);
                if (there != back) {
                    unequal++;
                    one_way += isinf(there) || isinf(back);
                    values[i * n + j] = values[j * n + i] = there / 2 + back / 2;
                }
            }
        }
    }
    if (unequal > 0) {
        source_add_note(
            source,
            "the table is asymmetric in %ld %s: direction is ignored, and the two costs "
            "are averaged%s",
            unequal, unequal == 1 ? "pair" : "pairs",
            one_way > 0 ? " (a link forbidden one way is forbidden)" : "");
    }
    note_forbidden(source, forbidden);
}

static void take_table(Problem *problem, Table *table)
{
    problem->table = g_steal_pointer(&table->values);
    const size_t cells = (size_t)table->rows * table->columns;
    for (size_t at = 0; problem->maximize && at < cells; at++) {
        if (isfinite(problem->table[at])) {
            problem->table[at] = 0 - problem->table[at];
        }
    }
}

/* Adds a last row and column of zeros. */
static bool widen(Table *table, Error *error)
{
    const size_t n = table->rows;
    double *values = g_try_renew(double, table->values, (n + 1) * (n + 1));
    if (values == NULL) {
        return error_set(error, ERROR_FAILED, "not enough memory for the costs of %zu agents", n);
    }
    memset(values + n * (n + 1), 0, n * sizeof(double));
    values[n * (n + 1) + n] = INFINITY;
    for (size_t i = n; i-- > 0;) {
        memmove(values + i * (n + 1), values + i * n, n * sizeof(double));
        values[i * (n + 1) + n] = 0;
    }
    table->values = values;
    table->rows = table->columns = (int)n + 1;
    return true;
}

static void add_spare(Problem *problem)
{
    const int agents = problem->spare = problem->n - 1;
    if (problem->labels != NULL) {
        problem->labels = g_renew(char *, problem->labels, problem->n + 1);
        problem->labels[agents] = problem_label(problem, agents);
        problem->labels[problem->n] = NULL;
    }
    if (problem->points != NULL) {
        problem->points = g_renew(Point, problem->points, problem->n);
        problem->points[agents] = problem->points[0];
    }
}

static Problem *shape_one_side(ProblemKind kind, Source *source, const Recipe *recipe, Error *error)
{
    Table *table = &source->table;
    const int agents = table->rows;
    const bool spare = shape_needs_spare(source, recipe);
    g_autoptr(Problem) problem = problem_new_bare(kind, agents + spare, 0, source->metric);
    problem->loops = recipe->loops;
    problem->maximize = recipe->maximize;
    problem->labels = shape_labels(shape_square_labels(table), agents, NULL, 0);
    problem->points = g_steal_pointer(&source->points);
    problem->forced = links_copy(source->forced);
    links_sort(problem->forced);
    if (spare) {
        add_spare(problem);
    } else {
        problem->reference_tour = g_steal_pointer(&source->reference_tour);
    }
    if (source->metric != METRIC_TABLE) {
        return g_steal_pointer(&problem);
    }
    if (kind == PROBLEM_SPIN_GLASS) {
        shape_blanks_as_zero(source, false);
    }
    if (!source->symmetric) {
        average_directions(source);
    }
    for (int i = 0; i < agents && !recipe->loops; i++) {
        table->values[(size_t)i * agents + i] = INFINITY;
    }
    if (spare && !widen(table, error)) {
        return NULL;
    }
    take_table(problem, table);
    return g_steal_pointer(&problem);
}

static Problem *shape_two_sides(Source *source, const Recipe *recipe, Error *error)
{
    Table *table = &source->table;
    const bool places = source->metric != METRIC_TABLE;
    const int columns = places ? MAX(recipe->columns, source->column_points) : table->columns;
    const int rows = places ? table->rows - columns : table->rows;
    if (rows < 1 || columns < 1) {
        error_set(error, ERROR_INPUT,
                  "an assignment needs two sides: --columns M, with M below %d, assigns the other "
                  "places to the last M",
                  table->rows);
        return NULL;
    }
    Problem *problem = problem_new_bare(PROBLEM_ASSIGNMENT, rows + columns, rows, source->metric);
    problem->maximize = recipe->maximize;
    if (source->forced.count > 0) {
        source_add_note(source, "the file's fixed links do not apply to an assignment");
    }
    if (places) {
        problem->labels = g_steal_pointer(&table->row_labels);
        problem->points = g_steal_pointer(&source->points);
        return problem;
    }
    problem->labels = shape_labels(table->row_labels, rows, table->column_labels, columns);
    long forbidden = 0;
    for (size_t at = 0; at < (size_t)rows * columns; at++) {
        forbidden += isinf(table->values[at]) != 0;
    }
    note_forbidden(source, forbidden);
    take_table(problem, table);
    return problem;
}

static Problem *shape_costs(ProblemKind kind, Source *source, const Recipe *recipe, Error *error)
{
    switch (kind) {
    case PROBLEM_SEATING:
    case PROBLEM_NESTEDNESS:
        return shape_arrangement(kind, source, recipe, error);
    case PROBLEM_ASSIGNMENT:
        return shape_two_sides(source, recipe, error);
    default:
        return shape_one_side(kind, source, recipe, error);
    }
}

Problem *problem_shape(Source *source, const Recipe *recipe, Error *error)
{
    const bool needs_two_sides =
        is_rectangular(source) && source->natural_kind != PROBLEM_NESTEDNESS;
    const ProblemKind kind =
        recipe_kind(recipe, needs_two_sides ? PROBLEM_ASSIGNMENT : source->natural_kind);
    if (!check_options(kind, recipe, error) || !check_size(kind, source, recipe, error) ||
        !shape_read_degrees(source, recipe, error)) {
        return NULL;
    }
    g_autoptr(Problem) problem = shape_costs(kind, source, recipe, error);
    if (problem == NULL) {
        return NULL;
    }
    problem->name = g_strdup(source->name != NULL ? source->name : "");
    for (guint at = 0; source->notes != NULL && at < source->notes->len; at++) {
        problem_add_note(problem, "%s", (const char *)g_ptr_array_index(source->notes, at));
    }
    problem_index_points(problem);
    const bool shaped = edits_apply(recipe->edits, problem, error) &&
                        shape_degrees(problem, source, recipe, error) &&
                        problem_check_feasible(problem, error);
    return shaped ? g_steal_pointer(&problem) : NULL;
}
