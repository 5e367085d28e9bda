/* Writes anything that can draw itself on a canvas. The same drawing gives the same bytes. */
#ifndef FERMISCOPE_EXPORT_DRAWING_H
#define FERMISCOPE_EXPORT_DRAWING_H

#include "export/page.h"

/* Embed this as the first member of a struct that holds what to draw; paint casts self back.
 * The canvas arrives erased, and is a grid of cells for PAGE_TXT. */
typedef struct Painter Painter;
struct Painter {
    void (*paint)(const Painter *self, Canvas *canvas);
};

/* What a file says about itself. Either may be NULL. */
typedef struct {
    const char *command; /* that makes it again, quoted for a shell */
    const char *shot;    /* PNG only: from metadata_describe */
} Provenance;

/* The file's bytes, or NULL. A GIF gets one frame. */
GBytes *drawing_render(const Painter *painter, const Page *page, Provenance provenance,
                       Error *error);

/* Renders, and writes the file whole or not at all. command may be NULL. */
bool drawing_write(const Painter *painter, const Page *page, const char *command, const char *path,
                   Error *error);

#endif
