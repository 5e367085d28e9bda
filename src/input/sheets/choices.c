/* Ranked choices: a row for each person, whose cells name options, the best first. */
#include "input/sheets/phrases.h"
#include "input/sheets/sheets.h"
#include "model/kind.h"
#include "model/text.h"

#include <string.h>

static const double MOSTLY = 0.7;
static const double LEAST_SHARED = 0.25; /* of all mentions, those that repeat an earlier one */
static const double BY_CHANCE = 1e-4;

typedef struct {
    GArray *columns; /* of int, the best first */
    bool *is_answer;
    bool in_lists; /* the one column holds all choices, between semicolons or commas */
    Who roster;
} Layout;

static void layout_clear(Layout *layout)
{
    g_array_unref(layout->columns);
    g_free(layout->is_answer);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Layout, layout_clear)

static bool is_choice(const char *cell)
{
    return cell_is_filled(cell) && g_ascii_strcasecmp(cell, "none") != 0 &&
           g_ascii_strcasecmp(cell, "no preference") != 0;
}

static bool is_list(const char *cell)
{
    return strpbrk(cell, ";,>") != NULL;
}

static bool is_quantity(const char *cell)
{
    return g_ascii_isdigit(*cell) || *cell == '$' || *cell == '-' || phrase_is_worded_rank(cell);
}

/* A new key for comparing options: "Lasers" is "lasers ", and "3" is "3.0". */
static char *option_key(const char *cell)
{
    const double number = cell_value(cell, DECIMAL_POINT);
    g_autofree char *label = label_new(cell);
    return is_count(number) ? g_strdup(number_exact(number).text) : phrase_key(label, false);
}

/* A new list of the row's cells by rank, some of which may be empty. */
static char **choices_of(const Ledger *ledger, const Layout *layout, int row)
{
    if (layout->in_lists) {
        const char *cell = ledger_cell(ledger, row, g_array_index(layout->columns, int, 0));
        return g_regex_split_simple(strchr(cell, ';') != NULL ? "\\s*;\\s*" : "\\s*[,>]\\s*", cell,
                                    0, 0);
    }
    char **cells = g_new0(char *, layout->columns->len + 1);
    for (guint at = 0; at < layout->columns->len; at++) {
        cells[at] = g_strdup(ledger_cell(ledger, row, g_array_index(layout->columns, int, at)));
    }
    return cells;
}

typedef struct {
    int mentions, numbers, wholes, quantities, options;
    int rows, tidy_rows; /* the second name nothing twice */
    int longest, shortest;
    double largest;
    double chance; /* that random cells would give rows so tidy */
} Survey;

static Survey survey_of(const Ledger *ledger, const Layout *layout)
{
    Survey survey = {.shortest = G_MAXINT, .chance = 1};
    g_autoptr(GHashTable) last_rows = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int row = ledger->first; row < ledger->rows; row++) {
        g_auto(GStrv) cells = choices_of(ledger, layout, row);
        bool tidy = true;
        int count = 0;
        for (char **cell = cells; *cell != NULL; cell++) {
            if (!is_choice(*cell)) {
                continue;
            }
            char *key = option_key(*cell);
            tidy &= GPOINTER_TO_INT(g_hash_table_lookup(last_rows, key)) != row + 1;
            g_hash_table_insert(last_rows, key, GINT_TO_POINTER(row + 1));
            const double number = cell_value(*cell, DECIMAL_POINT);
            survey.numbers += cell_is_number(*cell);
            survey.wholes += is_count(number);
            survey.quantities += is_quantity(*cell);
            survey.largest = fmax(survey.largest, number);
            count++;
        }
        survey.mentions += count;
        survey.rows++;
        survey.tidy_rows += tidy;
        survey.longest = MAX(survey.longest, count);
        survey.shortest = MIN(survey.shortest, count);
    }
    survey.options = (int)g_hash_table_size(last_rows);
    for (int taken = 1; taken < survey.shortest && survey.options > 0; taken++) {
        survey.chance *= pow(fmax(1 - (double)taken / survey.options, 0), survey.rows);
    }
    return survey;
}

typedef enum { NO_CHOICE, MAY_BE_CHOICE, IS_CHOICE } Evidence;

