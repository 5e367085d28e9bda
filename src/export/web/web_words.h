/* Our texts as HTML. Nothing in them can become a tag. */
#pragma once

#include <glib.h>

/* text is plain. */
void web_append_element(GString *out, const char *tag, const char *text);

/* As view/markup.h and view/words.h have them. */
void web_append_markup(GString *out, const char *markup);
void web_append_words(GString *out, const char *words);
