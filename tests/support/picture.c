#include "support/picture.h"

#include <gif_lib.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { CHANNELS = 4 };

static uint8_t *pixel_at(const Picture *picture, int x, int y)
{
    assert_in_range(x, 0, picture->width - 1);
    assert_in_range(y, 0, picture->height - 1);
    return picture->rgba + ((size_t)y * picture->width + x) * CHANNELS;
}

static Picture picture_new(int width, int height)
{
    return (Picture){width, height, g_malloc0_n((size_t)width * height, CHANNELS)};
}

Picture picture_read(const char *png_path)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_file(&image, png_path));
    image.format = PNG_FORMAT_RGBA;
    const Picture picture = picture_new((int)image.width, (int)image.height);
    assert_true(png_image_finish_read(&image, NULL, picture.rgba, 0, NULL));
    return picture;
}

Picture picture_of_pdf(const char *path, int dots_per_inch)
{
    need_program("pdftoppm");
    g_autofree char *resolution = g_strdup_printf("%d", dots_per_inch);
    g_auto(Ran) ran =
        run_program((Launch){.program = "pdftoppm"},
                    WORDS("-png", "-singlefile", "-r", resolution, path, temp_path("pdf-page")));
    assert_int_equal(ran.status, 0);
    return picture_read(temp_path("pdf-page.png"));
}

static void lay_frame(const Picture *picture, GifFileType *gif, int frame)
{
    GraphicsControlBlock control;
    assert_int_equal(DGifSavedExtensionToGCB(gif, frame, &control), GIF_OK);
    const SavedImage *image = &gif->SavedImages[frame];
    const GifImageDesc *box = &image->ImageDesc;
    for (int i = 0; i < box->Width * box->Height; i++) {
        if (image->RasterBits[i] != control.TransparentColor) {
            const GifColorType colour = gif->SColorMap->Colors[image->RasterBits[i]];
            memcpy(pixel_at(picture, box->Left + i % box->Width, box->Top + i / box->Width),
                   (uint8_t[]){colour.Red, colour.Green, colour.Blue, UINT8_MAX}, CHANNELS);
        }
    }
}

Picture picture_of_gif(const char *path, int frame, int *count)
{
    GifFileType *gif = DGifOpenFileName(path, NULL);
    assert_int_equal(DGifSlurp(gif), GIF_OK);
    *count = gif->ImageCount;
    assert_in_range(frame, 0, *count - 1);
    const Picture picture = picture_new(gif->SWidth, gif->SHeight);
    for (int i = 0; i <= frame; i++) {
        lay_frame(&picture, gif, i);
    }
    DGifCloseFile(gif, NULL);
    return picture;
}

void picture_clear(Picture *picture)
{
    g_clear_pointer(&picture->rgba, g_free);
}

Rgb picture_colour(const Picture *picture, int x, int y)
{
    const uint8_t *pixel = pixel_at(picture, x, y);
    return (Rgb){pixel[0], pixel[1], pixel[2]};
}

int picture_alpha(const Picture *picture, int x, int y)
{
    return pixel_at(picture, x, y)[3];
}

static bool pictures_equal(const Picture *a, const Picture *b)
{
    return a->width == b->width && a->height == b->height &&
           memcmp(a->rgba, b->rgba, (size_t)a->width * a->height * CHANNELS) == 0;
}

int colour_distance(Rgb a, Rgb b)
{
    return MAX(abs(a.r - b.r), MAX(abs(a.g - b.g), abs(a.b - b.b)));
}

static GBytes *file_bytes(const char *path)
{
    char *contents = NULL;
    gsize size = 0;
    assert_true(g_file_get_contents(path, &contents, &size, NULL));
    return g_bytes_new_take(contents, size);
}

bool files_equal(const char *a, const char *b)
{
    g_autoptr(GBytes) first = file_bytes(a);
    g_autoptr(GBytes) second = file_bytes(b);
    return g_bytes_equal(first, second);
}

int folder_entries(const char *folder)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    assert_non_null(listing);
    int count = 0;
    while (g_dir_read_name(listing) != NULL) {
        count++;
    }
    return count;
}

void need_program(const char *name)
{
    char *path = g_find_program_in_path(name);
    if (path == NULL) {
        print_message("%s is not installed\n", name);
        skip();
    }
    g_free(path);
}

void export_ok(const char *const *arguments)
{
    g_auto(Ran) ran = run_program((Launch){0}, arguments);
    if (ran.status != 0) {
        fail_msg("status %d: %s", ran.status, ran.err);
    }
}

int enter_empty_folder(void **state G_GNUC_UNUSED)
{
    /* Its default is relative to where the test began. */
    g_setenv("FERMISCOPE_SOURCE", source_path("."), true);
    return chdir(temp_folder());
}

void assert_same_pixels(const char *a, const char *b)
{
    g_auto(Picture) first = picture_read(a);
    g_auto(Picture) second = picture_read(b);
    assert_true(pictures_equal(&first, &second));
}
