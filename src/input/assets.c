#include "input/assets.h"

#include "input/reader.h"

#include <stdlib.h>
#include <string.h>

static const char *const FOLDERS[] = {[ASSET_EXAMPLE] = "examples", [ASSET_LESSON] = "lessons"};

/* From the program's folder: a build tree, a prefix, and a build tree inside the checkout. */
static const char *const NEAR_PROGRAM[] = {"assets", "../share/fermiscope", "../assets"};

/* A new path, or NULL. Without /proc, as on macOS, it is found as the shell found it. */
static char *program_path(void)
{
    char *linked = g_file_read_link("/proc/self/exe", NULL);
    if (linked != NULL || g_get_prgname() == NULL) {
        return linked;
    }
    g_autofree char *found = g_find_program_in_path(g_get_prgname());
    return found != NULL ? realpath(found, NULL) : NULL;
}

char *assets_folder(void)
{
    const char *chosen = g_getenv("FERMISCOPE_ASSETS");
    if (chosen != NULL && *chosen != '\0') {
        return g_strdup(chosen);
    }
    g_autofree char *program = program_path();
    g_autofree char *home = program != NULL ? g_path_get_dirname(program) : NULL;
    for (size_t i = 0; home != NULL && i < G_N_ELEMENTS(NEAR_PROGRAM); i++) {
        g_autofree char *folder = g_canonicalize_filename(NEAR_PROGRAM[i], home);
        g_autofree char *examples = g_build_filename(folder, FOLDERS[ASSET_EXAMPLE], NULL);
        if (g_file_test(examples, G_FILE_TEST_IS_DIR)) {
            return g_steal_pointer(&folder);
        }
    }
    return g_strdup(PKGDATADIR);
}

/* A new table from each asset's name to its path. */
static GHashTable *read_folder(AssetKind kind)
{
    GHashTable *paths = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autofree char *assets = assets_folder();
    g_autofree char *folder = g_build_filename(assets, FOLDERS[kind], NULL);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    const char *file = NULL;
    while (listing != NULL && (file = g_dir_read_name(listing)) != NULL) {
        if (*file != '.' && !g_str_has_suffix(file, "~")) {
            g_hash_table_insert(paths, g_strndup(file, strcspn(file, ".")),
                                g_build_filename(folder, file, NULL));
        }
    }
    return paths;
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

char **assets_list(AssetKind kind)
{
    g_autoptr(GHashTable) paths = read_folder(kind);
    guint count = 0;
    g_autofree gpointer *names = g_hash_table_get_keys_as_array(paths, &count);
    qsort(names, count, sizeof *names, compare_names);
    return g_strdupv((char **)names);
}

char *assets_find(AssetKind kind, const char *name)
{
    g_autoptr(GHashTable) paths = read_folder(kind);
    return g_strdup(g_hash_table_lookup(paths, name));
}

char *assets_resolve(AssetKind kind, const char *name)
{
    if (g_file_test(name, G_FILE_TEST_EXISTS) && !g_file_test(name, G_FILE_TEST_IS_DIR)) {
        return g_strdup(name);
    }
    return assets_find(kind, name);
}

char *assets_describe_example(const char *name)
{
    g_autofree char *path = assets_find(ASSET_EXAMPLE, name);
    g_autofree char *text = NULL;
    if (path == NULL || !g_file_get_contents(path, &text, NULL, NULL) || *text != '#') {
        return g_strdup("");
    }
    text[strcspn(text, "\r\n")] = '\0';
    return label_new(text + 1);
}
