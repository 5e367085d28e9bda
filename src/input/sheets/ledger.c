#include "input/sheets/ledger.h"

#include "input/forms.h"
#include "input/sheets/phrases.h"
#include "input/table/sheet.h"
#include "model/text.h"

#include <string.h>

enum {
    LARGEST_TEXT = 4 * MEBIBYTE,
    MOST_COLUMNS = 1000,
    MOST_CELLS = 1 << 20,
    SAMPLE_ROWS = 40,
    SMALL_VOCABULARY = 12
};

bool cell_is_filled(const char *cell)
{
    return cell_kind(cell) != CELL_EMPTY && cell_kind(cell) != CELL_GAP;
}

bool cell_is_number(const char *cell)
{
    return cell_kind(cell) == CELL_NUMBER;
}

bool cell_is_word(const char *cell)
{
    return cell_kind(cell) == CELL_WORD;
}

static LedgerRow *row_at(const Ledger *ledger, int row)
{
    return &g_array_index(ledger->all, LedgerRow, row);
}

const char *ledger_cell(const Ledger *ledger, int row, int column)
{
    const bool inside = row >= 0 && row < ledger->rows && column >= 0 &&
                        (guint)column < row_at(ledger, row)->cells->len;
    return inside ? row_at(ledger, row)->cells->pdata[column] : "";
}

const char *ledger_heading(const Ledger *ledger, int column)
{
    return ledger_cell(ledger, ledger->first - 1, column);
}

int ledger_line(const Ledger *ledger, int row)
{
    return row_at(ledger, row)->line;
}

static GPtrArray *cells_reaching(const Ledger *ledger, int row, int column)
{
    GPtrArray *cells = row_at(ledger, row)->cells;
    while (cells->len <= (guint)column) {
        g_ptr_array_add(cells, g_string_chunk_insert_const(ledger->store, ""));
    }
    return cells;
}

void ledger_set(Ledger *ledger, int row, int column, const char *text)
{
    if (!g_str_equal(text, ledger_cell(ledger, row, column)) ||
        (guint)column >= row_at(ledger, row)->cells->len) {
        cells_reaching(ledger, row, column)->pdata[column] =
            g_string_chunk_insert(ledger->store, text);
        ledger->changed = true;
    }
}

void ledger_drop_row(Ledger *ledger, int row)
{
    g_array_append_val(ledger->gone, row_at(ledger, row)->span);
    g_array_remove_index(ledger->all, (guint)row);
    ledger->rows--;
    ledger->changed = true;
}

void ledger_move_row_to_end(Ledger *ledger, int row)
{
    for (; row < ledger->rows - 1; row++) {
        GPtrArray *cells = row_at(ledger, row)->cells;
        row_at(ledger, row)->cells = row_at(ledger, row + 1)->cells;
        row_at(ledger, row + 1)->cells = cells;
        ledger->changed = true;
    }
}

void ledger_drop_column(Ledger *ledger, int column)
{
    for (int row = 0; row < ledger->rows; row++) {
        if ((guint)column < row_at(ledger, row)->cells->len) {
            g_ptr_array_remove_index(row_at(ledger, row)->cells, (guint)column);
        }
    }
    g_array_remove_index(ledger->file_columns, (guint)column);
    ledger->columns--;
    ledger->changed = true;
}

void ledger_move_column(Ledger *ledger, int from, int to)
{
    for (int row = 0; row < ledger->rows && from != to; row++) {
        GPtrArray *cells = cells_reaching(ledger, row, MAX(from, to));
        g_ptr_array_insert(cells, to, g_ptr_array_remove_index(cells, (guint)from));
        ledger->changed = true;
    }
    const int place = g_array_index(ledger->file_columns, int, from);
    g_array_remove_index(ledger->file_columns, (guint)from);
    g_array_insert_val(ledger->file_columns, (guint)to, place);
}

void ledger_add_column(Ledger *ledger)
{
    const int place = g_array_index(ledger->file_columns, int, ledger->columns - 1);
    g_array_insert_val(ledger->file_columns, (guint)ledger->columns++, place);
}

int ledger_count(const Ledger *ledger, int column, CellTest *test)
{
    int count = 0;
    for (int row = ledger->first; row < ledger->rows; row++) {
        count += cell_is_filled(ledger_cell(ledger, row, column)) &&
                 test(ledger_cell(ledger, row, column));
    }
    return count;
}

bool ledger_mostly(const Ledger *ledger, int column, CellTest *test)
{
    return 2 * ledger_count(ledger, column, test) > ledger_count(ledger, column, cell_is_filled);
}

