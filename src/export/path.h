/* Small jobs on the names of files. */
#ifndef FERMISCOPE_EXPORT_PATH_H
#define FERMISCOPE_EXPORT_PATH_H

#include "model/error.h"

/* From the last dot of the last component; the end of path where it has none. */
const char *path_extension(const char *path);

/* A new string: a.png for number 1, then a-2.png, a-3.png, ... */
char *path_numbered(const char *path, int number);

/* Says that path cannot be written because of the errno value `cause`. Returns false. */
bool path_write_error(const char *path, int cause, Error *error);

#endif
