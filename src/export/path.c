#include "export/path.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINK_DEPTH = 40, MAX_STEM_CHARACTERS = 40 };

const char *path_extension(const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash == NULL ? path : slash + 1;
    const char *dot = strrchr(name, '.');
    return dot == NULL ? name + strlen(name) : dot;
}

char *path_numbered(const char *path, int number)
{
    const char *extension = path_extension(path);
    return number == 1
               ? g_strdup(path)
               : g_strdup_printf("%.*s-%d%s", (int)(extension - path), path, number, extension);
}

bool path_write_error(const char *path, int cause, Error *error)
{
    return error_set(error, ERROR_FAILED, "cannot write %s: %s", path,
                     cause == ENOENT ? "No such folder" : g_strerror(cause));
}

int path_descriptor(const char *path)
{
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0) {
        return STDOUT_FILENO;
    }
    if (strcmp(path, "/dev/stderr") == 0) {
        return STDERR_FILENO;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(folders); i++) {
        guint64 number = 0;
        if (g_str_has_prefix(path, folders[i]) &&
            g_ascii_string_to_unsigned(path + strlen(folders[i]), 10, 0, G_MAXINT, &number, NULL)) {
            return (int)number;
        }
    }
    return -1;
}

char *path_follow_links(const char *path)
{
    char *current = g_strdup(path);
    for (int depth = 0; depth < MAX_LINK_DEPTH && path_descriptor(current) < 0; depth++) {
        g_autofree char *link = g_file_read_link(current, NULL);
        if (link == NULL) {
            break;
        }
        g_autofree char *folder = g_path_get_dirname(current);
        g_free(current);
        current = g_path_is_absolute(link) ? g_strdup(link) : g_build_filename(folder, link, NULL);
    }
    return current;
}

bool path_is_special(const char *target)
{
    struct stat status;
    return stat(target, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode);
}

bool path_is_stream(const char *path)
{
    return path_descriptor(path) >= 0 || path_is_special(path);
}

char *path_stem(const char *text)
{
    GString *stem = g_string_new(NULL);
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    bool gap = false;
    int length = 0;
    for (const char *at = valid; *at != '\0' && length < MAX_STEM_CHARACTERS;
         at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        const bool kept = g_unichar_isalnum(character) || g_unichar_ismark(character);
        if (kept) {
            g_string_append(stem, gap && length > 0 ? "-" : "");
            g_string_append_unichar(stem, character);
            length++;
        }
        gap = !kept;
    }
    g_string_append(stem, length == 0 ? "fermiscope" : "");
    return g_string_free(stem, false);
}