static Evidence heading_evidence(const Ledger *ledger, int column)
{
    g_autofree char *subject = phrase_subject(ledger_heading(ledger, column));
    if (heading_has_word(subject, HEADING_REMARK) || cell_kind(subject) == CELL_GAP ||

        g_regex_match_simple("^first ?_?name", subject, G_REGEX_CASELESS, 0) ||
        ledger_mostly(ledger, column, phrase_is_worded_rank)) {
        return NO_CHOICE;
    }
    const bool ranked = phrase_rank(subject) >= 0;
    if (phrase_is_worded_rank(subject) ||
        (heading_has_word(subject, HEADING_CHOICE) &&
         (ranked || ledger_mostly(ledger, column, cell_is_word)))) {
        return IS_CHOICE;
    }
    return ranked && column > 0 && !ledger_mostly(ledger, column, cell_is_number) ? MAY_BE_CHOICE
                                                                                  : NO_CHOICE;
}
static int heading_rank(const Ledger *ledger, int column)
{
    g_autofree char *subject = phrase_subject(ledger_heading(ledger, column));
    return phrase_rank(subject);
}

static int by_heading_rank(gconstpointer a, gconstpointer b, gpointer ledger)
{
    return heading_rank(ledger, *(const int *)a) - heading_rank(ledger, *(const int *)b);
}

/* The columns whose headings give the best evidence, which it returns. */
static Evidence find_headed(const Ledger *ledger, Layout *layout)
{
    Evidence best = NO_CHOICE;
    bool any_ranked = false;
    for (int column = 0; column < ledger->columns; column++) {
        best = MAX(best, heading_evidence(ledger, column));
        any_ranked |=
            heading_evidence(ledger, column) == IS_CHOICE && heading_rank(ledger, column) >= 0;
    }
    for (int column = 0; column < ledger->columns && best != NO_CHOICE; column++) {
        layout->is_answer[column] = heading_evidence(ledger, column) == best &&
                                    (!any_ranked || heading_rank(ledger, column) >= 0);
        g_array_append_vals(layout->columns, &column, layout->is_answer[column]);
    }
    g_array_sort_with_data(layout->columns, by_heading_rank, (gpointer)ledger);
    return best;
}

static bool has_other_numbers(const Ledger *ledger, const Layout *layout)
{
    bool found = false;
    for (int column = 1; column < ledger->columns; column++) {
        found |= !layout->is_answer[column] && ledger_mostly(ledger, column, cell_is_number) &&
                 !roster_is_number_column(ledger, column);
    }
    return found;
}

/* Under headings 1, 2, 3, or none, numbers are choices only if a table of costs is unlikely. */
static bool are_bare_choices(const Reader *reader, const Ledger *ledger, const Layout *layout,
                             Survey survey)
{
    if (survey.numbers == 0) {
        return ledger->first == 0 && layout->columns->len > 1 &&
               survey.tidy_rows >= MOSTLY * survey.rows &&
               survey.quantities < MOSTLY * survey.mentions &&
               survey.mentions - survey.options >= LEAST_SHARED * survey.mentions &&
               survey.rows > 2;
    }
    const bool may_be =
        survey.wholes == survey.mentions && survey.tidy_rows == survey.rows && survey.longest > 1 &&
        survey.rows > survey.longest + 1 && survey.largest <= 1.5 * survey.options &&
        survey.options <= 2 * survey.rows &&
        survey.mentions - survey.options >= LEAST_SHARED * survey.mentions &&
        (ledger_mostly(ledger, layout->roster.name, cell_is_word) || survey.chance < BY_CHANCE) &&
        !reader_wants_two_sides(reader);
    const bool sure = may_be && survey.options > survey.longest &&
                      (survey.chance < BY_CHANCE || survey.shortest < survey.longest) &&
                      survey.largest <= survey.options + 1;
    if (may_be) {
        source_add_note(reader->source,
                        sure ? "no row has a number twice, so the numbers are taken as names of "
                               "options (--format table reads them as costs)"
                             : "the numbers are read as costs; if they name options, the best "
                               "first, use --format choices");
    }
    return sure;
}

