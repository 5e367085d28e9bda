/* Sheets that a plain reading refuses, and whose meaning is clear all the same. */
#include "input/sheets/phrases.h"
#include "input/sheets/sheets.h"
#include "model/text.h"

#include <string.h>

enum { MOST_RATINGS = 12, MAX_LATITUDE = 90, MAX_LONGITUDE = 180 };
static const char PAIR[] =
    "^(?:POINT ?)?[([]?\\s*(-?\\d+(?:\\.\\d+)?)°?\\s*[,; ]\\s*(-?\\d+(?:\\.\\d+)?)°?\\s*[])]?$";

static bool is_name(const char *cell)
{
    return cell_is_word(cell) && !phrase_is_no_link(cell) && !phrase_is_percentage(cell);
}

static bool is_pair(const char *cell)
{
    return cell_is_word(cell) && g_regex_match_simple(PAIR, cell, 0, 0);
}

static void strip_percentages(const Reader *reader, Ledger *ledger)
{
    bool found = false;
    for (int row = ledger->first; row < ledger->rows; row++) {
        for (int column = 0; column < ledger->columns; column++) {
            const char *cell = ledger_cell(ledger, row, column);
            if (phrase_is_percentage(cell)) {
                g_autofree char *number = g_strchomp(g_strndup(cell, strlen(cell) - 1));
                ledger_set(ledger, row, column, number);
                found = true;
            }
        }
    }
    if (found) {
        source_add_note(reader->source, "percentages are read as their numbers: 80%% is 80");
    }
}

/* Only among costs: a column with names may well have one called X. */
static void forbid_marks(const Reader *reader, Ledger *ledger)
{
    int marks = 0;
    for (int column = 0; column < ledger->columns; column++) {
        const bool of_costs = ledger_count(ledger, column, cell_is_number) > 0 &&
                              ledger_count(ledger, column, is_name) == 0;
        for (int row = ledger->first; row < ledger->rows && of_costs; row++) {
            if (phrase_is_no_link(ledger_cell(ledger, row, column)) && row + column > 0) {
                ledger_set(ledger, row, column, "inf");
                marks++;
            }
        }
    }
    if (marks > 0 && ledger->first == 0 && phrase_is_no_link(ledger_cell(ledger, 0, 0)) &&
        ledger_mostly(ledger, 0, cell_is_number)) {
        ledger_set(ledger, 0, 0, "inf");
    }
    if (marks > 0) {
        source_add_note(reader->source, "M and X are read as no link");
    }
}

void move_names_left(const Reader *reader, Ledger *ledger)
{
    const int last = ledger->columns - 1;
    const int rows = ledger->rows - ledger->first;
    bool numbers = last > 2 || last == rows || reader_wants_two_sides(reader);
    for (int column = 0; column < last; column++) {
        numbers &= ledger_count(ledger, column, cell_is_word) == 0;
    }
    /* Three numbers before a name may be an id and a point. */
    if (numbers && ledger_count(ledger, last, is_name) == rows &&
        (last != 3 || rows == 3 || ledger->first > 0 || reader_wants_two_sides(reader))) {
        ledger_move_column(ledger, last, 0);
        if (ledger->first > 0) {
            ledger_set(ledger, 0, 0, "");
        }
        source_add_note(reader->source, "the names are in the last column");
    }
}

static void split_pairs(Reader *reader, Ledger *ledger)
{
    int column = 0;
    while (column < ledger->columns && !ledger_mostly(ledger, column, is_pair)) {
        column++;
    }
    if (column == ledger->columns) {
        return;
    }
    const bool has_header = !is_pair(ledger_cell(ledger, 0, column));
    const char *heading = has_header ? ledger_cell(ledger, 0, column) : "";
    const bool reversed = g_regex_match_simple("l(on|ng).*lat", heading, G_REGEX_CASELESS, 0) ||
                          g_str_has_prefix(ledger_cell(ledger, has_header, column), "POINT");
    bool in_degrees = !heading_has_word(heading, HEADING_X) && !heading_is(heading, HEADING_X);
    bool fractional = false;
    ledger_add_column(ledger);
    ledger_move_column(ledger, ledger->columns - 1, column + 1);
    for (int row = has_header; row < ledger->rows; row++) {
        g_auto(GStrv) parts = g_regex_split_simple(PAIR, ledger_cell(ledger, row, column), 0, 0);
        if (g_strv_length(parts) > 2) {
            ledger_set(ledger, row, column, parts[1 + reversed]);
            ledger_set(ledger, row, column + 1, parts[2 - reversed]);
            in_degrees &= fabs(cell_value(parts[1 + reversed], DECIMAL_POINT)) <= MAX_LATITUDE &&
                          fabs(cell_value(parts[2 - reversed], DECIMAL_POINT)) <= MAX_LONGITUDE;
            fractional |= strchr(parts[1], '.') != NULL;
        }
    }
    in_degrees = reader->format == FORMAT_LATLON ||
                 (in_degrees && fractional && reader->format != FORMAT_PLACES);
    if (has_header) {
        ledger_set(ledger, 0, column, in_degrees ? "latitude" : "x");
        ledger_set(ledger, 0, column + 1, in_degrees ? "longitude" : "y");
    }
    reader->format = in_degrees ? FORMAT_LATLON : FORMAT_PLACES;
    source_add_note(reader->source, "the pairs in column %d are read as %s", column + 1,
                    !in_degrees ? "x, y (--format latlon for degrees)"
                    : reversed  ? "longitude, latitude"
                                : "latitude, longitude (--format places for x, y)");
}

