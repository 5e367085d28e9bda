#include "export/path.h"

#include <errno.h>
#include <string.h>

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
