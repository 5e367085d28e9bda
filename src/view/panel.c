#include "view/panel.h"

#include <string.h>

typedef struct {
    const char *name;
    const char *summary;
    const Panel *panel;
} Row;

static const Row table[PANEL_COUNT] = {
    [PANEL_NONE] = {"all", "as many panels as fit", NULL},
    [PANEL_HEATMAP] = {"heatmap", "the probability V of every link", &heatmap_panel},
    [PANEL_NETWORK] = {"network", "the links read off V, or the map", &network_panel},
    [PANEL_FERMI] = {"fermi", "each link on the Fermi curve", &fermi_panel},
    [PANEL_MU] = {"mu", "a histogram of the potentials μ", &mu_panel},
    [PANEL_ENERGY] = {"energy", "the energy and its bound against β", &energy_panel},
    [PANEL_ACCURACY] = {"accuracy", "the right links against β, or the tour's length",
                        &accuracy_panel},
    [PANEL_INSPECTOR] = {"inspector", "the selected link's formula and partners", &inspector_panel},
    [PANEL_STEPS] = {"steps", "the algorithm, with the current line marked", &steps_panel},
    [PANEL_RESIDUAL] = {"residual", "the error after each Newton step", &residual_panel},
    [PANEL_ENTROPY] = {"entropy", "the entropy against β", &entropy_panel},
    [PANEL_MERGE] = {"merge", "the merged tour's length against the merge β", &merge_panel},
    [PANEL_COSTS] = {"costs", "the table of costs, with the likely links lit", &costs_panel},
};

const char *panel_name(PanelId id)
{
    return table[id].name;
}

const char *panel_summary(PanelId id)
{
    return table[id].summary;
}

PanelId panel_named(const char *name)
{
    for (PanelId id = PANEL_HEATMAP; id < PANEL_COUNT; id++) {
        if (strcmp(table[id].name, name) == 0) {
            return id;
        }
    }
    return PANEL_NONE;
}

bool panel_suits(PanelId id, const Problem *problem)
{
    return id != PANEL_NONE && (id != PANEL_MERGE || problem->kind == PROBLEM_TSP) &&
           (id != PANEL_COSTS || problem->arrangement == NULL);
}

const Panel *panel_for(PanelId id, const Problem *problem)
{
    static const Panel *const networks[PROBLEM_KIND_COUNT] = {
        [PROBLEM_SEATING] = &room_panel,
        [PROBLEM_NESTEDNESS] = &nested_panel,
        [PROBLEM_SPIN_GLASS] = &spins_panel,
    };
    return id == PANEL_NETWORK && networks[problem->kind] ? networks[problem->kind]
                                                          : table[id].panel;
}
