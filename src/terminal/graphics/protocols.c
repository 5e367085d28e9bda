#include "terminal/graphics/protocols.h"
#include "terminal/graphics/sixel.h"

#include <png.h>
#include <string.h>

/* The same numbers serve every frame, since kitty keeps each picture that it is given. */
enum { FIRST_KITTY_ID = 70301, KITTY_CHUNK = 4096 };

const char *graphics_name(int graphics)
{
    return (const char *[]){"auto", "kitty", "sixel", "iterm", "cells", NULL}[graphics];
}

/* A new string of Base64, empty if libpng fails. */
static char *encode_png(Patch patch, size_t *size)
{
    const Pixels *pixels = patch.pixels;
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = patch.part.width,
                       .height = patch.part.height,
                       .format = PNG_FORMAT_RGB_COLORMAP,
                       .flags = PNG_IMAGE_FLAG_FAST,
                       .colormap_entries = PALETTE_SIZE};
    png_alloc_size_t room = PNG_IMAGE_PNG_SIZE_MAX(image);
    g_autofree uint8_t *file = g_malloc(room);
    const uint8_t *corner =
        pixels->indices + (size_t)patch.part.top * pixels->width + patch.part.left;
    *size =
        png_image_write_to_memory(&image, file, &room, 0, corner, pixels->width, pixels->colours)
            ? room
            : 0;
    return g_base64_encode(file, *size);
}

static void append_kitty(Patch patch, const char *text, GString *bytes)
{
    g_string_append_printf(bytes, "\033_Ga=T,f=100,i=%d,p=1,C=1,c=%d,r=%d,",
                           FIRST_KITTY_ID + patch.number, patch.columns, patch.rows);
    for (size_t left = strlen(text);; g_string_append(bytes, "\033_G")) {
        const size_t chunk = MIN(left, KITTY_CHUNK);
        left -= chunk;
        g_string_append(bytes, left > 0 ? "q=2,m=1;" : "q=2,m=0;");
        g_string_append_len(bytes, text, (gssize)chunk);
        g_string_append(bytes, "\033\\");
        text += chunk;
        if (left == 0) {
            return;
        }
    }
}

void protocol_encode(Graphics graphics, Patch patch, GString *bytes)
{
    if (graphics == GRAPHICS_SIXEL) {
        sixel_encode(patch.pixels, patch.part, bytes);
        return;
    }
    size_t size = 0;
    g_autofree char *text = encode_png(patch, &size);
    if (graphics == GRAPHICS_KITTY) {
        append_kitty(patch, text, bytes);
    } else {
        g_string_append_printf(bytes,
                               "\033]1337;File=inline=1;size=%zu;width=%d;height=%d;"
                               "preserveAspectRatio=0;doNotMoveCursor=1:%s\a",
                               size, patch.columns, patch.rows, text);
    }
}

void protocol_remove(Graphics graphics, int first, int end, GString *bytes)
{
    for (int number = first; number < end && graphics == GRAPHICS_KITTY; number++) {
        g_string_append_printf(bytes, "\033_Ga=d,d=I,i=%d,q=2\033\\", FIRST_KITTY_ID + number);
    }
}
