/* The columns that say who a row is about. */
#include "input/sheets/phrases.h"
#include "input/sheets/sheets.h"
#include "model/text.h"

#include <string.h>

enum { FEWEST_ID_DIGITS = 5, FEWEST_TELLING_ROWS = 4 };

static bool is_long_whole(const char *cell)
{
    return strlen(cell) >= FEWEST_ID_DIGITS && cell[strspn(cell, G_CSET_DIGITS)] == '\0';
}

/* How many different cells the body's column has. */
static int count_different(const Ledger *ledger, int column)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (int row = ledger->first; row < ledger->rows; row++) {
        g_hash_table_add(seen, (gpointer)ledger_cell(ledger, row, column));
    }
    return (int)g_hash_table_size(seen);
}

static bool names_a_row(const Ledger *ledger, const char *heading)
{
    bool found = false;
    for (int row = ledger->first; row < ledger->rows && !found; row++) {
        found = g_ascii_strcasecmp(ledger_cell(ledger, row, 0), heading) == 0;
    }
    return found;
}

/* Numbers of one length, of which any is a hundred times the largest elsewhere. */
static bool looks_like_ids(const Ledger *ledger, int column)
{
    const size_t digits = strlen(ledger_cell(ledger, ledger->first, column));
    bool alike = ledger->rows - ledger->first > 2 && ledger->columns > 3;
    bool beside_numbers = false;
    for (int row = ledger->first; row < ledger->rows && alike; row++) {
        alike = is_long_whole(ledger_cell(ledger, row, column)) &&
                strlen(ledger_cell(ledger, row, column)) == digits;
        for (int other = 0; other < ledger->columns && alike; other++) {
            const double value = fabs(cell_value(ledger_cell(ledger, row, other), DECIMAL_POINT));
            alike = other == column || !isfinite(value) || value < pow(10, (double)digits - 3);
            beside_numbers |= other != column && isfinite(value);
        }
    }
    return alike && beside_numbers &&
           count_different(ledger, column) == ledger->rows - ledger->first;
}

bool roster_is_number_column(const Ledger *ledger, int column)
{
    const char *heading = ledger_heading(ledger, column);
    const bool headed =
        (g_str_equal(heading, "#") || heading_has_word(heading, HEADING_PERSONAL_NUMBER)) &&
        phrase_rank(heading) < 0 && strchr(heading, '[') == NULL && !names_a_row(ledger, heading);
    return (headed && 4 * count_different(ledger, column) > 3 * (ledger->rows - ledger->first) &&
            (column < 3 || ledger_mostly(ledger, column, is_long_whole) ||
             heading_is(heading, HEADING_ID))) ||
           (column < 3 && looks_like_ids(ledger, column));
}

static bool matches(const char *pattern, const char *heading)
{
    return g_regex_match_simple(pattern, heading, G_REGEX_CASELESS, 0);
}

static bool comes_up_later(const Ledger *ledger, int column)
{
    g_autoptr(GHashTable) later = g_hash_table_new(g_str_hash, g_str_equal);
    for (int row = ledger->first; row < ledger->rows; row++) {
        for (int other = column + 1; other < ledger->columns; other++) {
            g_hash_table_add(later, (gpointer)ledger_cell(ledger, row, other));
        }
    }
    bool found = false;
    for (int row = ledger->first; row < ledger->rows; row++) {
        found |= g_hash_table_contains(later, ledger_cell(ledger, row, column));
    }
    return found;
}

/* Without a header: words that are nearly all different, and that are no answers. */
static bool looks_like_names(const Ledger *ledger, int column)
{
    return column < ledger->columns - 1 && ledger_mostly(ledger, column, cell_is_word) &&
           !comes_up_later(ledger, column) &&
           4 * count_different(ledger, column) > 3 * (ledger->rows - ledger->first);
}

