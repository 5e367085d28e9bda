/* What a plain reading would take for costs, or miss: ids, places, amounts, words and ranks. */
#include "input/sheets/phrases.h"
#include "input/sheets/sheets.h"
#include "model/kind.h"
#include "model/text.h"

#include <string.h>

static void replace_word(Ledger *ledger, const char *word, const char *cost, int names)
{
    g_autofree char *wanted = text_fold(word, false);
    for (int row = ledger->first; row < ledger->rows; row++) {
        for (int column = 0; column < ledger->columns; column++) {
            g_autofree char *cell = text_fold(ledger_cell(ledger, row, column), false);
            if (column != names && g_str_equal(cell, wanted)) {
                ledger_set(ledger, row, column, cost);
            }
        }
    }
}

static bool apply_words(const Reader *reader, Ledger *ledger, int names)
{
    g_auto(GStrv) entries = g_strsplit(reader->recipe->words, ";", -1);
    for (char **entry = entries; *entry != NULL; entry++) {
        char *equals = strrchr(g_strstrip(*entry), '=');
        if (**entry == '\0') {
            continue;
        }
        if (equals == NULL || *g_strchug(equals + 1) == '\0' ||
            isnan(cell_value(equals + 1, DECIMAL_POINT))) {
            return reader_fail(reader, 0, "--words takes WORD=COST between semicolons, not \"%s\"",
                               excerpt(*entry).text);
        }
        *equals = '\0';
        replace_word(ledger, *entry, equals + 1, names);
    }
    return true;
}

/* True if there were any. */
static bool number_ranks(Ledger *ledger, int names)
{
    bool found = false;
    for (int column = 0; column < ledger->columns; column++) {
        const bool ranks = column != names && ledger_mostly(ledger, column, phrase_is_worded_rank);
        for (int row = ledger->first; row < ledger->rows && ranks; row++) {
            if (phrase_is_worded_rank(ledger_cell(ledger, row, column))) {
                ledger_set(ledger, row, column,
                           number_exact(phrase_rank(ledger_cell(ledger, row, column))).text);
            }
        }
        found |= ranks;
    }
    return found;
}

/* The columns are headed by the very people who have the rows. */
static bool is_about_peers(const Ledger *ledger)
{
    g_autoptr(GHashTable) people = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int row = ledger->first; row < ledger->rows; row++) {
        g_hash_table_add(people, name_key(ledger_cell(ledger, row, 0)));
    }
    int among = 0;
    for (int column = 1; column < ledger->columns; column++) {
        g_autofree char *subject = phrase_subject(ledger_heading(ledger, column));
        g_autofree char *key = name_key(subject);
        among += g_hash_table_contains(people, key);
    }
    return 2 * among >= ledger->columns && ledger_mostly(ledger, 0, cell_is_word);
}

/* Leaves the names, first, and the answers. Of a sheet that is no form it drops only the ids. */
static void keep_answers(const Reader *reader, Ledger *ledger, Who roster, bool is_form)
{
    int bracketed = 0;
    for (int column = 0; column < ledger->columns; column++) {
        bracketed += g_str_has_suffix(ledger_heading(ledger, column), "]");
    }
    g_autofree bool *unwanted = g_new0(bool, ledger->columns);
    for (int column = 0; column < ledger->columns; column++) {
        const char *heading = ledger_heading(ledger, column);
        const bool numeric = ledger_mostly(ledger, column, cell_is_number);
        const bool is_id =
            column != roster.name && numeric && roster_is_number_column(ledger, column);
        const bool is_answer = phrase_is_margin(heading) ||
                               (bracketed > 1 ? g_str_has_suffix(heading, "]")
                                              : column != roster.time && column != roster.key &&
                                                    column != roster.surname &&
                                                    !heading_has_word(heading, HEADING_REMARK) &&
                                                    !heading_is(heading, HEADING_DETAIL));
        unwanted[column] = is_id || (is_form && column != roster.name && !is_answer);
        if (unwanted[column] && numeric && column != roster.time) {
            source_add_note(reader->source,
                            "column %d%s%s%s is not read as costs (--format table would)",
                            g_array_index(ledger->file_columns, int, column) + 1,
                            *heading != '\0' ? ", \"" : "", excerpt(heading).text,
                            *heading != '\0' ? "\"," : "");
        }
    }
    for (int row = ledger->first; row < ledger->rows && is_form; row++) {
        g_autofree char *name = roster_name(ledger, roster, row);
        ledger_set(ledger, row, roster.name, name);
    }
    for (int column = ledger->columns - 1; column >= 0; column--) {
        if (unwanted[column]) {
            ledger_drop_column(ledger, column);
            roster.name -= column < roster.name;
        }
    }
    if (is_form) {
        ledger_move_column(ledger, roster.name, 0);
    }
}

