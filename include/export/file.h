/* Files that appear whole or not at all. A failure or a signal leaves an earlier file as it was,
 * and no temporary. A symbolic link is followed, not replaced. Devices, pipes, /dev/stdout and "-"
 * (standard output) are written straight through. Failures are ERROR_FAILED and name the path. */
#pragma once

#include "model/error.h"

#include <stdio.h>

typedef enum {
    FILE_REPLACE,
    FILE_FRESH, /* never overwrite: where a.png exists, use a-2.png, a-3.png, ... */
} FileMode;

typedef struct OutputFile OutputFile;

OutputFile *output_file_open(const char *path, FileMode mode, Error *error);

/* Write here without checking each call: output_file_commit reports what went wrong. */
FILE *output_file_stream(const OutputFile *file);

/* Gives the file its name. Call it once at most. */
bool output_file_commit(OutputFile *file, Error *error);

/* After the commit, the path that was used. */
const char *output_file_path(const OutputFile *file);

/* Discards whatever was not committed. */
void output_file_free(OutputFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OutputFile, output_file_free)

/* Open, write and commit in one, replacing an earlier file. */
bool file_write(const char *path, const void *data, size_t size, Error *error);
bool file_write_bytes(const char *path, GBytes *bytes, Error *error);

/* The same with FILE_FRESH. Returns the path that was used, as a new string, or NULL. */
char *file_write_fresh(const char *path, const void *data, size_t size, Error *error);

/* Whether path could be written now; changes nothing. Call it before long work. */
bool file_check(const char *path, Error *error);
