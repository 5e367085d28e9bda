/* The ways of drawing panels in a terminal. */
#pragma once

typedef enum {
    GRAPHICS_AUTO,
    GRAPHICS_KITTY,
    GRAPHICS_SIXEL,
    GRAPHICS_ITERM,
    GRAPHICS_CELLS,
    GRAPHICS_COUNT
} Graphics;

/* Of a Graphics, as --graphics spells it; NULL past the last. */
const char *graphics_name(int graphics);
