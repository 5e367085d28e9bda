/* Rows of from, to and cost. A link that is not listed is forbidden. */
#include "input/forms.h"
#include "input/table/headings.h"

#include "model/kind.h"
#include "model/text.h"

#include <math.h>
#include <string.h>

/* Beyond this many agents, links are kept as a list unless they fill this share of a table. */
enum { MOST_ALWAYS_TABLED = 1000 };
static const double LEAST_TABLED_SHARE = 0.1;

typedef struct {
    int from, to, cost;
    int count;
} Columns;

/* The agents of one side, in the order in which they get their numbers. */
typedef struct {
    GPtrArray *names;
    GHashTable *numbers; /* name -> index + 1 */
} Roster;

static Roster roster_new(void)
{
    return (Roster){g_ptr_array_new_with_free_func(g_free),
                    g_hash_table_new(g_str_hash, g_str_equal)};
}

static void roster_clear(Roster *roster)
{
    g_hash_table_unref(roster->numbers);
    g_ptr_array_unref(roster->names);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Roster, roster_clear)

/* The agent's index; a new name is added. "7" and "7.0" are the same agent. */
static int roster_index(Roster *roster, const char *cell)
{
    int number = GPOINTER_TO_INT(g_hash_table_lookup(roster->numbers, cell));
    if (number > 0) {
        return number - 1;
    }
    double id = 0;
    const bool respelled = number_parse(cell, &id) && is_count(id) && strchr(cell, '.') != NULL;
    g_autofree char *name = respelled ? g_strdup(number_exact(id).text) : label_new(cell);
    number = GPOINTER_TO_INT(g_hash_table_lookup(roster->numbers, name));
    if (number == 0) {
        number = (int)roster->names->len + 1;
        g_hash_table_insert(roster->numbers, name, GINT_TO_POINTER(number));
        g_ptr_array_add(roster->names, g_steal_pointer(&name));
    }
    return number - 1;
}

static int compare_ids(const void *a, const void *b)
{
    const double first = cell_value(*(char *const *)a, DECIMAL_POINT);
    const double second = cell_value(*(char *const *)b, DECIMAL_POINT);
    return (first > second) - (first < second);
}

/* Sorts numeric ids. Returns new labels, or NULL where the ids are just 1 to N. */
static char **roster_finish(Roster *roster)
{
    GPtrArray *names = roster->names;
    bool numeric = true;
    for (guint i = 0; i < names->len; i++) {
        numeric &= is_count(cell_value(names->pdata[i], DECIMAL_POINT));
    }
    if (numeric) {
        g_ptr_array_sort(names, compare_ids);
    }
    bool plain = numeric;
    char **labels = g_new0(char *, names->len + 1);
    for (guint i = 0; i < names->len; i++) {
        labels[i] = g_strdup(names->pdata[i]);
        plain &= cell_value(labels[i], DECIMAL_POINT) == i + 1;
        g_hash_table_insert(roster->numbers, names->pdata[i], GUINT_TO_POINTER(i + 1));
    }
    if (plain) {
        g_clear_pointer(&labels, g_strfreev);
    }
    return labels;
}

/* The one column of numbers beside the two ends, or the one that is headed as a cost. */
static int find_cost(const Sheet *sheet, const Columns *columns)
{
    const int shift = sheet_header_shift(sheet);
    const int headed = headings_find(&sheet->header, HEADING_COST);
    if (headed >= 0 && headed + shift != columns->from && headed + shift != columns->to) {
        return headed + shift;
    }
    int found = COLUMN_ABSENT;
    for (int column = shift; column < sheet->width && found != COLUMN_AMBIGUOUS; column++) {
        const char *heading = row_cell(&sheet->header, column - shift);
        const bool is_index =
            sheet->header.width > 0 && (*heading == '\0' || heading_is(heading, HEADING_ID));
        if (column != columns->from && column != columns->to &&
            (sheet->width == 3 || (!is_index && sheet_column_is(sheet, column, CELL_NUMBER)))) {
            found = found == COLUMN_ABSENT ? column : COLUMN_AMBIGUOUS;
        }
    }
    return found;
}

