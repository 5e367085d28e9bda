/* One HTML file that needs nothing else: scenes with their words, each with a slider through its
 * run. */
#pragma once

#include "view/scene.h"

typedef struct WebPage WebPage;

/* Whether the path ends as a web page's does. */
bool web_page_is_named(const char *path);

/* Both texts are plain. Its sections share the room for frames, so that the file stays under 5 MB
 * unless single pictures are huge. */
WebPage *web_page_new(const char *title, const char *summary, ThemeId theme, int sections);
void web_page_free(WebPage *page);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WebPage, web_page_free)

/* With an answer, which may be NULL, the first scene is a question, and the answer waits for a
 * click. */
void web_page_add(WebPage *page, const Scene *scene, const Scene *answer);

bool web_page_write(WebPage *page, const char *path, Error *error);
