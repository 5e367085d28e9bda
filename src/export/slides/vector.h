/* A PDF or SVG document, made in memory, whose bytes depend only on what is drawn. */
#pragma once

#include "export/drawing.h"

typedef struct Vector Vector;

/* page is PAGE_PDF or PAGE_SVG. title and command may be NULL. */
Vector *vector_new(const Page *page, const char *title, const char *command);
void vector_free(Vector *vector);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Vector, vector_free)

/* An SVG has one page. bookmark, for a PDF's outline, may be NULL. */
void vector_add_page(Vector *vector, const Drawing *drawing, ThemeId theme, const char *bookmark);

/* Ends the document, and returns its bytes or NULL. */
GBytes *vector_finish(Vector *vector, Error *error);
