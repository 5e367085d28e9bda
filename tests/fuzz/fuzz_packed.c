/* gzip and xlsx. Checksums would stop nearly every change at the door, so the input is also packed
 * afresh: its parts, between form feeds, become the parts of a workbook. */

#include "fuzz/harness.h"
#include "support/packing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(Recipe) raw = fuzz_recipe(data, size);
    fuzz_load(raw);

    g_autofree char *text = g_strndup((const char *)data, size);
    g_auto(GStrv) parts = g_strsplit(text != NULL ? text : "", "\f", WORKBOOK_PARTS);
    g_autoptr(GBytes) packed = g_strv_length(parts) == WORKBOOK_PARTS
                                   ? pack_workbook((const char *const *)parts)
                                   : pack_gzip(data, size, 1);
    g_autoptr(Recipe) recipe =
        fuzz_recipe(g_bytes_get_data(packed, NULL), g_bytes_get_size(packed));
    fuzz_load(recipe);
    return 0;
}