/* The rows that it parts, and those among them with as many cells as the row before. */
static int fitness(Scanner scanner, char delimiter)
{
    const Dialect dialect = {.delimiter = delimiter};
    g_auto(Row) row = {0};
    int score = 0;
    for (int i = 0, before = 0; i < SAMPLE_ROWS && row_next(&scanner, &dialect, &row);
         i++, before = row.count) {
        score += row.count > 1 && !row.strays ? 2 + (row.count == before) : 0;
    }
    return score;
}

/* The plain reader's choice goes by where the numbers are, and a sheet of words has none. */
static char choose_delimiter(Scanner scanner, char known)
{
    char best = dialect_detect(scanner, known).delimiter;
    const int plain = fitness(scanner, best);
    int most = best == ' ' ? plain / 2 : plain;
    for (const char *candidate = "\t;|,"; *candidate != '\0' && known == '\0'; candidate++) {
        if (fitness(scanner, *candidate) > most) {
            most = fitness(scanner, *candidate);
            best = *candidate;
        }
    }
    return best;
}

static bool is_value(const char *cell)
{
    return cell_is_number(cell) || phrase_is_percentage(cell);
}

/* Of a sheet of words: its first row's cells come up nowhere else, and few others do. */
static bool first_row_stands_apart(const Ledger *ledger)
{
    g_autoptr(GHashTable) words = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int row = 1; row < ledger->rows && g_hash_table_size(words) <= SMALL_VOCABULARY; row++) {
        for (int column = 1; column < ledger->columns; column++) {
            g_hash_table_add(words, text_fold(ledger_cell(ledger, row, column), false));
        }
    }
    bool apart = g_hash_table_size(words) <= SMALL_VOCABULARY && ledger->columns > 2;
    for (int column = 1; column < ledger->columns && apart; column++) {
        g_autofree char *word = text_fold(ledger_cell(ledger, 0, column), false);
        apart = *word != '\0' && !g_hash_table_contains(words, word);
    }
    return apart;
}

/* With `first` at 1. */
static bool has_header(const Ledger *ledger)
{
    const char *corner = ledger_cell(ledger, 0, 0);
    bool has_values = false;
    bool above_values = false;
    bool says_so = false;
    for (int column = 0; column < ledger->columns; column++) {
        const char *cell = ledger_cell(ledger, 0, column);
        has_values |= is_value(cell);
        above_values |= cell_is_word(cell) && !phrase_is_no_link(cell) &&
                        ledger_mostly(ledger, column, is_value);
        says_so |= heading_is(cell, HEADING_TIME) || phrase_guest_wish(cell) != 0 ||
                   ((heading_has_word(cell, HEADING_CHOICE) || phrase_is_rank(cell)) &&
                    cell_is_word(cell) && !ledger_mostly(ledger, column, phrase_is_worded_rank));
    }
    const bool names_the_rows = (*corner == '\0' && ledger_mostly(ledger, 0, cell_is_word)) ||
                                heading_is_corner(corner) || heading_is(corner, HEADING_PUPIL);
    return (names_the_rows && !phrase_is_time(corner)) ||
           (!has_values && (above_values || says_so || first_row_stands_apart(ledger)));
}
static void row_clear_cells(gpointer row)
{
    g_ptr_array_unref(((LedgerRow *)row)->cells);
}

static int filled_cells(const Ledger *ledger, int row)
{
    int count = 0;
    for (int column = 0; column < ledger->columns; column++) {
        count += *ledger_cell(ledger, row, column) != '\0';
    }
    return count;
}

static bool is_empty_column(const Ledger *ledger, int column)
{
    int row = 0;
    while (row < ledger->rows && *ledger_cell(ledger, row, column) == '\0') {
        row++;
    }
    return row == ledger->rows;
}

