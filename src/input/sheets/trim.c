/* Rows above and below a table that are no part of it. */
#include "input/sheets/phrases.h"
#include "input/sheets/sheets.h"

static int count_in_row(const Ledger *ledger, int row, CellTest *test)
{
    int count = 0;
    for (int column = 0; column < ledger->columns; column++) {
        count += test(ledger_cell(ledger, row, column));
    }
    return count;
}

/* A heading that changes how the sheet is read. */
static bool is_telling(const char *cell)
{
    return cell_is_word(cell) &&
           (heading_has_word(cell, HEADING_CHOICE) || heading_is(cell, HEADING_TIME) ||
            heading_is(cell, HEADING_PERSONAL_NUMBER) || phrase_is_margin(cell) ||
            heading_is(cell, HEADING_PUPIL));
}

/* Such as "Details,Values,,", which spans groups of the columns named in the row below. */
static bool has_upper_header(const Ledger *ledger)
{
    return ledger->rows > 2 && count_in_row(ledger, 0, cell_is_number) == 0 &&
           count_in_row(ledger, 1, cell_is_number) == 0 &&
           count_in_row(ledger, 0, cell_is_filled) < count_in_row(ledger, 1, cell_is_filled) &&
           count_in_row(ledger, 0, is_telling) < count_in_row(ledger, 1, is_telling) &&
           count_in_row(ledger, 2, phrase_is_worded_rank) *
                   count_in_row(ledger, 1, phrase_is_worded_rank) ==
               0;
}

static bool has_margin_row(const Ledger *ledger, int column)
{
    return ledger_count(ledger, column, phrase_is_margin) > 0;
}

void trim_ledger(const Reader *reader, Ledger *ledger)
{
    if (reader->labels == LABELS_AUTO && has_upper_header(ledger)) {
        ledger_drop_row(ledger, 0);
        ledger->first = 1;
    }
    if (ledger->first == 0 || ledger_is_list(ledger)) {
        return;
    }
    if (ledger->rows > 2 && count_in_row(ledger, 1, cell_is_filled) == 0) {
        ledger_drop_row(ledger, 1);
    }
    /* The plain reader knows those rows too, and says so itself. */
    ledger->changed = false;
    const bool has_margin_column = count_in_row(ledger, 0, phrase_is_margin) > 0;
    if (has_margin_column || has_margin_row(ledger, ledger->columns - 1)) {
        move_names_left(reader, ledger);
    }
    const int last = ledger->rows - 1;
    const bool of_choices = count_in_row(ledger, 0, phrase_is_worded_rank) > 0;
    if (last > 1 && heading_is(ledger_cell(ledger, last, 0), HEADING_TOTAL) &&
        (of_choices || has_margin_row(ledger, 0))) {
        source_add_note(reader->source, "line %d holds totals, and is left out",
                        ledger_line(ledger, last));
        ledger_drop_row(ledger, last);
    }
}
