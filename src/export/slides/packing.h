/* Bytes as one line of text: their number, a colon, and zlib's stream in base64. */
#pragma once

#include <glib.h>

enum { PACKING_MAX_BYTES = 32 << 20 };

/* A new string, or NULL for more than PACKING_MAX_BYTES. */
char *packing_pack(GBytes *bytes);

/* NULL where the text is damaged, or unpacks to more than PACKING_MAX_BYTES. */
GBytes *packing_unpack(const char *text);
