/* Exported images, decoded. A helper that fails fails the test. */
#pragma once

#include "support/support.h"
#include "view/theme.h"

/* Declare as `g_auto(Picture)`. */
typedef struct {
    int width, height;
    uint8_t *rgba;
} Picture;

Picture picture_read(const char *png_path);

/* The first page, through pdftoppm. Where that is not installed, this skips the test. */
Picture picture_of_pdf(const char *path, int dots_per_inch);

/* What a viewer shows once a frame, counted from 0, is up. *count gets the number of frames. */
Picture picture_of_gif(const char *path, int frame, int *count);

void picture_clear(Picture *picture);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Picture, picture_clear)

Rgb picture_colour(const Picture *picture, int x, int y);
int picture_alpha(const Picture *picture, int x, int y);

/* Of two PNG files. */
void assert_same_pixels(const char *a, const char *b);

/* The largest difference in one channel. */
int colour_distance(Rgb a, Rgb b);

bool files_equal(const char *a, const char *b);

/* Hidden ones too. */
int folder_entries(const char *folder);

/* Skips the test, saying so, where the program is not on the PATH. */
void need_program(const char *name);

/* Runs `fermiscope export`, which must succeed. */
#define EXPORT(...) export_ok(WORDS("export", __VA_ARGS__))
void export_ok(const char *const *arguments);

/* A test's set-up. */
int enter_empty_folder(void **state);
