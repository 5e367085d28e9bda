#include "export/result.h"

#include "export/result_facts.h"
#include "export/wrap.h"
#include "model/arrangement.h"
#include "model/text.h"

#include <stdarg.h>
#include <stdlib.h>

enum { VALUE_COLUMN = 10, MOST_LISTED = 200, PERCENT = 100 };

/* Holds the two ends of a link on one line. */
#define GLUE "\u00A0"

G_GNUC_PRINTF(3, 4) static void put_row(FILE *stream, const char *term, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    g_autofree char *text = g_strdup_vprintf(format, values);
    va_end(values);
    wrap_print(stream, term, VALUE_COLUMN, text);
}

/* Enough digits to tell a cost from its bound. */
static NumberText precise(double value)
{
    NumberText number;
    g_ascii_formatd(number.text, sizeof number.text, fabs(value) < 1 ? "%.8g" : "%.12g",
                    value + 0.0);
    return number;
}

static NumberText shown(const Problem *problem, double value)
{
    return precise(problem_shown(problem, value));
}

static void put_problem(FILE *stream, const Problem *problem)
{
    g_autoptr(GString) line = g_string_new(problem_kind_name(problem->kind));
    if (problem->kind == PROBLEM_ASSIGNMENT) {
        g_string_append_printf(line, ", %d x %d", problem->rows, problem->n - problem->rows);
    } else {
        g_string_append_printf(line, ", N = %d",
                               problem->rows > 0 ? problem->rows : result_agents(problem));
    }
    if (problem->kind == PROBLEM_FACTOR && problem->k > 0) {
        g_string_append_printf(line, ", k = %d", problem->k);
    }
    put_row(stream, "problem", "%s%s (%s)", line->str, problem->maximize ? ", maximised" : "",
            problem->name);
}

static const char *status_meaning(const Problem *problem, const Outcome *outcome)
{
    if (outcome->status == STATUS_OPTIMAL && problem->spins != NULL) {
        return "the best links with the equation's degrees; not a ground state of the spins";
    }
    if (outcome->status == STATUS_OPTIMAL) {
        return outcome->solution.proof == PROOF_POTENTIALS ? "proved by potentials"
                                                           : "proved by branching";
    }
    if (outcome->interrupted) {
        return "the best when it was interrupted";
    }
    if (outcome->timed_out) {
        return "the best within the time limit; not proved optimal";
    }
    if (outcome->status == STATUS_FEASIBLE) {
        return problem->arrangement != NULL ? "the best found; this problem has no bound"
                                            : "not proved optimal";
    }
    if (problem->kind == PROBLEM_TSP && !isnan(outcome->solution.cost)) {
        return "the best 2-factor, which has several cycles and is no tour";
    }
    return outcome->status == STATUS_FRACTIONAL ? "frozen with part links"
                                                : "the state at the beta below";
}

static void put_figures(FILE *stream, const Problem *problem, const Outcome *outcome)
{
    const double cost = outcome->solution.cost;
    const double gap = result_gap(outcome);
    if (!isnan(cost) && !isnan(outcome->unpolished_cost)) {
        put_row(stream, "cost", "%s (%s before polishing)", shown(problem, cost).text,
                shown(problem, outcome->unpolished_cost).text);
    } else if (!isnan(cost)) {
        put_row(stream, "cost", "%s", shown(problem, cost).text);
    }
    if (isfinite(gap) && gap > 0) {
        put_row(stream, "bound", "%s (a gap of %.3g %%)", shown(problem, outcome->bound).text,
                PERCENT * gap);
    } else if (isfinite(outcome->bound)) {
        put_row(stream, "bound", "%s", shown(problem, outcome->bound).text);
    }
    if (outcome->cooled != NULL) {
        put_row(stream, "energy", "%s at beta = %s (residual %.0e)",
                shown(problem, outcome->cooled->energy).text,
                number_short(outcome->cooled->beta).text, outcome->cooled->residual);
    }
}

static void put_spin_glass(FILE *stream, const Problem *problem, const Outcome *outcome)
{
    const SpinEnergies energies = result_spin_energies(problem, outcome);
    g_autoptr(GString) spins = g_string_new(NULL);
    for (int i = 0; i < problem->n; i++) {
        g_string_append_c(spins, problem->spins[i] > 0 ? '+' : '-');
    }
    put_row(stream, "spins", "H = %s for %s", precise(energies.given).text, spins->str);
    if (!isnan(energies.equation)) {
        put_row(stream, "equation", "H = %s for A = 2V - 1, which need not come from any spins",
                precise(energies.equation).text);
    }
    if (!isnan(energies.ground)) {
        put_row(stream, "ground", "H = %s, the lowest over all spins",
                precise(energies.ground).text);
    }
}

static void append_label(GString *list, const char *before, const Problem *problem, int agent)
{
    g_autofree char *label = problem_label(problem, agent);
    g_autoptr(GString) glued = g_string_new(label);
    g_string_replace(glued, " ", GLUE, 0);
    g_string_append_printf(list, "%s%s", list->len > 0 ? before : "", glued->str);
}

static void put_agents(FILE *stream, const char *term, const Problem *problem, const int *agents,
                       int count)
{
    g_autoptr(GString) list = g_string_new(NULL);
    for (int i = 0; i < count; i++) {
        append_label(list, problem->labels != NULL ? ", " : " ", problem, agents[i]);
    }
    put_row(stream, term, "%s", list->str);
}

static void put_links(FILE *stream, const Problem *problem, Links links)
{
    g_autoptr(GString) list = g_string_new(NULL);
    for (int i = 0; i < links.count; i++) {
        append_label(list, ", ", problem, links.items[i].i);
        append_label(list, problem->labels != NULL ? GLUE "-" GLUE : "-", problem,
                     links.items[i].j);
    }
    put_row(stream, problem->arrangement != NULL ? "seats" : "links", "%s",
            links.count > 0 ? list->str : "none");
}

static int by_seat(const void *a, const void *b)
{
    return ((const Link *)a)->j - ((const Link *)b)->j;
}

static void put_configuration(FILE *stream, const Problem *problem, const Solution *solution)
{
    g_auto(Links) links = result_links(problem, solution);
    if (links.count > MOST_LISTED) {
        put_row(stream, "links", "%d; --json or -o FILE.csv lists them", links.count);
    } else if (solution->tour != NULL) {
        put_agents(stream, "tour", problem, solution->tour, problem->n);
    } else if (problem->kind == PROBLEM_NESTEDNESS) {
        const int rows = problem->arrangement->table_rows;
        g_autofree int *order = result_order(problem, solution);
        put_agents(stream, "rows", problem, order, rows);
        put_agents(stream, "columns", problem, order + rows, problem->rows - rows);
    } else {
        if (problem->arrangement != NULL) {
            qsort(links.items, links.count, sizeof *links.items, by_seat);
        }
        put_links(stream, problem, links);
    }
    const int single = result_single(problem, solution);
    if (single >= 0) {
        put_agents(stream, "single", problem, &single, 1);
    }
}

void result_write_summary(const Problem *problem, const Outcome *outcome, FILE *stream)
{
    put_problem(stream, problem);
    put_row(stream, "status", "%s: %s", status_name(outcome->status),
            status_meaning(problem, outcome));
    put_figures(stream, problem, outcome);
    if (problem->kind == PROBLEM_SPIN_GLASS) {
        put_spin_glass(stream, problem, outcome);
    } else if (!isnan(outcome->solution.cost)) {
        put_configuration(stream, problem, &outcome->solution);
    }
    put_row(stream, "time", "%.3f s, ending in %s", outcome->seconds, stage_name(outcome->stage));
}
