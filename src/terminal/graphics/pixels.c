#include "terminal/graphics/pixels.h"

#include <stdatomic.h>
#include <string.h>

enum {
    TINTS = 14,
    MAP_LEVELS = 64,
    CHANNEL_BITS = 6,
    BUCKETS = 1 << (3 * CHANNEL_BITS),
    RUN = 16,
    UNKNOWN = -1
};

struct Quantiser {
    Rgb colours[PALETTE_SIZE];
    int16_t nearest[BUCKETS];
};

Quantiser *quantiser_new(void)
{
    return g_new0(Quantiser, 1);
}

static int bucket_of(uint32_t pixel)
{
    return (int)((pixel >> 6 & 0x3f000) | (pixel >> 4 & 0xfc0) | (pixel >> 2 & 0x3f));
}

static void choose_colours(const Theme *theme, Rgb *colours)
{
    const Rgb ground = theme->colours[COLOUR_BACKGROUND];
    int count = 0;
    colours[count++] = ground;
    for (int colour = 0; colour < COLOUR_COUNT; colour++) {
        for (int tint = TINTS; tint > 0 && colour != COLOUR_BACKGROUND; tint--) {
            colours[count++] = rgb_mix(ground, theme->colours[colour], (double)tint / TINTS);
        }
    }
    for (int level = 0; level < MAP_LEVELS; level++) {
        colours[count++] = colour_map(level / (MAP_LEVELS - 1.0));
    }
    /* The rest are for where two series overlap. */
    for (int mix = 0; count < PALETTE_SIZE; mix++) {
        const Rgb both = rgb_mix(theme->colours[theme_series(mix)],
                                 theme->colours[theme_series(mix + 1 + mix / 5 % 2)], 0.5);
        const int paleness = mix / 10;
        colours[count++] = rgb_mix(both, ground, paleness / 4.0);
    }
}

static int16_t find_nearest(const Rgb *colours, uint32_t pixel)
{
    int16_t nearest = 0;
    int least = G_MAXINT;
    for (int at = 0; at < PALETTE_SIZE; at++) {
        const int r = colours[at].r - (int)(pixel >> 16 & 0xff);
        const int g = colours[at].g - (int)(pixel >> 8 & 0xff);
        const int b = colours[at].b - (int)(pixel & 0xff);
        const int distance = 3 * r * r + 4 * g * g + 2 * b * b;
        if (distance < least) {
            least = distance;
            nearest = (int16_t)at;
        }
    }
    return nearest;
}

/* Most runs are of one colour, and need one look-up. */
static void quantise_run(Quantiser *quantiser, const uint8_t *bytes, int count, uint8_t *indices)
{
    const bool plain =
        count == RUN && memcmp(bytes, bytes + sizeof(uint32_t), (RUN - 1) * sizeof(uint32_t)) == 0;
    for (int x = 0; x < (plain ? 1 : count); x++) {
        uint32_t pixel = 0;
        memcpy(&pixel, bytes + x * sizeof pixel, sizeof pixel);
        int16_t *nearest = &quantiser->nearest[bucket_of(pixel)];
        if (*nearest == UNKNOWN) {
            *nearest = find_nearest(quantiser->colours, pixel);
        }
        indices[x] = (uint8_t)*nearest;
    }
    if (plain) {
        memset(indices, indices[0], RUN);
    }
}

Pixels *pixels_from_image(Quantiser *quantiser, cairo_surface_t *image, const Theme *theme)
{
    const int width = cairo_image_surface_get_width(image);
    const int height = cairo_image_surface_get_height(image);
    Pixels *pixels = g_atomic_rc_box_alloc(sizeof *pixels + (size_t)width * height);
    pixels->width = width;
    pixels->height = height;
    choose_colours(theme, pixels->colours);
    if (memcmp(quantiser->colours, pixels->colours, sizeof pixels->colours) != 0) {
        memcpy(quantiser->colours, pixels->colours, sizeof pixels->colours);
        memset(quantiser->nearest, UNKNOWN, sizeof quantiser->nearest);
        /* The background must be exact, or the picture's edge would show. */
        const Rgb ground = pixels->colours[0];
        quantiser->nearest[bucket_of((uint32_t)(ground.r << 16 | ground.g << 8 | ground.b))] = 0;
    }
    cairo_surface_flush(image);
    const uint8_t *data = cairo_image_surface_get_data(image);
    for (int y = 0; y < height; y++) {
        const uint8_t *row = data + (size_t)y * cairo_image_surface_get_stride(image);
        uint8_t *indices = pixels->indices + (size_t)y * width;
        for (int x = 0; x < width; x += RUN) {
            quantise_run(quantiser, row + x * sizeof(uint32_t), MIN(RUN, width - x), indices + x);
        }
    }
    return pixels;
}