static void price_links(Reader *reader, Ledger *ledger)
{
    const char *left = ledger_cell(ledger, 0, 0);
    const char *right = ledger_cell(ledger, 0, 1);
    const bool alike = strlen(left) > 3 && strlen(left) == strlen(right) &&
                       strncmp(left, right, strlen(left) - 1) == 0 &&
                       strchr("1Aa", left[strlen(left) - 1]) != NULL &&
                       strncmp(ledger_cell(ledger, 1, 0), left, 3) != 0;
    const bool has_header =
        reader->labels == LABELS_TOP ||
        (reader->labels == LABELS_AUTO &&
         (heading_is_corner(left) || heading_is(left, HEADING_PUPIL) ||
          heading_is(right, HEADING_TASK) || heading_is(left, HEADING_TASK) || alike));
    const bool named = ledger_mostly(ledger, 1, is_name) && ledger_mostly(ledger, 0, is_name) &&
                       !g_ascii_isdigit(*ledger_cell(ledger, ledger->rows - 1, 1));
    if (ledger->columns != 2 || ledger->rows < 3 ||
        !(named || reader->format == FORMAT_LINKS ||
          (heading_has_word(left, HEADING_FROM) && heading_has_word(right, HEADING_TO)))) {
        return;
    }
    ledger_add_column(ledger);
    for (int row = 0; row < ledger->rows; row++) {
        ledger_set(ledger, row, 2, row == 0 && has_header ? "cost" : "1");
    }
    reader->format = FORMAT_LINKS;
    source_add_note(reader->source,
                    "the links have no costs, so each costs 1; line %d is read as %s",
                    ledger_line(ledger, 0),
                    has_header ? "the header (--labels none if it is a link)"
                               : "a link (--labels top if it is the header)");
}

static bool refuse_ratings(const Reader *reader, const Ledger *ledger)
{
    const Who roster = roster_find(ledger, NULL);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GString) option = g_string_new(reader->recipe->words);
    int words = 0;
    int filled = 0;
    for (int row = ledger->first; row < ledger->rows && g_hash_table_size(seen) <= MOST_RATINGS;
         row++) {
        for (int column = 0; column < ledger->columns; column++) {
            const char *cell = ledger_cell(ledger, row, column);
            if (column == roster.name || column == roster.key || column == roster.time ||
                !cell_is_filled(cell)) {
                continue;
            }
            filled++;
            words +=
                cell_is_word(cell) &&
                !g_regex_match_simple("^[-$]?[\\d.,:/]+ ?\\w{0,7}$|^[\\d.,:/ -]+$", cell, 0, 0);
            if (cell_is_word(cell) && g_hash_table_add(seen, text_fold(cell, false))) {
                g_string_append_printf(option, "%s%s=%u", option->len > 0 ? ";" : "",
                                       excerpt(cell).text, g_hash_table_size(seen));
            }
        }
    }
    const bool is_list = ledger_is_list(ledger) ||
                         (ledger->columns <= 3 && ledger_count(ledger, 2, cell_is_number) > 0);
    const bool are_ratings = ledger->first > 0 && !is_list && words > 0 &&
                             g_hash_table_size(seen) <= MOST_RATINGS &&
                             (reader->recipe->words != NULL ||
                              (2 * words > filled && words > (int)g_hash_table_size(seen)));
    g_autofree char *quoted = g_shell_quote(option->str);
    return !are_ratings ||
           reader_fail(reader, 0,
                       "%s; say what each costs, with your own numbers (inf forbids): --words %s%s",
                       reader->recipe->words != NULL ? "--words leaves some out"
                                                     : "the cells are ratings in words",
                       quoted,
                       reader->recipe->words != NULL
                           ? ""
                           : ". If they name options, the best first, use --format choices");
}

static void drop_remarks(const Reader *reader, Ledger *ledger)
{
    for (int column = ledger->columns - 1; column > 1; column--) {
        const char *heading = ledger_cell(ledger, 0, column);
        if (heading_has_word(heading, HEADING_REMARK) &&
            !ledger_mostly(ledger, column, cell_is_number)) {
            source_add_note(reader->source, "the column \"%s\" is left out", excerpt(heading).text);
            ledger_drop_column(ledger, column);
        }
    }
}

bool rescue_ledger(Reader *reader, Ledger *ledger)
{
    ledger->changed = false;
    drop_remarks(reader, ledger);
    strip_percentages(reader, ledger);
    forbid_marks(reader, ledger);
    if (reader->format != FORMAT_TABLE) {
        split_pairs(reader, ledger);
        price_links(reader, ledger);
    }
    if (reader->format == FORMAT_AUTO || reader->format == FORMAT_TABLE) {
        move_names_left(reader, ledger);
    }
    return ledger->changed || refuse_ratings(reader, ledger);
}
