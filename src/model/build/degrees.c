/* From the options to each agent's degree. */
#include "model/build/assembly.h"
#include "model/text.h"

static bool read_counts(const char *option, const char *text, Counts *counts, Error *error)
{
    if (counts->count == 0 && text != NULL && !counts_parse(text, counts)) {
        return error_set(error, ERROR_INPUT, "%s must be whole numbers, such as 3,1,2, not '%s'",
                         option, text);
    }
    for (int at = 0; at < counts->count; at++) {
        if (counts->items[at] < 0) {
            return error_set(error, ERROR_INPUT, "%s: a degree cannot be negative, and one is %d",
                             option, counts->items[at]);
        }
    }
    return true;
}

bool degrees_read(Source *source, const Recipe *recipe, Error *error)
{
    return read_counts("--degrees", recipe->degrees, &source->degrees, error) &&
           read_counts("--row-degrees", recipe->row_degrees, &source->row_degrees, error) &&
           read_counts("--column-degrees", recipe->column_degrees, &source->column_degrees, error);
}

int degrees_listed(Counts list, const char *text)
{
    Counts parsed = {0};
    if (list.count == 0 && text != NULL && counts_parse(text, &parsed)) {
        g_free(parsed.items);
    }
    const int listed = MAX(list.count, parsed.count);
    return listed > 1 ? listed : 0;
}

static long total(const int *degree, int count)
{
    long sum = 0;
    for (int i = 0; i < count; i++) {
        sum += degree[i];
    }
    return sum;
}

bool degrees_need_spare(const ProblemKind *kind, const Source *source, const Recipe *recipe)
{
    const Counts list = source->degrees;
    const long each = list.count == 1 ? list.items[0] : recipe->k > 0 ? recipe->k : kind->degree;
    const long sum = list.count > 1 ? total(list.items, list.count) : each * source->table.rows;
    return recipe->leave_one_out && !recipe->at_most && !recipe->loops && sum % 2 != 0;
}

static bool spread(const char *option, Counts counts, int *degree, int count, Error *error)
{
    if (counts.count > 1 && counts.count != count) {
        return error_set(error, ERROR_INPUT, "%s lists %d degrees, and %d are needed", option,
                         counts.count, count);
    }
    for (int i = 0; i < count && counts.count > 0; i++) {
        degree[i] = counts.items[counts.count == 1 ? 0 : i];
    }
    return true;
}

static void cap(Problem *problem, int first, int end)
{
    for (int i = first; i < end; i++) {
        problem->at_most[i] = true;
    }
}

static bool balance_sides(Problem *problem, bool both_given, Error *error)
{
    const int rows = problem->rows;
    const long of_rows = total(problem->degree, rows);
    const long of_columns = total(problem->degree + rows, problem->n - rows);
    if (of_rows == of_columns) {
        return true;
    }
    if (both_given) {
        return error_set(error, ERROR_INPUT,
                         "the row degrees add up to %ld and the column degrees to %ld, but every "
                         "link has one end on each side; --at-most makes them upper limits",
                         of_rows, of_columns);
    }
    const bool rows_served = of_rows < of_columns;
    cap(problem, rows_served ? rows : 0, rows_served ? problem->n : rows);
    problem_add_note(problem,
                     "the rows want %ld link%s and the columns %ld, so only the %s are all served",
                     of_rows, plural(of_rows), of_columns, rows_served ? "rows" : "columns");
    return true;
}

static bool has_negative_cost(const Problem *problem)
{
    bool negative = problem->metric != METRIC_TABLE && problem->maximize;
    size_t count = 0;
    const double *costs = problem_stored_costs(problem, &count);
    for (size_t at = 0; at < count; at++) {
        negative |= costs[at] < 0;
    }
    for (int at = 0; at < problem->override_count; at++) {
        negative |= problem->overrides[at].cost < 0;
    }
    return negative;
}

static void note_choices(Problem *problem, const Recipe *recipe)
{
    if (recipe->at_most && !has_negative_cost(problem)) {
        problem_add_note(problem, "under --at-most no link pays, so it is best to make none; %s",
                         problem->maximize ? "the values are all 0 or less"
                                           : "use negative costs, or --maximize");
    }
    if (problem->spare >= 0) {
        problem_add_note(problem, "one agent is left out: the one whose link goes to 'nobody'");
    } else if (recipe->leave_one_out) {
        problem_add_note(problem, "--leave-one-out has no effect: nobody needs to be left out");
    }
}

bool degrees_from_options(Problem *problem, const Source *source, const Recipe *recipe,
                          Error *error)
{
    const int rows = problem->rows;
    const int agents = problem_agents(problem);
    problem_set_k(problem, recipe->k > 0 ? recipe->k : problem->kind->degree);
    if (!spread("--degrees", source->degrees, problem->degree, agents, error) ||
        !spread("--row-degrees", source->row_degrees, problem->degree, rows, error) ||
        !spread("--column-degrees", source->column_degrees, problem->degree + rows, agents - rows,
                error)) {
        return false;
    }
    if (problem->spare >= 0) {
        problem->degree[problem->spare] = 1;
    }
    problem_degrees_changed(problem);
    note_choices(problem, recipe);
    if (recipe->at_most) {
        cap(problem, 0, problem->n);
        return true;
    }
    const bool both_given = source->row_degrees.count > 0 && source->column_degrees.count > 0;
    return rows == 0 || balance_sides(problem, both_given, error);
}
