/* Rows against columns, with any degrees on either side. */
#include "model/build/assembly.h"

static void draw_table(gsl_rng *random, Distribution law, const Table *table)
{
    draw_cells(random, law, 1, table->values, (size_t)table->rows * table->columns);
}

static int implied_rows(const Source *source, const Recipe *recipe)
{
    return degrees_listed(source->row_degrees, recipe->row_degrees);
}

const ProblemKind assignment_kind = {
    .name = "assignment",
    .title = "Assignment",
    .summary = "rows are paired with columns",
    .row = "row",
    .column = "column",
    .agents = "agents",
    .configuration = "assignment",
    .stages = STAGES_OF_LINKS,
    .takes = TAKES_DEGREES | TAKES_SIDE_DEGREES | TAKES_AT_MOST,
    .degree = 1,
    .fewest_agents = 1,
    .takes_list = true,
    .two_sides = true,
    .reports_sides = true,
    .assemble = assemble_two_sides,
    .set_degrees = degrees_from_options,
    .implied_size = implied_rows,
    .draw = draw_table,
};
