/* Sheets as people bring them: a form's answers, guest lists, tables with margins and marks. */
#pragma once

#include "input/sheets/ledger.h"

/* Reads delimited text as its author most likely meant it, and says what it assumed. */
bool read_sheet(const Reader *reader, Text text);

/* Who is who in a sheet with a row for each person. Columns that are not there are -1. */
typedef struct {
    int name; /* what to call them; with a surname, the first name */
    int surname;
    int key; /* what tells two of one name apart: an address or a number */
    int time;
} Who;

/* Columns for which `is_answer` holds, which may be NULL, are none of these. */
Who roster_find(const Ledger *ledger, const bool *is_answer);

/* A new label. */
char *roster_name(const Ledger *ledger, Who roster, int row);

/* True for a column of ids, telephone numbers and the like. */
bool roster_is_number_column(const Ledger *ledger, int column);

/* Of two rows by one person, drops the earlier. */
void roster_keep_latest(const Reader *reader, Ledger *ledger, Who roster);

/* Takes away what surrounds the table proper, and would hide what kind of sheet it is. */
void trim_ledger(const Reader *reader, Ledger *ledger);

/* Where the names are in the last column, puts them first. */
void move_names_left(const Reader *reader, Ledger *ledger);

typedef enum { SHEET_OTHER, SHEET_READ, SHEET_REFUSED } SheetVerdict;

/* Each fills the source, where the sheet is of its kind. */
SheetVerdict read_guest_list(const Reader *reader, Ledger *ledger);
SheetVerdict read_choices(const Reader *reader, Ledger *ledger);

/* Rewrites what a plain reading would take for costs, and is not. False where --words is wrong. */
bool tidy_ledger(Reader *reader, Ledger *ledger);

/* Rewrites what the plain reading has refused. False, with a better message, for ratings in words.
 */
bool rescue_ledger(Reader *reader, Ledger *ledger);

/* Once a table is read: ranks and their last resort, --no-link, and notes on what is doubtful. */
void review_source(const Reader *reader);

/* Gives a table of ranks more options, which nobody has listed. */
void offer_options(Source *source, char *const *names);

/* More than all people's ranks together, so that it is used only where it must be. */
static inline double last_resort_cost(int people, double highest_rank)
{
    return people * highest_rank + 1;
}
