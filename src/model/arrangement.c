#include "model/arrangement.h"

#include "shape.h"

#include <math.h>

Arrangement *arrangement_copy(const Arrangement *arrangement)
{
    if (arrangement == NULL) {
        return NULL;
    }
    const size_t guests = arrangement->guests;
    const Plan *plan = &arrangement->plan;
    const size_t seats = plan->seats;
    Arrangement *copy = g_memdup2(arrangement, sizeof *arrangement);
    copy->preference = g_memdup2(arrangement->preference, guests * guests * sizeof(double));
    copy->plan.weight = g_memdup2(plan->weight, seats * seats * sizeof(double));
    copy->plan.places = g_memdup2(plan->places, seats * sizeof(Point));
    copy->plan.furniture = g_memdup2(plan->furniture, plan->furniture_count * sizeof(Furniture));
    return copy;
}

void arrangement_free(Arrangement *arrangement)
{
    if (arrangement != NULL) {
        g_free(arrangement->preference);
        plan_clear(&arrangement->plan);
        g_free(arrangement);
    }
}

double arrangement_cost(const Arrangement *arrangement, const int *seat)
{
    const int guests = arrangement->guests;
    double cost = 0;
    for (int i = 0; i < guests; i++) {
        for (int j = 0; j < guests && seat[i] >= 0; j++) {
            if (seat[j] >= 0) {
                cost += arrangement->preference[i * guests + j] *
                        arrangement->plan.weight[seat[i] * arrangement->plan.seats + seat[j]];
            }
        }
    }
    return cost;
}

int *arrangement_seats(const Arrangement *arrangement, Links links)
{
    int *seat = g_new(int, arrangement->guests);
    for (int i = 0; i < arrangement->guests; i++) {
        seat[i] = -1;
    }
    for (int at = 0; at < links.count; at++) {
        seat[links.items[at].i] = links.items[at].j - arrangement->guests;
    }
    return seat;
}

Links arrangement_links(const Arrangement *arrangement, const int *seat)
{
    Links links = {g_new(Link, arrangement->guests), 0};
    for (int i = 0; i < arrangement->guests; i++) {
        if (seat[i] >= 0) {
            links.items[links.count++] = (Link){i, arrangement->guests + seat[i]};
        }
    }
    return links;
}

static double *cell(const Arrangement *arrangement, int row, int column)
{
    return &arrangement->preference[row * arrangement->guests + arrangement->table_rows + column];
}

double arrangement_cell(const Problem *problem, int row, int column)
{
    return problem_shown(problem, *cell(problem->arrangement, row, column));
}

void arrangement_set_cells(Problem *problem, const double *cells)
{
    const Arrangement *arrangement = problem->arrangement;
    const int columns = arrangement->guests - arrangement->table_rows;
    for (int row = 0; row < arrangement->table_rows; row++) {
        for (int column = 0; column < columns; column++) {
            *cell(arrangement, row, column) = problem_shown(problem, cells[row * columns + column]);
        }
    }
}

/* Takes the plan. Preferences start at 0, and every guest may take every seat. */
static Problem *seating_new(ProblemKind kind, int guests, Plan plan, const Recipe *recipe)
{
    Problem *problem = problem_new_bare(kind, guests + plan.seats, guests, METRIC_TABLE);
    problem->maximize = recipe->maximize;
    problem->table = g_new0(double, (size_t)guests *plan.seats);
    problem->arrangement = g_new(Arrangement, 1);
    *problem->arrangement =
        (Arrangement){guests, g_new0(double, (size_t)guests *guests), plan, .table_rows = 0};
    for (int seat = 0; seat < plan.seats; seat++) {
        problem->at_most[guests + seat] = plan.seats > guests;
    }
    return problem;
}

static bool plan_of_file(Plan *plan, Table *table, Error *error)
{
    if (table->rows != table->columns || table->rows > ARRANGEMENT_MAX_SEATS) {
        return error_set(error, ERROR_INPUT,
                         "a plan is a square table of up to %d seats, and this one is %d by %d",
                         ARRANGEMENT_MAX_SEATS, table->rows, table->columns);
    }
    for (int at = 0; at < table->rows * table->rows; at++) {
        table->values[at] = isinf(table->values[at]) ? 0 : table->values[at];
    }
    plan_of_weights(plan, table->values, table->rows);
    return true;
}

