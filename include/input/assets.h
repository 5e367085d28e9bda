/* The examples and lessons that come with the program. */
#pragma once

#include <glib.h>

typedef enum { ASSET_EXAMPLE, ASSET_LESSON } AssetKind;

/* A new string: the folder that holds examples/ and lessons/. It is $FERMISCOPE_ASSETS, else the
 * one beside the running program (in a build tree or a moved prefix), else the installed one. */
char *assets_folder(void);

/* The names, which are file names without their endings, in alphabetical order. Never NULL; free
 * with g_strfreev. */
char **assets_list(AssetKind kind);

/* A new path: name itself where such a file exists, else the asset of that name, else NULL. */
char *assets_resolve(AssetKind kind, const char *name);

/* A new path to the asset of that name, or NULL. It never leads outside the assets. */
char *assets_find(AssetKind kind, const char *name);

/* A new string: the example's one-line description, empty if there is no such example. */
char *assets_describe_example(const char *name);
