#include "export/result.h"

#include "export/csv.h"
#include "export/data/result_facts.h"
#include "model/text.h"

void result_write_tour(const Problem *problem, const Outcome *outcome, FILE *stream)
{
    const Solution *solution = &outcome->solution;
    g_autofree char *name = g_str_to_ascii(problem->name, "C");
    (void)fprintf(stream,
                  "NAME : %s.tour\nCOMMENT : Length %s, %s\nTYPE : TOUR\nDIMENSION : %d\n"
                  "TOUR_SECTION\n",
                  name, number_exact(problem_shown(problem, solution->cost)).text,
                  status_name(outcome->status), problem->n);
    for (int i = 0; i < problem->n; i++) {
        (void)fprintf(stream, "%d\n", problem_number(problem, solution->tour[i]));
    }
    (void)fputs("-1\nEOF\n", stream);
}

static void put_label(Csv *csv, const Problem *problem, int agent)
{
    g_autofree char *label = problem_label(problem, agent);
    csv_text(csv, label);
}

/* A seat has no cost of its own. */
static double link_cost(const Problem *problem, Link link)
{
    const double share = link.i == link.j ? 0.5 : 1;
    return problem->arrangement != NULL
               ? NAN
               : share * problem_shown(problem, problem_cost(problem, link.i, link.j));
}

void result_write_links(const Problem *problem, const Outcome *outcome, FILE *stream)
{
    static const char *const HEADER[] = {"from", "to", "cost", "from_number", "to_number", NULL};
    g_auto(Links) links = result_links(problem, &outcome->solution);
    Csv csv = {.stream = stream};
    csv_header(&csv, HEADER);
    for (int i = 0; i < links.count; i++) {
        const Link link = links.items[i];
        put_label(&csv, problem, link.i);
        put_label(&csv, problem, link.j);
        csv_number(&csv, link_cost(problem, link));
        csv_integer(&csv, problem_number(problem, link.i));
        csv_integer(&csv, problem_number(problem, link.j));
        csv_end_row(&csv);
    }
}

void result_write_v(const Problem *problem, const ThermalState *state, FILE *stream)
{
    const int n = problem_agents(problem);
    g_autofree double *reduced = g_new(double, problem->n);
    Csv csv = {.stream = stream};
    for (int i = 0; i < (problem->rows > 0 ? problem->rows : n) && !ferror(stream); i++) {
        state_reduced_row(state, problem, i, reduced);
        for (int j = problem->rows; j < n; j++) {
            csv_number(&csv, fermi(state->beta, reduced[j]));
        }
        csv_end_row(&csv);
    }
}
