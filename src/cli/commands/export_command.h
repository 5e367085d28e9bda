/* What other commands borrow from export. */
#pragma once

#include "cli/arguments.h"
#include "export/metadata.h"
#include "lesson/lesson.h"

/* Where FILE is a PNG, reads it into *metadata and makes arguments->shot its shot, with the typed
 * options on top; metadata->kept is dropped where they change the instance or the moment. For any
 * other FILE, or none, it does nothing and succeeds. */
bool reopen_snapshot(Arguments *arguments, Metadata *metadata, Error *error);

/* The finished run of a shot, with every frame; NULL on failure or after Ctrl-C. */
Timeline *export_run(const Problem *problem, const Shot *shot, Error *error);
