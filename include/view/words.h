/* A caption: paragraphs between newlines, of which some are items of a list or displayed formulas.
 */
#pragma once

#include "view/canvas.h"

#define WORDS_ITEM "• "
#define WORDS_FORMULA "$$ "

/* A new list for g_strfreev. In a formula, "[a // b]" is a fraction: the list has the text before
 * it, its numerator and its denominator, and so on, and ends with the text after the last. */
char **words_split_formula(const char *formula);

/* Airy words have space between their paragraphs. */
double words_height(Canvas *canvas, const char *words, double width, bool airy);
void words_draw(Canvas *canvas, Rect area, const char *words, bool airy, Colour colour);
