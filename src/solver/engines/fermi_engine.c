/* The paper's formula, with the stages that turn its frozen state into a proved answer. */
#include "solver/engines/engine.h"
#include "solver/equilibrium/annealing.h"
#include "solver/stand_ins.h"

static ThermalState *state_at(Dial *dial, const ThermalState *near, double beta, Error *error)
{
    /* Stand-ins for huge costs suit one temperature, so they are made afresh. */
    if (dial->annealer == NULL || dial->stand_ins != NULL) {
        const Problem *problem = timeline_problem(dial->timeline);
        g_clear_pointer(&dial->annealer, annealer_free);
        g_clear_pointer(&dial->stand_ins, problem_free);
        if (stand_ins_make(problem, 2 / beta, &dial->stand_ins, error)) {
            dial->annealer = annealer_new(dial->stand_ins != NULL ? dial->stand_ins : problem,
                                          dial->stop, error);
        }
    }
    if (dial->annealer == NULL) {
        return NULL;
    }
    const double turn = fabs(log(annealer_beta(dial->annealer) / beta));
    if (near != NULL && dial->stand_ins == NULL && turn > 0.5 &&
        fabs(log(near->beta / beta)) < turn) {
        annealer_resume(dial->annealer, near);
    }
    if (!annealer_solve(dial->annealer, beta, error)) {
        g_clear_pointer(&dial->annealer, annealer_free);
        return NULL;
    }
    return annealer_snapshot(dial->annealer);
}

const Engine fermi_engine = {
    .paper_stages = STAGE_BIT(STAGE_COOL) | STAGE_BIT(STAGE_MERGE),
    .stages = {stage_cool, stage_repair, stage_merge, stage_polish, stage_prove},
    .state_at = state_at,
};
