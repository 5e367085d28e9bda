/* What the words in a header mean, in any case and with units beside them. */
#pragma once

#include "input/table/rows.h"

typedef enum {
    HEADING_LATITUDE,
    HEADING_LONGITUDE,
    HEADING_X,
    HEADING_Y,
    HEADING_Z,
    HEADING_FROM,
    HEADING_TO,
    HEADING_COST,
    HEADING_NAME,
    HEADING_ID,
    HEADING_PERSON,
    HEADING_DETAIL, /* of a person, beside the name */
    HEADING_TOTAL,
    HEADING_SUPPLY,
    HEADING_DEMAND,
    HEADING_PLACES, /* that an option has */
    HEADING_AMOUNT, /* any word for a supply or a demand */
    HEADING_CHOICE,
    HEADING_PUPIL,
    HEADING_TASK,
    HEADING_TOGETHER,
    HEADING_APART,
    HEADING_REMARK,
    HEADING_PERSONAL_NUMBER,
    HEADING_TIME,
} Heading;

enum { COLUMN_ABSENT = -1, COLUMN_AMBIGUOUS = -2 };

/* True if the cell is that heading and no more. */
bool heading_is(const char *cell, Heading heading);

/* True if one of the cell's words, parted also where digits begin, is that heading. */
bool heading_has_word(const char *cell, Heading heading);

/* True for what people write in the corner of a table: "id", "name", "from/to". */
bool heading_is_corner(const char *cell);

/* The column that has the heading, or failing that has it as one word ("start_lat"). Of several
 * names or ids it is the first; of anything else, COLUMN_AMBIGUOUS. */
int headings_find(const Row *header, Heading heading);

bool headings_have_pair(const Row *header, Heading first, Heading second);

/* True if the row has the headings of a list of places or links. */
bool headings_name_a_list(const Row *header);

/* A new string by which names are compared: "St. Louis" and R's "St..Louis" have the same one. */
char *name_key(const char *name);
