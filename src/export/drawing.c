#include "export/drawing.h"

#include "export/file.h"
#include "export/gif_file.h"
#include "export/metadata.h"
#include "export/png_file.h"
#include "export/slide.h"
#include "export/vector.h"

#include <string.h>

static GBytes *render_png(const Painter *painter, const Page *page, Provenance provenance,
                          Error *error)
{
    cairo_surface_t *image = slide_image(page, painter, error);
    if (image == NULL) {
        return NULL;
    }
    g_autofree char *command =
        provenance.command == NULL ? NULL : g_utf8_make_valid(provenance.command, -1);
    PngText texts[3] = {{"Software", "fermiscope " PACKAGE_VERSION}};
    int count = 1;
    if (command != NULL) {
        texts[count++] = (PngText){"Command", command};
    }
    if (provenance.shot != NULL) {
        texts[count++] = (PngText){METADATA_KEY, provenance.shot};
    }
    const PngEffort effort = page->one_of_many ? PNG_EFFORT_QUICK : PNG_EFFORT_SMALL;
    GBytes *bytes = png_file_encode(image, texts, count, effort, error);
    cairo_surface_destroy(image);
    return bytes;
}

static GBytes *render_vector(const Painter *painter, const Page *page, const char *command,
                             Error *error)
{
    g_autoptr(Vector) vector = vector_new(page, NULL, command);
    vector_add_page(vector, painter, page->theme, NULL);
    return vector_finish(vector, error);
}

static GBytes *render_text(const Painter *painter, const Page *page)
{
    g_autoptr(CellGrid) grid = cells_new(page->width, page->height, theme_for_terminal(page->theme),
                                         page->glyphs, DEPTH_NONE);
    painter->paint(painter, cells_canvas(grid));
    char *text = cells_text(grid);
    return g_bytes_new_take(text, strlen(text));
}

static GBytes *render_gif(const Painter *painter, const Page *page, Error *error)
{
    g_autoptr(Gif) gif = gif_new(page, error);
    g_autoptr(GBytes) frame = gif == NULL ? NULL : gif_draw(gif, painter, error);
    return frame != NULL && gif_add(gif, frame, 0, error) ? gif_finish(gif, error) : NULL;
}

GBytes *drawing_render(const Painter *painter, const Page *page, Provenance provenance,
                       Error *error)
{
    if (page->anonymous) {
        provenance = (Provenance){0};
    }
    switch (page->format) {
    case PAGE_PDF:
    case PAGE_SVG:
        return render_vector(painter, page, provenance.command, error);
    case PAGE_TXT:
        return render_text(painter, page);
    case PAGE_GIF:
        return render_gif(painter, page, error);
    default:
        return render_png(painter, page, provenance, error);
    }
}

bool drawing_write(const Painter *painter, const Page *page, const char *command, const char *path,
                   Error *error)
{
    g_autoptr(GBytes) bytes =
        drawing_render(painter, page, (Provenance){.command = command}, error);
    return bytes != NULL && file_write_bytes(path, bytes, error);
}
