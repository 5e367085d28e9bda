/* Text by lines and words, whatever its line ends. */
#pragma once

#include "input/reader.h"

/* A place in a text. Copy it to come back later. */
typedef struct {
    const char *at, *end;
    int line; /* from 1 */
} Scanner;

/* Longer words and lines are cut short. */
typedef struct {
    char text[512];
    int line;
} Word;

Text text_of_bytes(GBytes *bytes);
Scanner scanner_new(Text text);

static inline bool is_line_end(char c)
{
    return c == '\n' || c == '\r';
}

bool scanner_at_line_end(const Scanner *scanner);

/* Moves to the start of the next line, and returns what it passed, without the line end. */
Text scanner_skip_line(Scanner *scanner);

/* The rest of this line, trimmed; moves to the next one. False at the end of the text. */
bool scanner_line(Scanner *scanner, Word *line);

/* The next word, on this line or a later one, leaving out comments from # to the end of a line.
 * False at the end of the text. */
bool scanner_word(Scanner *scanner, Word *word);

/* Splits "key: value" in place, and returns the value; NULL where there is no colon. */
char *split_key(char *line);
