/* Saved instances. */
#include "fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(Recipe) recipe = fuzz_recipe(data, size);
    fuzz_load(recipe);
    return 0;
}