static bool choose_plan(Plan *plan, Source *source, const Recipe *recipe, Error *error)
{
    const int guests = source->table.rows;
    const bool from_file =
        source->plan.rows > 0 && (recipe->plan == NULL || !plan_is_built_in(recipe->plan));
    if (from_file ? !plan_of_file(plan, &source->plan, error)
                  : !plan_build(plan, recipe->plan ? recipe->plan : "round", guests, error)) {
        return false;
    }
    const int seats = plan->seats;
    if (seats < guests) {
        plan_clear(plan);
        return error_set(error, ERROR_INPUT, "the plan has %d seats, and there are %d guests",
                         seats, guests);
    }
    g_autofree char *description = plan_describe(plan);
    source_add_note(source, "%d guests, %s", guests, description);
    return true;
}

static Problem *shape_seating(Source *source, const Recipe *recipe, Error *error)
{
    const Table *table = &source->table;
    const int guests = table->rows;
    Plan plan = {0};
    if (!choose_plan(&plan, source, recipe, error)) {
        return NULL;
    }
    Problem *problem = seating_new(PROBLEM_SEATING, guests, plan, recipe);
    double *preference = problem->arrangement->preference;
    char *const *seat_labels =
        plan.kind == PLAN_WEIGHTS ? shape_square_labels(&source->plan) : NULL;
    problem->labels = shape_labels(shape_square_labels(table), guests, seat_labels, plan.seats);
    if (source->metric != METRIC_TABLE) {
        points_tabulate(source->metric, source->points, guests, problem_shown(problem, 1),
                        preference);
        return problem;
    }
    shape_blanks_as_zero(source, false);
    for (int at = 0; at < guests * guests; at++) {
        preference[at] = problem_shown(problem, table->values[at]);
    }
    return problem;
}

static Plan plan_of_ranks(int rows, int columns)
{
    const int seats = rows + columns;
    Plan plan = {PLAN_RANKS, seats, g_new0(double, (size_t)seats *seats), g_new0(Point, seats),
                 .furniture = NULL};
    for (int row = 0; row < rows; row++) {
        plan.places[row].y = -(row + 1);
        for (int column = 0; column < columns; column++) {
            plan.places[rows + column].x = column + 1;
            plan.weight[row * seats + rows + column] = (row + 1) * (column + 1);
            plan.weight[(rows + column) * seats + row] = (row + 1) * (column + 1);
        }
    }
    return plan;
}

static char **nested_labels(const Table *table)
{
    const int count = table->rows + table->columns;
    char **labels = g_new0(char *, 2 * count + 1);
    for (int at = 0; at < count; at++) {
        const bool is_row = at < table->rows;
        const int index = is_row ? at : at - table->rows;
        char *const *names = is_row ? table->row_labels : table->column_labels;
        labels[at] = names != NULL ? g_strdup(names[index])
                                   : g_strdup_printf("%c%d", is_row ? 'r' : 'c', index + 1);
        labels[count + at] = g_strdup_printf("%s %d", is_row ? "row" : "column", index + 1);
    }
    return labels;
}

static Problem *shape_nestedness(Source *source, const Recipe *recipe)
{
    const Table *table = &source->table;
    const int count = table->rows + table->columns;
    Problem *problem =
        seating_new(PROBLEM_NESTEDNESS, count, plan_of_ranks(table->rows, table->columns), recipe);
    problem->arrangement->table_rows = table->rows;
    problem->labels = nested_labels(table);
    shape_blanks_as_zero(source, true);
    arrangement_set_cells(problem, table->values);
    for (int row = 0; row < table->rows; row++) {
        for (int column = table->rows; column < count; column++) {
            problem_set_cost(problem, row, count + column, INFINITY);
            problem_set_cost(problem, column, count + row, INFINITY);
        }
    }
    return problem;
}

Problem *shape_arrangement(ProblemKind kind, Source *source, const Recipe *recipe, Error *error)
{
    const bool nested = kind == PROBLEM_NESTEDNESS;
    if (nested && source->metric != METRIC_TABLE) {
        error_set(error, ERROR_INPUT,
                  "nestedness needs a table of 0 and 1, and these are places; try --format table");
        return NULL;
    }
    const int guests = source->table.rows + (nested ? source->table.columns : 0);
    if (guests > ARRANGEMENT_MAX_SEATS) {
        error_set(error, ERROR_INPUT, "%s takes at most %d %s, not %d", problem_kind_name(kind),
                  ARRANGEMENT_MAX_SEATS, nested ? "rows and columns together" : "guests", guests);
        return NULL;
    }
    return nested ? shape_nestedness(source, recipe) : shape_seating(source, recipe, error);
}
