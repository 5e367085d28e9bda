/* Any k, or any sequence of degrees. */
#include "model/build/assembly.h"

const ProblemKind factor_kind = {
    .name = "factor",
    .title = "Factor",
    .summary = "everyone finds k partners",
    .row = "agent",
    .column = "agent",
    .agents = "agents",
    .configuration = "network",
    .stages = STAGES_OF_LINKS,
    .takes = TAKES_DEGREES | TAKES_AT_MOST | TAKES_LOOPS | TAKES_REFERENCE,
    .degree = 2,
    .fewest_agents = 2,
    .takes_list = true,
    .assemble = assemble_one_side,
    .set_degrees = degrees_from_options,
};