static bool find_columns(const Reader *reader, const Sheet *sheet, Columns *columns)
{
    const Row *header = &sheet->header;
    const int shift = sheet_header_shift(sheet);
    const int line = header->width > 0 ? header->line : sheet->body.line;
    *columns = (Columns){
        .from = shift, .to = shift + 1, .count = header->width > 0 ? header->count + shift : 3};
    if (header->width == 4 && *row_cell(header, 0) == '\0') {
        columns->from++; /* past the row numbers */
        columns->to++;
    }
    if (sheet->width > PROBLEM_MAX_TABLE) {
        return reader_fail(reader, line, "too many columns for a list of links");
    }
    if (headings_have_pair(header, HEADING_FROM, HEADING_TO)) {
        const int from = headings_find(header, HEADING_FROM);
        const int to = headings_find(header, HEADING_TO);
        if (from < 0 || to < 0) {
            return reader_fail(reader, line,
                               "several columns could be a link's ends; head two of "
                               "them just from and to");
        }
        columns->from = from + shift;
        columns->to = to + shift;
    }
    columns->cost = header->width > 0 || sheet->width < 3 ? find_cost(sheet, columns) : 2;
    return columns->cost >= 0 ||
           reader_fail(reader, line, "%s; a list of links has the columns from, to and cost",
                       columns->cost == COLUMN_ABSENT ? "no column holds costs"
                                                      : "several columns could be the cost");
}

static bool is_totals(const Row *row, const Columns *columns)
{
    return (*row_cell(row, columns->to) == '\0' || *row_cell(row, columns->from) == '\0' ||
            cell_kind(row_cell(row, columns->to)) == CELL_NUMBER) &&
           heading_is(row_cell(row, 0), HEADING_TOTAL);
}

/* Such as "-,-,-" below the header, for columns that have no unit. */
static bool is_placeholder(const Row *row)
{
    return row_count_kind(row, CELL_GAP) + row_count_kind(row, CELL_EMPTY) == row->width;
}

/* A dash names nobody, but "NA" may be North America. */
static bool is_nameless(const char *end)
{
    return *end == '\0' || (cell_kind(end) == CELL_GAP && !g_ascii_isalpha(*end));
}

static bool enrol(const Reader *reader, const Sheet *sheet, const Columns *columns, Roster *from,
                  Roster *to)
{
    g_auto(Row) row = {0};
    for (Scanner scanner = sheet->body; row_next(&scanner, &sheet->dialect, &row);) {
        if (is_placeholder(&row)) {
            continue;
        }
        if (is_totals(&row, columns)) {
            source_add_note(reader->source, "skipped the totals on line %d", row.line);
            continue;
        }
        if (!sheet_check_row(reader, sheet, &row, columns->count)) {
            return false;
        }
        if (is_nameless(row_cell(&row, columns->from)) ||
            is_nameless(row_cell(&row, columns->to))) {
            return reader_fail(reader, row.line, "one end of this link is missing");
        }
        if (row.count <= columns->cost) {
            return reader_fail(reader, row.line, "this link has no cost; inf forbids it");
        }
        roster_index(from, row_cell(&row, columns->from));
        roster_index(to, row_cell(&row, columns->to));
        if (!reader_check_listed_agents(reader, row.line, MAX(from->names->len, to->names->len))) {
            return false;
        }
    }
    return true;
}

static bool fill(const Reader *reader, const Sheet *sheet, const Columns *columns, Roster *from,
                 Roster *to)
{
    Decimal decimal = DECIMAL_POINT;
    if (!sheet_decimal(reader, sheet, columns->cost, columns->cost, &decimal)) {
        return false;
    }
    GArray *listed = reader->source->listed = g_array_new(FALSE, FALSE, sizeof(ListedCost));
    g_auto(Row) row = {0};
    for (Scanner scanner = sheet->body; row_next(&scanner, &sheet->dialect, &row);) {
        if (is_placeholder(&row) || is_totals(&row, columns)) {
            continue;
        }
        const double cost = cell_value(row_cell(&row, columns->cost), decimal);
        if (isnan(cost)) {
            return fail_not_a_number(reader, row.line, columns->cost,
                                     row_cell(&row, columns->cost));
        }
        const ListedCost cell = {roster_index(from, row_cell(&row, columns->from)),
                                 roster_index(to, row_cell(&row, columns->to)), cost, row.line};
        g_array_append_val(listed, cell);
    }
    return reader_sort_listed(reader, (char *const *)from->names->pdata,
                              (char *const *)to->names->pdata);
}

/* Returns how many links are allowed. */
static long count_allowed(const GArray *listed, bool both_ways)
{
    long count = 0;
    for (guint at = 0; at < listed->len; at++) {
        const ListedCost *cell = &g_array_index(listed, ListedCost, at);
        const ListedCost back = {.row = cell->column, .column = cell->row};
        count += isfinite(cell->cost) && (!both_ways || cell->row <= cell->column ||
                                          bsearch(&back, listed->data, listed->len, sizeof back,
                                                  listed_cost_compare) == NULL);
    }
    return count;
}

