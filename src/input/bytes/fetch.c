#include "input/bytes/bytes.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#define ZLIB_CONST
#include <zlib.h>

/* A table of 5,000 agents, written at full precision, fits in MAX_FILE. A packed file and what
 * it unpacks to are in memory together, and must stay below 256 MB. */
enum { MAX_FILE = 640 * MEBIBYTE, MAX_PACKED = 64 * MEBIBYTE, MAX_UNPACKED = 144 * MEBIBYTE };
enum { FIRST_CAPACITY = 1 << 16, GZIP_WINDOW = 16 + MAX_WBITS };

typedef struct {
    unsigned char *data;
    size_t size, capacity;
} Buffer;

static void buffer_clear(Buffer *buffer)
{
    g_free(buffer->data);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Buffer, buffer_clear)

/* Makes room for at least one byte, and for no more than one past the limit. */
static bool buffer_grow(Buffer *buffer, size_t limit, Error *error)
{
    if (buffer->size < buffer->capacity) {
        return true;
    }
    const size_t capacity = MIN(MAX(2 * buffer->capacity, FIRST_CAPACITY), limit + 1);
    unsigned char *data = g_try_realloc(buffer->data, capacity);
    if (data == NULL) {
        return error_set(error, ERROR_FAILED, "not enough memory to read the file");
    }
    buffer->data = data;
    buffer->capacity = capacity;
    return true;
}

static GBytes *buffer_to_bytes(Buffer *buffer)
{
    unsigned char *data = g_steal_pointer(&buffer->data);
    return g_bytes_new_take(g_realloc(data, buffer->size + 1), buffer->size);
}

bool bytes_start_with(GBytes *bytes, const char *prefix)
{
    size_t size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    return size >= strlen(prefix) && memcmp(data, prefix, strlen(prefix)) == 0;
}

bool is_gzip(GBytes *bytes)
{
    return bytes_start_with(bytes, "\x1f\x8b");
}

bool is_zip(GBytes *bytes)
{
    return bytes_start_with(bytes, "PK\x03\x04");
}

static bool fail_too_large(const Reader *reader, size_t limit)
{
    return reader_fail(reader, 0, "too large: the limit for such a file is %zu MB",
                       limit / MEBIBYTE);
}

/* Stops at the end of the stream, or one byte past the limit. */
static bool read_up_to(const Reader *reader, FILE *stream, Buffer *buffer, size_t limit)
{
    while (buffer->size <= limit && !feof(stream)) {
        if (!buffer_grow(buffer, limit, reader->error)) {
            return false;
        }
        buffer->size +=
            fread(buffer->data + buffer->size, 1, buffer->capacity - buffer->size, stream);
        if (ferror(stream)) {
            return reader_fail(reader, 0, "%s", g_strerror(errno));
        }
    }
    return true;
}

static bool read_rest(const Reader *reader, FILE *stream, Buffer *buffer, Probe *probe)
{
    g_autoptr(GBytes) beginning = g_bytes_new_static(buffer->data, PROBE_SIZE);
    const bool packed = is_gzip(beginning) || is_zip(beginning);
    const size_t limit = packed ? MAX_PACKED : MAX_FILE;
    if (!packed && !probe(reader, beginning)) {
        return false;
    }
    struct stat status;
    if (fstat(fileno(stream), &status) == 0 && status.st_size > (off_t)limit) {
        return fail_too_large(reader, limit);
    }
    return read_up_to(reader, stream, buffer, limit) &&
           (buffer->size <= limit || fail_too_large(reader, limit));
}

GBytes *fetch_file(const Reader *reader, const char *path, Probe *probe)
{
    FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rbe");
    if (stream == NULL) {
        reader_fail(reader, 0, "%s", g_strerror(errno));
        return NULL;
    }
    g_auto(Buffer) buffer = {0};
    const bool read = read_up_to(reader, stream, &buffer, PROBE_SIZE) &&
                      (buffer.size <= PROBE_SIZE || read_rest(reader, stream, &buffer, probe));
    if (stream != stdin) {
        fclose(stream);
    }
    return read ? buffer_to_bytes(&buffer) : NULL;
}

static bool inflate_all(const Reader *reader, z_stream *stream, Buffer *buffer)
{
    while (buffer->size <= MAX_UNPACKED) {
        if (!buffer_grow(buffer, MAX_UNPACKED, reader->error)) {
            return false;
        }
        stream->next_out = buffer->data + buffer->size;
        stream->avail_out = (uInt)(buffer->capacity - buffer->size);
        const int status = inflate(stream, Z_NO_FLUSH);
        buffer->size = buffer->capacity - stream->avail_out;
        if (status == Z_STREAM_END) {
            /* Another member may follow; zeros are only padding. */
            if (stream->avail_in == 0 || *stream->next_in == 0) {
                return true;
            }
            inflateReset(stream);
        } else if (status != Z_OK) {
            return reader_fail(reader, 0, "the gzip data is %s",
                               status == Z_BUF_ERROR ? "cut short" : "damaged");
        }
    }
    return reader_fail(reader, 0, "too large: it unpacks to more than the limit of %d MB",
                       MAX_UNPACKED / MEBIBYTE);
}

GBytes *gunzip(const Reader *reader, GBytes *bytes)
{
    z_stream stream = {.next_in = g_bytes_get_data(bytes, NULL),
                       .avail_in = (uInt)g_bytes_get_size(bytes)};
    if (inflateInit2(&stream, GZIP_WINDOW) != Z_OK) {
        error_set(reader->error, ERROR_FAILED, "not enough memory to unpack the file");
        return NULL;
    }
    g_auto(Buffer) buffer = {0};
    const bool inflated = inflate_all(reader, &stream, &buffer);
    inflateEnd(&stream);
    return inflated ? buffer_to_bytes(&buffer) : NULL;
}
