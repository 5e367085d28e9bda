/* Lessons and the metadata of snapshots, which both describe shots. */

#include "export/metadata.h"
#include "fuzz/harness.h"
#include "lesson/lesson.h"

#include <png.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

/* One pixel, with text as its metadata. */
static void write_png(FILE *stream, char *text)
{
    char key[] = METADATA_KEY;
    png_text chunk = {.compression = PNG_ITXT_COMPRESSION_NONE, .key = key, .text = text};
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, stream);
    png_set_IHDR(png, info, 1, 1, 8, PNG_COLOR_TYPE_GRAY, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_text(png, info, &chunk, 1);
    png_write_info(png, info);
    png_write_row(png, (const png_byte[]){0});
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *text = size > 0 ? g_strndup((const char *)data, size) : g_strdup("");
    Error error = {0};
    lesson_free(lesson_parse(text, "lesson", &error));

    FILE *stream = fdopen(memfd_create("snapshot", 0), "w");
    if (g_str_has_prefix(text, "\x89PNG")) {
        fwrite(data, 1, size, stream);
    } else {
        write_png(stream, text);
    }
    fflush(stream);
    g_autofree char *path = g_strdup_printf("/proc/self/fd/%d", fileno(stream));
    g_auto(Metadata) metadata = {0};
    metadata_read(path, &metadata, &error);
    fclose(stream);
    return 0;
}