bool ledger_read(Ledger *ledger, const Reader *reader, Text text)
{
    g_autoptr(GBytes) pasted = reader->delimiter == '\0' && text.end - text.start <= LARGEST_TEXT
                                   ? plain_rows(text)
                                   : NULL;
    if (text.end - text.start > LARGEST_TEXT) {
        return false;
    }
    text = pasted != NULL ? text_of_bytes(pasted) : text;
    Scanner scanner = scanner_new(text);
    const char declared = sheet_declared_delimiter(&scanner);
    const Dialect dialect = {
        choose_delimiter(scanner, reader->delimiter != '\0' ? reader->delimiter : declared),
        .hashed_numbers = true};
    *ledger = (Ledger){text,
                       dialect.delimiter,
                       g_string_chunk_new(MEBIBYTE / 16),
                       g_array_new(FALSE, FALSE, sizeof(LedgerRow)),
                       g_array_new(FALSE, FALSE, sizeof(Text)),
                       .file_columns = g_array_new(FALSE, FALSE, sizeof(int))};
    ledger->pasted = g_steal_pointer(&pasted);
    g_array_set_clear_func(ledger->all, row_clear_cells);
    g_auto(Row) row = {0};
    while (row_next(&scanner, &dialect, &row)) {
        ledger->columns = MAX(ledger->columns, row.width);
        if (row.unclosed || ledger->columns > MOST_COLUMNS ||
            (long)ledger->columns * ledger->rows > MOST_CELLS) {
            return false;
        }
        const LedgerRow kept = {{row.start.at, scanner.at}, row.line, .cells = g_ptr_array_new()};
        for (int column = 0; column < MIN(row.count, MOST_COLUMNS); column++) {
            g_ptr_array_add(kept.cells,
                            g_string_chunk_insert(ledger->store, row_cell(&row, column)));
        }
        g_array_append_val(ledger->all, kept);
        ledger->rows++;
    }
    for (int column = 0; column <= ledger->columns; column++) {
        g_array_append_val(ledger->file_columns, (int){column < ledger->columns ? column : -1});
    }
    for (int titles = 0;
         titles < SAMPLE_ROWS && ledger->rows > 2 && filled_cells(ledger, 0) == 1 &&
         filled_cells(ledger, ledger->rows - 1) > 1 && cell_is_word(ledger_cell(ledger, 0, 0)) &&
         strchr(ledger_cell(ledger, 0, 0), ' ') != NULL;
         titles++) {
        g_array_remove_index(ledger->all, 0);
        ledger->rows--;
    }
    while (ledger->columns > 1 && is_empty_column(ledger, 0)) {
        ledger_drop_column(ledger, 0);
    }
    ledger->changed = false;
    ledger->first = 1;
    ledger->first = reader->labels == LABELS_AUTO
                        ? has_header(ledger)
                        : reader->labels == LABELS_TOP || reader->labels == LABELS_BOTH;
    return ledger->rows > ledger->first && ledger->columns > 1;
}

void ledger_clear(Ledger *ledger)
{
    if (ledger->store != NULL) {
        g_string_chunk_free(ledger->store);
        g_bytes_unref(ledger->pasted);
        g_array_unref(ledger->all);
        g_array_unref(ledger->gone);
        g_array_unref(ledger->file_columns);
    }
    *ledger = (Ledger){0};
}

/* What lies between rows, with the lines of rows that have gone left empty. */
static void append_between(GString *out, const Ledger *ledger, Text between)
{
    for (Scanner scanner = scanner_new(between); scanner.at < scanner.end;) {
        const Text line = scanner_skip_line(&scanner);
        bool gone = false;
        for (guint at = 0; at < ledger->gone->len && !gone; at++) {
            const Text row = g_array_index(ledger->gone, Text, at);
            gone = line.start >= row.start && line.start < row.end;
        }
        g_string_append_c(g_string_append_len(out, line.start, gone ? 0 : line.end - line.start),
                          '\n');
    }
}

GBytes *ledger_text(const Ledger *ledger)
{
    GString *out = g_string_new(NULL);
    const char *done = ledger->text.start;
    for (int row = 0; row < ledger->rows; row++) {
        const LedgerRow *kept = row_at(ledger, row);
        append_between(out, ledger, (Text){done, kept->span.start});
        for (int column = 0; column < MIN((int)kept->cells->len, ledger->columns); column++) {
            g_autoptr(GString) cell = g_string_new(kept->cells->pdata[column]);
            g_string_replace(cell, "\"", "\"\"", 0);
            g_string_append_printf(out, "%.*s\"%s\"", column > 0, &ledger->delimiter, cell->str);
        }
        g_string_append_c(out, '\n');
        done = kept->span.end;
    }
    append_between(out, ledger, (Text){done, ledger->text.end});
    return g_string_free_to_bytes(out);
}

bool ledger_is_list(const Ledger *ledger)
{
    static const Heading PAIRS[][2] = {
        {HEADING_FROM, HEADING_TO}, {HEADING_X, HEADING_Y}, {HEADING_LATITUDE, HEADING_LONGITUDE}};
    bool found = false;
    for (size_t pair = 0; pair < G_N_ELEMENTS(PAIRS); pair++) {
        int first = -1;
        int second = -1;
        for (int column = 0; column < ledger->columns; column++) {
            first =
                heading_has_word(ledger_heading(ledger, column), PAIRS[pair][0]) ? column : first;
            second =
                heading_has_word(ledger_heading(ledger, column), PAIRS[pair][1]) ? column : second;
        }
        found |= first >= 0 && second >= 0 && first != second &&
                 strchr(ledger_heading(ledger, second), '[') == NULL &&
                 !(pair == 1 && *ledger_heading(ledger, 0) == '\0');
    }
    return found;
}
