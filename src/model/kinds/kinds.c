/* The table of kinds, and which of them a recipe means. */
#include "model/kind.h"

enum { DEFAULT_SIZE = 30 };

static const ProblemKind *const KINDS[] = {
    &matching_kind, &factor_kind,     &tour_kind,       &assignment_kind,
    &seating_kind,  &nestedness_kind, &spin_glass_kind, &transport_kind,
};

const ProblemKind *kind_at(int index)
{
    return index < (int)G_N_ELEMENTS(KINDS) ? KINDS[index] : NULL;
}

const ProblemKind *recipe_kind_or(const Recipe *recipe, const ProblemKind *fallback)
{
    if (recipe->kind != NULL) {
        return recipe->kind;
    }
    if (recipe->plan != NULL || recipe->spins != NULL) {
        return recipe->plan != NULL ? &seating_kind : &spin_glass_kind;
    }
    if (recipe->directed || recipe->open || recipe->start != NULL || recipe->end != NULL) {
        return &tour_kind;
    }
    if (recipe->row_degrees != NULL || recipe->column_degrees != NULL || recipe->columns > 0) {
        return fallback->has_amounts ? fallback : &assignment_kind;
    }
    if (fallback != &matching_kind && fallback != &tour_kind) {
        return fallback;
    }
    if (recipe->k > 0 || recipe->degrees != NULL) {
        return &factor_kind;
    }
    return recipe->leave_one_out ? &matching_kind : fallback;
}

const ProblemKind *recipe_kind(const Recipe *recipe)
{
    return recipe_kind_or(recipe, &matching_kind);
}

Distribution recipe_distribution(const Recipe *recipe)
{
    return recipe->costs != RECIPE_UNSET ? (Distribution)recipe->costs
                                         : recipe_kind(recipe)->default_costs;
}

int recipe_size(const Recipe *recipe)
{
    const int size = recipe->n > 0 ? recipe->n : recipe_kind(recipe)->default_size;
    return size > 0 ? size : DEFAULT_SIZE;
}