static bool find_layout(const Reader *reader, const Ledger *ledger, Layout *layout)
{
    const Evidence evidence = ledger->first > 0 ? find_headed(ledger, layout) : NO_CHOICE;
    const bool forced = reader->format == FORMAT_CHOICES;
    layout->roster = roster_find(ledger, layout->is_answer);
    const Who *roster = &layout->roster;
    bool numbered = true;
    for (int column = MAX(MAX(roster->name, roster->surname), MAX(roster->key, roster->time)) + 1;
         column < ledger->columns && evidence == NO_CHOICE; column++) {
        g_array_append_val(layout->columns, column);
        numbered &= ledger->first == 0 || cell_value(ledger_heading(ledger, column),
                                                     DECIMAL_POINT) == layout->columns->len;
    }
    if (layout->columns->len == 0 || !(numbered || forced)) {
        return false;
    }
    layout->in_lists =
        layout->columns->len == 1 &&
        ledger_mostly(ledger, g_array_index(layout->columns, int, 0), is_list) &&
        !ledger_mostly(ledger, g_array_index(layout->columns, int, 0), cell_is_number);
    const Survey survey = survey_of(ledger, layout);
    if (forced || survey.mentions == 0) {
        return survey.mentions > 0;
    }
    if (evidence == NO_CHOICE) {
        return are_bare_choices(reader, ledger, layout, survey);
    }
    const bool alone = layout->columns->len == 1 && !layout->in_lists;
    return survey.tidy_rows >= MOSTLY * survey.rows && survey.wholes == survey.numbers &&
           (evidence == IS_CHOICE
                ? !alone || (survey.numbers == 0 && !has_other_numbers(ledger, layout))
                : !alone && survey.quantities < MOSTLY * survey.mentions &&
                      !has_other_numbers(ledger, layout) && !ledger_is_list(ledger));
}

/* Keys to columns, from 1. */
typedef struct {
    GHashTable *columns;
    GPtrArray *labels;
} Options;

static void options_clear(Options *options)
{
    g_hash_table_unref(options->columns);
    g_ptr_array_unref(options->labels);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, options_clear)

static int option_column(const Options *options, const char *cell)
{
    g_autofree char *key = option_key(cell);
    return GPOINTER_TO_INT(g_hash_table_lookup(options->columns, key)) - 1;
}

static void option_add(Options *options, const char *cell)
{
    if (option_column(options, cell) < 0) {
        g_ptr_array_add(options->labels, cell_is_number(cell) ? option_key(cell) : label_new(cell));
        g_hash_table_insert(options->columns, option_key(cell),
                            GUINT_TO_POINTER(options->labels->len));
    }
}

static Options options_of(char *const *names)
{
    Options options = {g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                       g_ptr_array_new_with_free_func(g_free)};
    for (; names != NULL && *names != NULL; names++) {
        option_add(&options, *names);
    }
    return options;
}

static int by_number(gconstpointer a, gconstpointer b)
{
    const double difference =
        cell_value(*(char *const *)a, DECIMAL_POINT) - cell_value(*(char *const *)b, DECIMAL_POINT);
    return (difference > 0) - (difference < 0);
}

/* As they are first named; numbers by size, with all those that a list of places implies. */
static char **list_options(const Reader *reader, const Ledger *ledger, const Layout *layout,
                           Survey survey)
{
    g_auto(Options) options = options_of(NULL);
    for (int row = ledger->first; row < ledger->rows; row++) {
        g_auto(GStrv) cells = choices_of(ledger, layout, row);
        for (char **cell = cells; *cell != NULL; cell++) {
            if (is_choice(*cell)) {
                option_add(&options, *cell);
            }
        }
    }
    if (survey.wholes == survey.mentions) {
        const int listed = degrees_listed((Counts){0}, reader->recipe->column_degrees);
        const int from = option_column(&options, "0") < 0;
        for (int number = from; number < from + listed && survey.largest < from + listed;
             number++) {
            option_add(&options, number_exact(number).text);
        }
        g_ptr_array_sort(options.labels, by_number);
    }
    g_ptr_array_add(options.labels, NULL);
    return g_strdupv((char **)options.labels->pdata);
}

/* People may also choose among themselves, as room-mates do. */
static bool are_peers(const Reader *reader, char *const *people, char *const *names)
{
    g_auto(Options) known = options_of(people);
    int among = 0;
    for (char *const *name = names; *name != NULL; name++) {
        among += option_column(&known, *name) >= 0 && !cell_is_number(*name);
    }
    return !reader_wants_two_sides(reader) && among > MOSTLY * g_strv_length((char **)names) &&
           known.labels->len == g_strv_length((char **)people);
}

