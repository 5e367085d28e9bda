/* A list of guests, with columns that name whom each would like to sit with, or apart from. */
#include "input/sheets/phrases.h"
#include "input/sheets/sheets.h"
#include "model/kind.h"
#include "model/text.h"

#include <string.h>

static void add_wishes(const Reader *reader, GHashTable *guests, int guest, const char *cell,
                       int line, double wish)
{
    g_autofree char *whole = phrase_key(cell, true);
    g_auto(GStrv) names = g_regex_split_simple(
        g_hash_table_contains(guests, whole) ? "\\n" : "\\s*[,;&]\\s*| and ", cell, 0, 0);
    for (char **name = names; *name != NULL; name++) {
        g_autofree char *key = phrase_key(*name, true);
        const int other = GPOINTER_TO_INT(g_hash_table_lookup(guests, key)) - 1;
        if (other >= 0 && other != guest) {
            *table_cell(&reader->source->table, guest, other) = wish;
        } else if (other < 0 && cell_is_filled(*name)) {
            source_add_note(reader->source, "line %d names \"%s\", who is no guest: left out", line,
                            excerpt(*name).text);
        }
    }
}

SheetVerdict read_guest_list(const Reader *reader, Ledger *ledger)
{
    g_autofree bool *is_wish = g_new0(bool, ledger->columns + 1);
    bool any = false;
    for (int column = 1; column < ledger->columns; column++) {
        is_wish[column] = phrase_guest_wish(ledger_heading(ledger, column)) != 0 &&
                          ledger_count(ledger, column, cell_is_number) == 0;
        any |= is_wish[column] && ledger_count(ledger, column, cell_is_word) > 0;
    }
    const Who roster = any ? roster_find(ledger, is_wish) : (Who){.name = -1};
    bool has_costs = false;
    for (int column = 0; column < ledger->columns && any; column++) {
        has_costs |= heading_is(ledger_heading(ledger, column), HEADING_COST) ||
                     (phrase_rank(ledger_heading(ledger, column)) >= 0 &&
                      heading_has_word(ledger_heading(ledger, column), HEADING_CHOICE));
    }
    if (roster.name < 0 || has_costs) {
        return SHEET_OTHER;
    }
    roster_keep_latest(reader, ledger, roster);
    Source *source = reader->source;
    Table *table = &source->table;
    const int count = ledger->rows - ledger->first;
    if (!reader_allocate_table(reader, table, count, count)) {
        return SHEET_REFUSED;
    }
    memset(table->values, 0, (size_t)count * count * sizeof(double));
    table->row_labels = g_new0(char *, count + 1);
    g_autoptr(GHashTable) guests = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int guest = 0; guest < count; guest++) {
        table->row_labels[guest] = roster_name(ledger, roster, ledger->first + guest);
        g_hash_table_insert(guests, phrase_key(table->row_labels[guest], true),
                            GINT_TO_POINTER(guest + 1));
    }
    /* Keeping two apart outweighs all the wishes to sit together, which are therefore entered
     * first. */
    double together = 0;
    for (int wish = 1; wish >= -1; wish -= 2) {
        for (int column = 0; column < ledger->columns; column++) {
            for (int row = ledger->first; row < ledger->rows && is_wish[column] &&
                                          phrase_guest_wish(ledger_heading(ledger, column)) == wish;
                 row++) {
                add_wishes(reader, guests, row - ledger->first, ledger_cell(ledger, row, column),
                           ledger_line(ledger, row), wish > 0 ? 1 : -together - 1);
            }
        }
        for (int at = 0; at < count * count && wish > 0; at++) {
            together += table->values[at];
        }
    }
    reader->recipe->maximize = true;
    source->natural_kind = &seating_kind;
    source->wishes.people = PEOPLE_GUESTS;
    reader_understood(reader,
                      "a list of %d guests: a wish to sit together scores 1, and one to sit apart "
                      "-%.0f if it is broken",
                      count, together + 1);
    return SHEET_READ;
}
