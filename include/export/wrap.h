/* Paragraphs for a terminal of 80 columns. */
#pragma once

#include <stdio.h>

/* Writes the term, then the text, broken at spaces, with each line starting at column `indent`.
 * A no-break space is written as a space. */
void wrap_print(FILE *stream, const char *term, int indent, const char *text);
