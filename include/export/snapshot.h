/* One scene as a slide. */
#ifndef FERMISCOPE_EXPORT_SNAPSHOT_H
#define FERMISCOPE_EXPORT_SNAPSHOT_H

#include "export/page.h"
#include "model/recipe.h"
#include "view/scene.h"

/* The file's bytes, or NULL. The recipe is the one that the scene's problem was loaded from. A PNG
 * holds it, with the scene's options and moment, so that it can be reopened (export/metadata.h).
 * A zoomed scene gives its focused panel alone. The theme is that of the scene's options. */
GBytes *snapshot_render(const Scene *scene, const Recipe *recipe, const Page *page, Error *error);

/* The viewer's key: a 1920x1080 PNG in the current folder, named after the problem and the moment,
 * that overwrites nothing. Returns its path as a new string, or NULL. Any thread that may use the
 * scene's cache may call it. */
char *snapshot_save(const Scene *scene, const Recipe *recipe, Error *error);

#endif
