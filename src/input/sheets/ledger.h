/* A small sheet held whole, so that its cells can be looked at together, changed, and written out
 * again for the plain readers. */
#pragma once

#include "input/table/headings.h"
#include "input/table/rows.h"

typedef struct {
    Text span; /* in the file, with its line end */
    int line;
    GPtrArray *cells; /* of const char *, in the ledger's store */

} LedgerRow;

/* Declare as `g_auto(Ledger) ledger = {0};`. Titles above the table are not among its rows. */
typedef struct {
    Text text;

    char delimiter;
    GStringChunk *store;
    GArray *all;          /* of LedgerRow: the header, if there is one, then the body */
    GArray *gone;         /* of Text: rows that were taken out */
    GArray *file_columns; /* of int: where each column stood in the file, then -1 */
    int first;            /* the body's first row: 1 below a header, else 0 */
    int rows, columns;
    bool changed;
    GBytes *pasted; /* holds the text, where plain_rows has made it; else NULL */
} Ledger;

/* False where the text is too large for this, or no table. */
bool ledger_read(Ledger *ledger, const Reader *reader, Text text);
void ledger_clear(Ledger *ledger);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Ledger, ledger_clear)

/* "" outside the table. */
const char *ledger_cell(const Ledger *ledger, int row, int column);
const char *ledger_heading(const Ledger *ledger, int column);
int ledger_line(const Ledger *ledger, int row);

void ledger_set(Ledger *ledger, int row, int column, const char *text);
void ledger_drop_row(Ledger *ledger, int row);
void ledger_move_row_to_end(Ledger *ledger, int row);
void ledger_drop_column(Ledger *ledger, int column);
void ledger_move_column(Ledger *ledger, int from, int to);
void ledger_add_column(Ledger *ledger);

/* How many cells of the body's column are filled, and pass the test. Gaps are not filled. */
typedef bool CellTest(const char *cell);
int ledger_count(const Ledger *ledger, int column, CellTest *test);

/* True if more than half of the column's filled cells pass. */
bool ledger_mostly(const Ledger *ledger, int column, CellTest *test);

/* True under the headings of a list of links or places. */
bool ledger_is_list(const Ledger *ledger);

bool cell_is_filled(const char *cell);
bool cell_is_number(const char *cell);
bool cell_is_word(const char *cell);

/* The text with the rows as they now are, each on a line of the file's own. */
GBytes *ledger_text(const Ledger *ledger);