Who roster_find(const Ledger *ledger, const bool *is_answer)
{
    Who roster = {-1, -1, -1, -1};
    int first_other = -1;
    for (int column = ledger->columns - 1; column >= 0; column--) {
        const char *heading = ledger_heading(ledger, column);
        if ((is_answer != NULL && is_answer[column]) || strchr(heading, '[') != NULL ||
            (ledger_count(ledger, column, cell_is_filled) == 0 &&
             !heading_is(heading, HEADING_TIME))) {
            continue;
        }
        const bool words = ledger_mostly(ledger, column, cell_is_word);
        if (heading_is(heading, HEADING_TIME) ||
            (column < 3 && ledger_mostly(ledger, column, phrase_is_time) &&
             count_different(ledger, column) > 1 &&
             strlen(ledger_cell(ledger, ledger->first, column)) > strlen("2000-01-01"))) {
            roster.time = column;
        } else if (ledger_mostly(ledger, column, phrase_is_email)) {
            roster.key = column;
        } else if (roster_is_number_column(ledger, column)) {
            roster.key = roster.key < 0 || !ledger_mostly(ledger, roster.key, phrase_is_email)
                             ? column
                             : roster.key;
        } else if (words && matches("(last|family) ?_?name|surname|nachname", heading)) {
            roster.surname = column;
        } else if (words && (heading_has_word(heading, HEADING_NAME) ||
                             heading_is(heading, HEADING_PERSON) ||
                             heading_is(heading, HEADING_PUPIL) || matches("name$", heading))) {
            roster.name = column;
        } else if (words || column == 0) {
            first_other = column;
        }
    }
    if (roster.name < 0 && roster.surname >= 0) {
        roster.name = roster.surname;
        roster.surname = -1;
    }
    if (roster.name < 0 && first_other >= 0) {
        const bool numbered = !ledger_mostly(ledger, first_other, cell_is_word);
        const bool next_is_name = (is_answer == NULL || !is_answer[first_other + 1]) &&
                                  looks_like_names(ledger, first_other + 1);
        const bool answers_follow_key = ledger->first == 0 && roster.key >= 0 &&
                                        roster.key < first_other &&
                                        !looks_like_names(ledger, first_other);
        roster.name = answers_follow_key ? roster.key : first_other + (numbered && next_is_name);
        roster.key = roster.key < 0 && numbered && next_is_name ? first_other : roster.key;
        roster.surname = !numbered && next_is_name && ledger->first == 0 &&
                                 ledger->rows >= FEWEST_TELLING_ROWS &&
                                 ledger->columns > first_other + 3
                             ? first_other + 1
                             : -1;
    }
    roster.name = roster.name >= 0 ? roster.name : roster.key;
    return roster;
}

char *roster_name(const Ledger *ledger, Who roster, int row)
{
    g_autofree char *both = g_strjoin(" ", ledger_cell(ledger, row, roster.name),
                                      ledger_cell(ledger, row, roster.surname), NULL);
    const char *name = *g_strstrip(both) != '\0' ? both : ledger_cell(ledger, row, roster.key);
    return *name != '\0' ? label_new(name) : g_strdup_printf("%d", row - ledger->first + 1);
}

/* Only a date with its year first can be ordered without knowing the country. */
static bool is_earlier(const char *one, const char *other)
{
    static const char PATTERN[] = "^\\d{4}([-/.]\\d\\d){2}[ T]\\d\\d:\\d\\d(:\\d\\d)?$";
    return g_regex_match_simple(PATTERN, one, 0, 0) && g_regex_match_simple(PATTERN, other, 0, 0) &&
           strcmp(one, other) < 0;
}

void roster_keep_latest(const Reader *reader, Ledger *ledger, Who roster)
{
    g_autoptr(GHashTable) latest = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autofree bool *earlier = g_new0(bool, ledger->rows);
    /* A form numbers its answers, and not its people. */
    const bool keyed = roster.key >= 0 && (ledger_mostly(ledger, roster.key, cell_is_word) ||
                                           ledger_mostly(ledger, roster.key, is_long_whole));
    for (int row = ledger->first; row < ledger->rows; row++) {
        g_autofree char *name = roster_name(ledger, roster, row);
        const char *own = keyed && *ledger_cell(ledger, row, roster.key) != '\0'
                              ? ledger_cell(ledger, row, roster.key)
                              : name;
        char *key = text_fold(own, false);
        const int before = GPOINTER_TO_INT(g_hash_table_lookup(latest, key)) - 1;
        const bool outdated = before >= 0 && is_earlier(ledger_cell(ledger, row, roster.time),
                                                        ledger_cell(ledger, before, roster.time));
        g_hash_table_insert(latest, key, GINT_TO_POINTER((outdated ? before : row) + 1));
        if (before >= 0) {
            earlier[outdated ? row : before] = true;
            source_add_note(reader->source,
                            "%s answered more than once: line %d counts, and not line %d", name,
                            ledger_line(ledger, outdated ? before : row),
                            ledger_line(ledger, outdated ? row : before));
        }
    }
    for (int row = ledger->rows - 1; row >= ledger->first; row--) {
        if (earlier[row]) {
            ledger_drop_row(ledger, row);
        }
    }
}
