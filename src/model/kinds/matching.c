#include "model/build/assembly.h"

#include <math.h>

static double count_pairings(const Problem *problem)
{
    return tgamma(problem->n + 1) / tgamma(problem->n / 2.0 + 1) / exp2(problem->n / 2.0);
}

const ProblemKind matching_kind = {
    .name = "matching",
    .title = "Matching",
    .summary = "everyone finds one partner",
    .row = "agent",
    .column = "agent",
    .agents = "agents",
    .configuration = "matching",
    .stages = STAGES_OF_LINKS,
    .takes = TAKES_AT_MOST | TAKES_LOOPS | TAKES_REFERENCE,
    .degree = 1,
    .fewest_agents = 2,
    .takes_list = true,
    .assemble = assemble_one_side,
    .set_degrees = degrees_from_options,
    .count = count_pairings,
};
