#include "cli/commands/export_command.h"

/* Options of the view, and a command's own, leave the frame as it is. */
static bool changes_frame(const Arguments *arguments)
{
    for (int i = 0; i < arguments->given_count; i++) {
        const GivenOption *given = &arguments->given[i];
        if (given->option.group != 0 && !(given->option.traits & KEEPS_FRAME)) {
            return true;
        }
    }
    return false;
}

bool reopen_snapshot(Arguments *arguments, Metadata *metadata, Error *error)
{
    const char *path = arguments->shot.recipe->file;
    if (path == NULL || !metadata_is_png(path)) {
        return true;
    }
    if (!metadata_read(path, metadata, error)) {
        return false;
    }
    if (changes_frame(arguments)) {
        metadata_forget_frame(metadata);
    }
    shot_clear(&arguments->shot);
    arguments->shot = shot_copy(&metadata->shot);
    return arguments_apply(arguments, &arguments->shot, error);
}
