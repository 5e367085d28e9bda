#include "model/source.h"
#include "model/build/assembly.h"
#include "model/text.h"

#include <stdarg.h>

void table_clear(Table *table)
{
    g_free(table->values);
    g_strfreev(table->row_labels);
    g_strfreev(table->column_labels);
    *table = (Table){0};
}

void source_clear(Source *source)
{
    table_clear(&source->table);
    table_clear(&source->plan);
    g_clear_pointer(&source->listed, g_array_unref);
    g_free(source->points);
    links_clear(&source->forced);
    g_free(source->degrees.items);
    g_free(source->row_degrees.items);
    g_free(source->column_degrees.items);
    g_free(source->reference_tour);
    g_free(source->name);
    g_free(source->advice);
    g_clear_pointer(&source->notes, g_ptr_array_unref);
    *source = (Source){0};
}

void source_add_note(Source *source, const char *format, ...)
{
    if (source->notes == NULL) {
        source->notes = g_ptr_array_new_with_free_func(g_free);
    }
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(source->notes, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

bool counts_parse(const char *text, Counts *counts)
{
    g_auto(GStrv) words = g_strsplit_set(text, ", \t\r\n", -1);
    g_autofree double *items = g_new(double, g_strv_length(words) + 1);
    int count = 0;
    for (char **word = words; *word != NULL; word++) {

        if (**word == '\0') {
            continue;
        }
        if (!number_parse(*word, &items[count++])) {
            return false;
        }
    }
    if (count > 0) {
        *counts = (Counts){g_steal_pointer(&items), count};
    }
    return count > 0;
}

void note_averaging(Source *source, const ProblemKind *kind, long unequal, long one_way)
{
    if (unequal > 0) {
        source_add_note(
            source,
            "the table is asymmetric in %ld %s: direction is ignored, and the two costs "
            "are averaged%s%s",
            unequal, unequal == 1 ? "pair" : "pairs",
            one_way > 0 ? " (a link forbidden one way is forbidden)" : "",
            kind->takes & TAKES_ROUTE ? "; --directed keeps them apart" : "");
    }
}

int listed_cost_compare(const void *left, const void *right)
{
    const ListedCost *a = left;
    const ListedCost *b = right;
    return a->row != b->row ? a->row - b->row : a->column - b->column;
}