/* Puts them last, under the two headings that the table's reader knows. */
static void place_margins(const Reader *reader, Ledger *ledger)
{
    int column = ledger->columns - 1;
    int row = ledger->rows - 1;
    while (column > 0 && !(phrase_is_margin(ledger_heading(ledger, column)) &&
                           ledger_mostly(ledger, column, cell_is_number))) {
        column--;
    }
    while (row >= ledger->first && !phrase_is_margin(ledger_cell(ledger, row, 0))) {
        row--;
    }
    const char *of_column = column > 0 ? ledger_heading(ledger, column) : NULL;
    const char *of_row = row >= ledger->first ? ledger_cell(ledger, row, 0) : NULL;
    /* What heads both a row and a column is an agent's name. */
    if (g_strcmp0(of_column, of_row) == 0) {
        return;
    }
    Source *source = reader->source;
    if (of_column != NULL && of_row != NULL) {
        const bool as_released = heading_is(of_column, HEADING_SUPPLY) &&
                                 heading_is(of_row, HEADING_DEMAND) &&
                                 column == ledger->columns - 1 && row == ledger->rows - 1;
        source->natural_kind = as_released ? &assignment_kind : &transport_kind;
        source->wishes.people = PEOPLE_NONE;
    } else if (heading_is(of_column != NULL ? of_column : of_row, HEADING_PLACES)) {
        source->natural_kind = &assignment_kind;
        source->wishes.people = of_column != NULL ? PEOPLE_COLUMNS : PEOPLE_ROWS;
    }
    if (of_row != NULL) {
        ledger_set(ledger, row, 0, heading_is(of_row, HEADING_DEMAND) ? of_row : "demand");
        ledger_move_row_to_end(ledger, row);
    }
    if (of_column != NULL) {
        ledger_set(ledger, 0, column, heading_is(of_column, HEADING_SUPPLY) ? of_column : "supply");
        ledger_move_column(ledger, column, ledger->columns - 1);
    }
    if (of_column != NULL && of_row != NULL) {
        ledger_set(ledger, ledger->rows - 1, ledger->columns - 1, "");
    }
}
/* A list of person, option and rank. */
static bool is_long_form(const Ledger *ledger)
{
    return ledger->columns == 3 && heading_is(ledger_heading(ledger, 2), HEADING_CHOICE) &&
           ledger_mostly(ledger, 2, cell_is_number) &&
           !heading_has_word(ledger_heading(ledger, 1), HEADING_CHOICE) &&
           (heading_is(ledger_heading(ledger, 0), HEADING_PUPIL) ||
            heading_has_word(ledger_heading(ledger, 1), HEADING_TASK));
}

/* Of a square table with names in its first column and no headings. */
static bool is_symmetric(const Ledger *ledger)
{
    bool symmetric = true;
    for (int i = 0; symmetric && i < ledger->rows; i++) {
        for (int j = 0; symmetric && j < i; j++) {
            symmetric = g_str_equal(ledger_cell(ledger, i, j + 1), ledger_cell(ledger, j, i + 1));
        }
    }
    return symmetric;
}

bool tidy_ledger(Reader *reader, Ledger *ledger)
{
    Source *source = reader->source;
    const Who roster = roster_find(ledger, NULL);
    const int names =
        roster.name >= 0 && ledger_mostly(ledger, roster.name, cell_is_word) ? roster.name : -1;
    if (reader->recipe->no_link != NULL && cell_is_word(reader->recipe->no_link)) {
        replace_word(ledger, reader->recipe->no_link, "inf", -1);
    }
    if (reader->recipe->words != NULL &&
        !apply_words(reader, ledger, ledger->first > 0 ? names : -1)) {
        return false;
    }
    if (reader_is_plain(reader) || reader->format != FORMAT_AUTO || ledger_is_list(ledger)) {
        return true;
    }
    if (is_long_form(ledger)) {
        reader->format = FORMAT_LINKS;
        source->natural_kind = &assignment_kind;
        source->wishes.people = PEOPLE_ROWS;
        return true;
    }
    const bool worded = number_ranks(ledger, names) || reader->recipe->words != NULL;
    const bool is_form = ledger->first > 0 && roster.name >= 0 &&
                         (roster.time >= 0 ||
                          (roster.key >= 0 && ledger_mostly(ledger, roster.key, phrase_is_email)));
    if (roster.name < 0 || (ledger->columns <= 3 && !ledger_mostly(ledger, 1, cell_is_number))) {
        return true;
    }
    if (is_form) {
        roster_keep_latest(reader, ledger, roster);
    }
    if (names < 0 && roster.name == 0 && roster_is_number_column(ledger, 0) &&
        reader->labels == LABELS_AUTO && ledger->columns > 3) {
        reader->labels = ledger->first > 0 ? LABELS_BOTH : LABELS_LEFT;
        source_add_note(source,
                        "the first column is read as ids (--format table reads it as costs)");
    }
    const int columns = ledger->columns;
    keep_answers(reader, ledger, roster, is_form);
    /* With its ids the table was not square, so its columns are not its rows over again. */
    if (ledger->first == 0 && ledger->columns < columns && ledger->columns == ledger->rows + 1 &&
        !is_symmetric(ledger)) {
        source->natural_kind = &assignment_kind;
    }
    const bool of_pupils = heading_has_word(ledger_heading(ledger, 0), HEADING_PUPIL);
    if (ledger->first > 0 && (is_form || worded || of_pupils) && !is_about_peers(ledger) &&
        recipe_kind_or(reader->recipe, &assignment_kind) == &assignment_kind) {
        source->natural_kind = &assignment_kind;
        source->wishes.people = PEOPLE_ROWS;
    }
    if (ledger->first > 0) {
        place_margins(reader, ledger);
    }
    return true;
}
