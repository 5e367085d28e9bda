/* What the parts of the workbook's reader share; ECMA-376 describes the format. */
#pragma once

#include "input/bytes/package.h"

typedef struct {
    char *name, *id;
    char *part; /* NULL unless it is a worksheet */
    bool hidden;
} SheetEntry;

typedef enum { SHOWN_AS_NUMBER, SHOWN_AS_DATE, SHOWN_AS_TIME } Shown;

typedef struct {
    int row, column; /* from 1 */
    guint text;      /* into Workbook.strings */
    bool stored;     /* a number, and not text that looks like one */
} SheetCell;

typedef struct {
    int top, left, bottom, right;
} CellRange;

struct Workbook {
    bool as_stored; /* version 0.1 knew neither formats nor merged cells */
    char *part, *folder, *strings_part, *styles_part;
    GArray *sheets; /* of SheetEntry */
    bool from_1904;
    GHashTable *formats; /* the id of a format of the workbook's own -> Shown + 1 */
    GByteArray *styles;  /* a Shown for each style of cell */
    bool in_cell_styles;

    GString *strings; /* the shared ones and then the cells', each ending in a NUL */
    GArray *offsets;  /* of guint: the shared ones */
    GString *value;   /* of the cell or shared string being read */
    bool collecting;  /* inside an element whose text belongs to value */
    bool phonetic;    /* inside a reading aid, which does not */

    GArray *cells;  /* of SheetCell: those of the sheet that are not empty */
    GArray *merged; /* of CellRange */
    int hidden_lines;
    int row, column; /* of the cell being read */
    char type;       /* the first letter of its t; 'f' for a formula's string */
    Shown shown;
    bool has_formula;
};

/* What a format makes of a number: a built-in one by its id, or any by its code. */
Shown shown_by_id(int id);
Shown shown_by_code(const char *code);

/* A new string, as ISO 8601 has it; NULL for a number that is no day. */
char *serial_text(double serial, Shown shown, bool from_1904);

/* Reads a worksheet into the workbook's cells, in place of the last one's. */
bool worksheet_read(Package *package, Workbook *book, const char *part);
extern const PartHandlers SHARED_STRINGS;

/* True where it has enough numbers, or enough rows of words, for more than a cover note. */
bool worksheet_holds_table(const Workbook *book);

/* NULL, with the reader's error, where it would be too large. */
GBytes *worksheet_text(const Reader *reader, Workbook *book);
