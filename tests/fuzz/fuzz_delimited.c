/* Every form of text but TSPLIB and saved instances; and the files of degrees and plans. */
#include "fuzz/harness.h"

#include <string.h>

static const char *const OPTIONS[][2] = {
    {"seed", "1"},          {"leave-one-out", NULL},   {"problem", "tsp"},
    {"problem", "seating"}, {"problem", "assignment"}, {"problem", "nestedness"},
    {"format", "table"},    {"format", "triangle"},    {"format", "places"},
    {"format", "latlon"},   {"format", "links"},       {"format", "qaplib"},
    {"labels", "none"},     {"labels", "top"},         {"labels", "left"},
    {"labels", "both"},     {"decimal", "comma"},      {"delimiter", "space"},
    {"loops", NULL},        {"encoding", "UTF-16LE"},  {"format", "choices"},
    {"directed", NULL},     {"problem", "transport"},  {"start", "2"},
    {"no-link", "-1"},      {"words", "yes=1;no=inf"},
};
static const char *const SIDE_FILES[] = {"degrees", "row-degrees", "column-degrees", "plan",
                                         "spins"};
static const char TABLE[] = ",A,B,C,D\nA,0,1,2,3\nB,1,0,4,5\nC,2,4,0,6\nD,3,5,6,0\n";

/* The size chooses the options, so that any ordinary file is a seed. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Error error = {0};
    const char *const *option = OPTIONS[size % G_N_ELEMENTS(OPTIONS)];
    g_autoptr(Recipe) recipe = fuzz_recipe(data, size);
    fuzz_load(recipe);
    recipe_set(recipe, option[0], option[1], &error);
    fuzz_load(recipe);

    g_autoptr(Recipe) beside = fuzz_recipe(TABLE, strlen(TABLE));
    fuzz_attach(beside, SIDE_FILES[size % G_N_ELEMENTS(SIDE_FILES)], data, size);
    fuzz_load(beside);
    return 0;
}