static void fill_ranks(const Reader *reader, const Ledger *ledger, const Layout *layout,
                       char *const *names)
{
    Source *source = reader->source;
    Table *table = &source->table;
    g_auto(Options) options = options_of(names);
    int highest = 1;
    for (int i = 0; i < table->rows; i++) {
        g_auto(GStrv) cells = choices_of(ledger, layout, ledger->first + i);
        for (int rank = 1; cells[rank - 1] != NULL; rank++) {
            const int j =
                is_choice(cells[rank - 1]) ? option_column(&options, cells[rank - 1]) : -1;
            if (j >= 0) {
                *table_cell(table, i, j) = fmin(*table_cell(table, i, j), rank);
                highest = MAX(highest, rank);
            } else if (is_choice(cells[rank - 1])) {
                source_add_note(source, "line %d names \"%s\", who has no row: left out",
                                ledger_line(ledger, ledger->first + i),
                                excerpt(cells[rank - 1]).text);
            }
        }
    }
    source->wishes.last_resort = last_resort_cost(table->rows, highest);
    for (size_t at = 0; at < (size_t)table->rows * table->columns; at++) {
        table->values[at] = fmin(table->values[at], source->wishes.last_resort);
    }
}

/* Among options that go by number, a word is more likely a slip than one more option. */
static void note_stray_words(Source *source, char *const *names, Survey survey)
{
    for (; *names != NULL && survey.numbers >= MOSTLY * survey.mentions; names++) {
        if (!cell_is_number(*names)) {
            source_add_note(source, "\"%s\" is taken as an option, though the others are numbers",
                            excerpt(*names).text);
        }
    }
}

SheetVerdict read_choices(const Reader *reader, Ledger *ledger)
{
    g_auto(Layout) layout = {g_array_new(FALSE, FALSE, sizeof(int)),
                             .is_answer = g_new0(bool, ledger->columns + 1)};
    if (reader->recipe->words != NULL || !find_layout(reader, ledger, &layout)) {
        return reader->format == FORMAT_CHOICES &&
                       !reader_fail(reader, 0,
                                    "expected a row for each person, with a name and then choices")
                   ? SHEET_REFUSED
                   : SHEET_OTHER;
    }
    if (reader->recipe->maximize) {
        reader_fail(
            reader, 0,
            "a choice costs its rank, so --maximize would give everyone their worst; leave it out");
        return SHEET_REFUSED;
    }
    if (layout.roster.name >= 0) {
        roster_keep_latest(reader, ledger, layout.roster);
    }
    Source *source = reader->source;
    Table *table = &source->table;
    const int people = ledger->rows - ledger->first;
    table->row_labels = g_new0(char *, people + 1);
    for (int i = 0; i < people; i++) {
        table->row_labels[i] = roster_name(ledger, layout.roster, ledger->first + i);
    }
    const Survey survey = survey_of(ledger, &layout);
    g_auto(GStrv) names = list_options(reader, ledger, &layout, survey);
    note_stray_words(source, names, survey);
    const bool peers = are_peers(reader, table->row_labels, names);
    if (!reader_allocate_table(reader, table, people, peers ? people : (int)g_strv_length(names))) {
        return SHEET_REFUSED;
    }
    fill_ranks(reader, ledger, &layout, peers ? table->row_labels : names);
    table->column_labels = peers ? NULL : g_steal_pointer(&names);
    source->natural_kind = peers ? &matching_kind : &assignment_kind;
    source->wishes.people = peers ? PEOPLE_NONE : PEOPLE_ROWS;
    reader_understood(reader, "the ranked choices of %d people among %d %s", people, table->columns,
                      peers ? "partners" : "options");
    source_add_note(source,
                    "a choice costs its rank, and one that was not listed %s, as a last resort",
                    number_exact(source->wishes.last_resort).text);
    return SHEET_READ;
}

void offer_options(Source *source, char *const *names)
{
    Table *table = &source->table;
    g_auto(Options) options = options_of(table->column_labels);
    if (options.labels->len != (guint)table->columns) {
        return;
    }
    for (; *names != NULL && options.labels->len < PROBLEM_MAX_TABLE; names++) {
        option_add(&options, *names);
    }
    const int columns = (int)options.labels->len;
    double *values = g_new(double, (size_t)table->rows *columns);
    for (int i = 0; i < table->rows; i++) {
        for (int j = 0; j < columns; j++) {
            values[(size_t)i * columns + j] =
                j < table->columns ? *table_cell(table, i, j) : source->wishes.last_resort;
        }
    }
    g_ptr_array_add(options.labels, NULL);
    g_strfreev(table->column_labels);
    g_free(table->values);
    *table = (Table){table->rows, columns, values, table->row_labels,
                     g_strdupv((char **)options.labels->pdata)};
}
