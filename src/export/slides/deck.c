#include "export/deck.h"

#include "export/file.h"
#include "export/slides/scene_drawing.h"
#include "export/slides/vector.h"

struct Deck {
    Vector *pdf;
};

Deck *deck_new(const Page *page, const char *title)
{
    const Page pdf = {.format = PAGE_PDF, .width = page->width, .height = page->height};
    Deck *deck = g_new(Deck, 1);
    deck->pdf = vector_new(&pdf, title, NULL);
    return deck;
}

void deck_free(Deck *deck)
{
    if (deck != NULL) {
        vector_free(deck->pdf);
        g_free(deck);
    }
}

void deck_add(Deck *deck, const Scene *scene, const char *bookmark)
{
    const SceneDrawing slide = scene_drawing(scene);
    vector_add_page(deck->pdf, &slide.drawing, scene->options->theme, bookmark);
}

bool deck_write(Deck *deck, const char *path, Error *error)
{
    g_autoptr(GBytes) bytes = vector_finish(deck->pdf, error);
    return bytes != NULL && file_write_bytes(path, bytes, error);
}
