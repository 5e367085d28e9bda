#include "export/file.h"

#include "export/path.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NEW_FILE_MODE = 0666, MAX_TEMPORARY_TRIES = 100 };

typedef enum {
    DRAFT_DIRECT,   /* a device or a pipe: what is written is gone */
    DRAFT_NAMELESS, /* O_TMPFILE: even a crash leaves nothing behind */
    DRAFT_NAMED,    /* a hidden temporary, where the file system has no O_TMPFILE */
} DraftKind;

struct OutputFile {
    char *path;      /* as the user knows it */
    char *target;    /* with symbolic links followed */
    char *temporary; /* to remove unless the commit has moved it, or NULL */
    FileMode mode;
    DraftKind kind;
    FILE *stream;
};

static char *temporary_beside(const char *target)
{
    g_autofree char *folder = g_path_get_dirname(target);
    return g_strdup_printf("%s/.fermiscope-%08x", folder, g_random_int());
}

static int open_draft(OutputFile *file)
{
#ifdef O_TMPFILE
    g_autofree char *folder = g_path_get_dirname(file->target);
    if (access("/proc/self/fd", X_OK) == 0) {
        const int nameless = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, NEW_FILE_MODE);
        if (nameless >= 0) {
            file->kind = DRAFT_NAMELESS;
            return nameless;
        }
    }
#endif
    g_autofree char *name = temporary_beside(file->target);
    const int named = open(name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, NEW_FILE_MODE);
    if (named >= 0) {
        file->kind = DRAFT_NAMED;
        file->temporary = g_steal_pointer(&name);
    }
    return named;
}

