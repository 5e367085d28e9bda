/* Small jobs on the names of files. */
#pragma once

#include "model/error.h"

/* From the last dot of the last component; the end of path where it has none. */
const char *path_extension(const char *path);

/* A new string: a.png for number 1, then a-2.png, a-3.png, ... */
char *path_numbered(const char *path, int number);

/* Says that path cannot be written because of the errno value `cause`. Returns false. */
bool path_write_error(const char *path, int cause, Error *error);

/* The descriptor of ours that path names, or -1. Writing to the descriptor itself keeps the shell's
 * redirection, such as >>, in force. */
int path_descriptor(const char *path);

/* A new string. Unlike realpath, this also follows a link whose target does not exist yet. */
char *path_follow_links(const char *path);

/* A device, a pipe or a socket. */
bool path_is_special(const char *target);

/* That, or one of our descriptors. */
bool path_is_stream(const char *path);

/* A new string that is safe as the start of a file's name: the words of text, with hyphens. */
char *path_stem(const char *text);