static bool make_table(const Reader *reader, bool both_ways)
{
    Table *table = &reader->source->table;
    g_autoptr(GArray) listed = g_steal_pointer(&reader->source->listed);
    if (!reader_allocate_table(reader, table, table->rows, table->columns)) {
        return false;
    }
    const ListedCost *cells = (const ListedCost *)listed->data;
    for (guint at = 0; both_ways && at < listed->len; at++) {
        *table_cell(table, cells[at].column, cells[at].row) = cells[at].cost;
    }
    for (guint at = 0; at < listed->len; at++) {
        *table_cell(table, cells[at].row, cells[at].column) = cells[at].cost;
    }
    return true;
}

/* Under headings such as "worker" and "task", no name is found in both columns. */
static bool has_two_sides(const Reader *reader, const Sheet *sheet, const Columns *columns)
{
    const Row *header = &sheet->header;
    if (header->width == 0 || headings_have_pair(header, HEADING_FROM, HEADING_TO) ||
        !sheet_column_is(sheet, columns->from, CELL_WORD) ||
        recipe_kind_or(reader->recipe, &assignment_kind) != &assignment_kind) {
        return false;
    }
    g_auto(Roster) from = roster_new();
    g_auto(Roster) all = roster_new();
    g_auto(Roster) to = roster_new();
    g_auto(Row) row = {0};
    for (Scanner scanner = sheet->body; row_next(&scanner, &sheet->dialect, &row);) {
        roster_index(&from, row_cell(&row, columns->from));
        roster_index(&all, row_cell(&row, columns->from));
        roster_index(&to, row_cell(&row, columns->to));
        roster_index(&all, row_cell(&row, columns->to));
        if (all.names->len != from.names->len + to.names->len ||
            all.names->len > 2 * PROBLEM_MAX_PLACES) {
            return false;
        }
    }
    return true;
}

/* A first link with a word for its cost looks like a header, but its ends come up again. */
static bool check_header(const Reader *reader, const Sheet *sheet, const Columns *columns,
                         const Roster *from, const Roster *to)
{
    const Row *header = &sheet->header;
    const bool is_link = header->width == 3 && !headings_name_a_list(header) &&
                         (g_hash_table_contains(from->numbers, row_cell(header, columns->from)) ||
                          g_hash_table_contains(to->numbers, row_cell(header, columns->to)));
    return !is_link || sheet_header_shift(sheet) > 0 ||
           fail_not_a_number(reader, header->line, columns->cost, row_cell(header, columns->cost));
}

bool settle_links(const Reader *reader, bool two_sides)
{
    const Table *table = &reader->source->table;
    const ProblemKind *kind = recipe_kind(reader->recipe);
    /* A guest's wish says nothing about the other guest's. */
    const bool both_ways = !two_sides && !kind->one_way && !reader->recipe->directed;
    const long count = count_allowed(reader->source->listed, both_ways);
    const int side = MAX(table->rows, table->columns);
    const bool sparse =
        side > PROBLEM_MAX_TABLE ||
        (side > MOST_ALWAYS_TABLED && count < LEAST_TABLED_SHARE * table->rows * table->columns);
    if (!(sparse && kind->takes_list && !reader->recipe->directed) &&
        !make_table(reader, both_ways)) {
        return false;
    }
    if (two_sides) {
        reader->source->natural_kind = &assignment_kind;
        reader_understood(reader, "a list of %ld link%s from %d rows to %d columns", count,
                          plural(count), table->rows, table->columns);
    } else {
        reader_understood(reader, "a list of %ld link%s among %d agents", count, plural(count),
                          table->rows);
    }
    return true;
}

bool read_link_list(const Reader *reader, const Sheet *sheet)
{
    Columns columns;
    if (!find_columns(reader, sheet, &columns)) {
        return false;
    }
    const bool two_sides = reader_has_two_sides(reader) || has_two_sides(reader, sheet, &columns);
    g_auto(Roster) from = roster_new();
    g_auto(Roster) others = roster_new();
    Roster *to = two_sides ? &others : &from;
    if (!enrol(reader, sheet, &columns, &from, to) ||
        !check_header(reader, sheet, &columns, &from, to)) {
        return false;
    }
    if (reader->probing) {
        return true;
    }
    if (!two_sides && sheet->agents > 0 && sheet->agents != (int)from.names->len) {
        return reader_fail(reader, 0, "the first line says %d agents, but the links name %u",
                           sheet->agents, from.names->len);
    }
    Table *table = &reader->source->table;
    table->row_labels = roster_finish(&from);
    table->column_labels = two_sides ? roster_finish(to) : NULL;
    table->rows = (int)from.names->len;
    table->columns = (int)to->names->len;
    if (!fill(reader, sheet, &columns, &from, to)) {
        return false;
    }
    return settle_links(reader, two_sides);
}