static int open_replacement(OutputFile *file)
{
    struct stat earlier;
    if (stat(file->target, &earlier) != 0) {
        return errno == ENOENT && file->target[0] != '\0' ? open_draft(file) : -1;
    }
    if (S_ISDIR(earlier.st_mode)) {
        errno = EISDIR;
        return -1;
    }
    if (access(file->target, W_OK) != 0) {
        return -1;
    }
    const int descriptor = open_draft(file);
    if (descriptor >= 0) {
        /* Some file systems have no permissions, which is no reason to fail. */
        (void)fchmod(descriptor, earlier.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
    }
    return descriptor;
}

static int open_descriptor(OutputFile *file)
{
    if (file->mode == FILE_FRESH) {
        return open_draft(file);
    }
    const int own = path_descriptor(file->target);
    if (own >= 0) {
        fflush(stdout);
        return fcntl(own, F_DUPFD_CLOEXEC, 0);
    }
    if (path_is_special(file->target)) {
        return open(file->target, O_WRONLY | O_NOCTTY | O_CLOEXEC);
    }
    return open_replacement(file);
}

OutputFile *output_file_open(const char *path, FileMode mode, Error *error)
{
    g_autoptr(OutputFile) file = g_new0(OutputFile, 1);
    file->path = g_strdup(path);
    file->target = mode == FILE_FRESH ? g_strdup(path) : path_follow_links(path);
    file->mode = mode;
    const int descriptor = open_descriptor(file);
    file->stream = descriptor < 0 ? NULL : fdopen(descriptor, "wb");
    if (file->stream == NULL) {
        path_write_error(path, errno, error);
        if (descriptor >= 0) {
            close(descriptor);
        }
        return NULL;
    }
    return g_steal_pointer(&file);
}

FILE *output_file_stream(const OutputFile *file)
{
    return file->stream;
}

const char *output_file_path(const OutputFile *file)
{
    return file->path;
}

/* Gives the draft a name that must not exist yet. */
static bool claim_name(OutputFile *file, const char *name)
{
    if (file->kind == DRAFT_NAMELESS) {
        char source[sizeof "/proc/self/fd/2147483647"];
        g_snprintf(source, sizeof source, "/proc/self/fd/%d", fileno(file->stream));
        return linkat(AT_FDCWD, source, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
    }
    /* Such file systems often lack hard links too, so reserve the name and move over it. */
    const int reserved = open(name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, NEW_FILE_MODE);
    if (reserved < 0) {
        return false;
    }
    close(reserved);
    if (rename(file->temporary, name) != 0) {
        const int cause = errno;
        unlink(name);
        errno = cause;
        return false;
    }
    g_clear_pointer(&file->temporary, g_free);
    return true;
}

static bool commit_fresh(OutputFile *file)
{
    for (int attempt = 1; attempt < G_MAXINT; attempt++) {
        g_autofree char *name = path_numbered(file->target, attempt);
        if (claim_name(file, name)) {
            g_free(file->path);
            file->path = g_steal_pointer(&name);
            return true;
        }
        if (errno != EEXIST) {
            break;
        }
    }
    return false;
}

static bool commit_replacing(OutputFile *file)
{
    if (file->kind == DRAFT_NAMELESS && claim_name(file, file->target)) {
        return true;
    }
    for (int attempt = 0; file->temporary == NULL; attempt++) {
        g_autofree char *name = temporary_beside(file->target);
        if (claim_name(file, name)) {
            file->temporary = g_steal_pointer(&name);
        } else if (errno != EEXIST || attempt == MAX_TEMPORARY_TRIES) {
            return false;
        }
    }
    if (rename(file->temporary, file->target) != 0) {
        return false;
    }
    g_clear_pointer(&file->temporary, g_free);
    return true;
}

/* A write that failed earlier has lost its errno; one more byte usually fails the same way. */
static int cause_of_earlier_failure(const OutputFile *file)
{
    return file->kind != DRAFT_DIRECT && write(fileno(file->stream), "", 1) < 0 ? errno : EIO;
}

bool output_file_commit(OutputFile *file, Error *error)
{
    if (fflush(file->stream) != 0) {
        return path_write_error(file->path, errno, error);
    }
    if (ferror(file->stream)) {
        return path_write_error(file->path, cause_of_earlier_failure(file), error);
    }
    if (file->kind == DRAFT_DIRECT) {
        return true;
    }
    /* Network file systems report a full disk only now. */
    if (fsync(fileno(file->stream)) != 0 && errno != EINVAL && errno != ENOTSUP) {
        return path_write_error(file->path, errno, error);
    }
    const bool named = file->mode == FILE_FRESH ? commit_fresh(file) : commit_replacing(file);
    return named || path_write_error(file->path, errno, error);
}

void output_file_free(OutputFile *file)
{
    if (file == NULL) {
        return;
    }
    if (file->stream != NULL) {
        fclose(file->stream);
    }
    if (file->temporary != NULL) {
        unlink(file->temporary);
    }
    g_free(file->temporary);
    g_free(file->target);
    g_free(file->path);
    g_free(file);
}

static char *write_whole(const char *path, FileMode mode, const void *data, size_t size,
                         Error *error)
{
    g_autoptr(OutputFile) file = output_file_open(path, mode, error);
    if (file == NULL) {
        return NULL;
    }
    if (size > 0 && fwrite(data, 1, size, file->stream) != size) {
        path_write_error(path, errno, error);
        return NULL;
    }
    return output_file_commit(file, error) ? g_strdup(file->path) : NULL;
}

bool file_write(const char *path, const void *data, size_t size, Error *error)
{
    g_autofree char *written = write_whole(path, FILE_REPLACE, data, size, error);
    return written != NULL;
}

bool file_write_bytes(const char *path, GBytes *bytes, Error *error)
{
    return file_write(path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error);
}

char *file_write_fresh(const char *path, const void *data, size_t size, Error *error)
{
    return write_whole(path, FILE_FRESH, data, size, error);
}

bool file_check(const char *path, Error *error)
{
    g_autofree char *target = path_follow_links(path);
    /* Opening a pipe would wait for its reader, and closing it would end the reader's input. */
    if (path_descriptor(target) < 0 && path_is_special(target)) {
        return access(target, W_OK) == 0 || path_write_error(path, errno, error);
    }
    g_autoptr(OutputFile) file = output_file_open(path, FILE_REPLACE, error);
    return file != NULL;
}
