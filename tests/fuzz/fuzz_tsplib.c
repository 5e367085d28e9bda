/* TSPLIB instances and tours. */
#include "fuzz/harness.h"

#include <string.h>

static const char POINTS[] = "x,y\n0,0\n3,0\n3,4\n0,4\n";

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Error error = {0};
    g_autoptr(Recipe) recipe = fuzz_recipe(data, size);
    recipe_set(recipe, "format", "tsplib", &error);
    fuzz_load(recipe);

    g_autoptr(Recipe) toured = fuzz_recipe(POINTS, strlen(POINTS));
    fuzz_attach(toured, "reference", data, size);
    fuzz_load(toured);
    return 0;
}
