/* From a file's bytes to the reader of its form. */
#include "forms.h"

#include "bytes.h"

static bool read_text(Reader *reader, Text text)
{
    if (is_saved_instance(text)) {
        return read_saved_instance(reader, text);
    }
    if (!read_file_options(reader, text)) {
        return false;
    }
    const bool may_be_tsplib = reader->format == FORMAT_AUTO || reader->format == FORMAT_PLACES;
    if (reader->format == FORMAT_TSPLIB || (may_be_tsplib && is_tsplib(text))) {
        g_autoptr(GBytes) spaced = plain_spaces(text);
        return read_tsplib(reader, spaced != NULL ? text_of_bytes(spaced) : text);
    }
    g_autoptr(GBytes) rows = reader->delimiter == '\0' ? plain_rows(text) : NULL;
    return read_delimited(reader, rows != NULL ? text_of_bytes(rows) : text);
}

bool probe_bytes(const Reader *reader, GBytes *beginning)
{
    g_auto(Source) source = {0};
    g_autoptr(Recipe) recipe = recipe_copy(reader->recipe);
    Reader probe = *reader;
    probe.source = &source;
    probe.recipe = recipe;
    probe.probing = true;
    g_autoptr(GBytes) decoded = decode_text(&probe, beginning);
    if (decoded == NULL) {
        return false;
    }
    /* The last line is not whole, and is left out unless it is most of the text. */
    Text text = text_of_bytes(decoded);
    const char *cut = text.end;
    const char *middle = text.start + (text.end - text.start) / 2;
    while (cut > middle && !is_line_end(cut[-1])) {
        cut--;
    }
    text.end = cut > middle ? cut : text.end;
    return read_text(&probe, text);
}

GBytes *unpack_text(Reader *reader, GBytes *bytes)
{
    g_autoptr(GBytes) unpacked = NULL;
    if (is_gzip(bytes)) {
        unpacked = gunzip(reader, bytes);
    } else if (is_zip(bytes)) {
        unpacked = xlsx_to_text(reader, bytes);
        reader->delimiter = '\t';
        reader->from_workbook = true;
        recipe_unset(reader->recipe, "encoding");
        source_add_note(reader->source, "read the first sheet of the workbook");
    } else {
        return decode_text(reader, bytes);
    }
    if (unpacked != NULL && g_bytes_get_size(unpacked) > PROBE_SIZE) {
        g_autoptr(GBytes) beginning = g_bytes_new_from_bytes(unpacked, 0, PROBE_SIZE);
        if (!probe_bytes(reader, beginning)) {
            return NULL;
        }
    }
    return unpacked != NULL ? decode_text(reader, unpacked) : NULL;
}

bool read_bytes(Reader *reader, GBytes *bytes)
{
    g_autoptr(GBytes) text = unpack_text(reader, bytes);
    return text != NULL && read_text(reader, text_of_bytes(text));
}
