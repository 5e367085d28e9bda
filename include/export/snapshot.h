/* One scene as a slide. */
#pragma once

#include "export/page.h"
#include "view/scene.h"
#include "view/shot.h"

/* The file's bytes, or NULL. The recipe is the one that the scene's problem was loaded from. A PNG
 * holds it, with the scene's options and moment, so that it can be reopened (export/metadata.h).
 * A zoomed scene gives its focused panel alone. The theme is that of the scene's options. */
GBytes *snapshot_render(const Scene *scene, const Recipe *recipe, const Page *page, Error *error);

/* The viewer's key: a 1920x1080 PNG in the current folder, named after the problem and the moment,
 * that overwrites nothing. Returns its path as a new string, or NULL. Any thread that may use the
 * scene's cache may call it. */
char *snapshot_save(const Scene *scene, const Recipe *recipe, Error *error);

/* A new string: the command that draws the shot on the page. more_options is "", or starts with a
 * space. */
char *snapshot_command(const Shot *shot, const Page *page, const char *more_options);

/* The scene of a shot, with what it needs. Declare as `g_auto(Still) still = {0};`. */
typedef struct {
    Scene scene;
    ShotFrame found;
    Frame *pinned;
} Still;

/* The timeline has run, and it and the shot outlive the still. kept, from metadata_frame, and stop
 * may be NULL. */
bool still_prepare(Still *still, const Shot *shot, const Timeline *timeline, const Frame *kept,
                   const atomic_bool *stop, Error *error);
void still_clear(Still *still);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Still, still_clear)
