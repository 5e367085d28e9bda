/* Paths, temporary files and assertions. */
#include "support/support.h"

#include <ftw.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { OPEN_FOLDERS = 16 };

static char *temp_root;
static pid_t temp_owner;

static const char *lasting_path(const char *folder, const char *relative)
{
    g_autofree char *joined = g_build_filename(folder, relative, NULL);
    g_autofree char *absolute = g_canonicalize_filename(joined, NULL);
    return g_intern_string(absolute);
}

static const char *setting(const char *variable, const char *fallback)
{
    const char *value = g_getenv(variable);
    return value != NULL ? value : fallback;
}

const char *source_path(const char *relative)
{
    return lasting_path(setting("FERMISCOPE_SOURCE", "."), relative);
}

const char *asset_path(const char *relative)
{
    return lasting_path(setting("FERMISCOPE_ASSETS", source_path("assets")), relative);
}

const char *program_path(void)
{
    /* A test program lies in BUILD/tests/KIND, and the program in BUILD. */
    g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
    const char *beside = lasting_path(self != NULL ? self : ".", "../../../fermiscope");
    return lasting_path(setting("FERMISCOPE", beside), NULL);
}

const char *data_path(const char *relative)
{
    const char *folder = setting("FERMISCOPE_DATA", source_path("../shared/data"));
    if (!g_file_test(folder, G_FILE_TEST_IS_DIR)) {
        print_message("skipped: the test data is not in %s\n", folder);
        skip();
    }
    return lasting_path(folder, relative);
}

static int remove_entry(const char *path, G_GNUC_UNUSED const struct stat *status,
                        G_GNUC_UNUSED int type, G_GNUC_UNUSED struct FTW *place)
{
    (void)remove(path);
    return 0;
}

static void remove_temp_root(void)
{
    if (getpid() == temp_owner) { /* not in a forked child */
        nftw(temp_root, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    }
}

const char *temp_path(const char *name)
{
    if (temp_root == NULL) {
        temp_root = g_dir_make_tmp("fermiscope-test-XXXXXX", NULL);
        assert_non_null(temp_root);
        temp_owner = getpid();
        assert_int_equal(atexit(remove_temp_root), 0);
    }
    return lasting_path(temp_root, name);
}

const char *temp_folder(void)
{
    g_autofree char *folder = g_strdup(temp_path("folder-XXXXXX"));
    assert_non_null(g_mkdtemp(folder));
    return g_intern_string(folder);
}

const char *temp_bytes(const char *name, const void *contents, size_t size)
{
    const char *path = temp_path(name);
    /* GLib 2.74 does not truncate an earlier file. */
    remove(path);
    assert_true(g_file_set_contents_full(path, contents, (gssize)size, G_FILE_SET_CONTENTS_NONE,
                                         S_IRUSR | S_IWUSR, NULL));
    return path;
}

const char *temp_file(const char *name, const char *contents)
{
    return temp_bytes(name, contents, strlen(contents));
}

char *read_text(const char *path)
{
    char *text = NULL;
    if (!g_file_get_contents(path, &text, NULL, NULL)) {
        fail_msg("cannot read %s", path);
    }
    return text;
}

void check_close(double actual, double expected, double tolerance, bool relative, const char *file,
                 int line)
{
    const double allowed = relative && expected != 0 ? tolerance * fabs(expected) : tolerance;
    if (actual != expected && !(fabs(actual - expected) <= allowed)) {
        print_error("%.17g is not within %g of %.17g\n", actual, allowed, expected);
        _fail(file, line);
    }
}

void check_contains(const char *text, const char *part, bool wanted, const char *file, int line)
{
    if (text == NULL || (strstr(text, part) != NULL) != wanted) {
        (void)fprintf(stderr, "\"%s\" should %s in:\n%s\n", part, wanted ? "be" : "not be",
                      text != NULL ? text : "(nothing)");
        _fail(file, line);
    }
}

void check_ok(bool result, const Error *error, const char *file, int line)
{
    if (!result) {
        print_error("failed: %s\n", error->message);
        _fail(file, line);
    }
}

void check_refused(const Ran *ran, const char *part, const char *file, int line)
{
    const char *line_end = strchr(ran->err, '\n');
    if (ran->status != 2 || *ran->out != '\0' || line_end == NULL || line_end[1] != '\0') {
        print_error("wanted status 2 and one line, but got status %d and:\n%s%s", ran->status,
                    ran->out, ran->err);
        _fail(file, line);
    }
    check_contains(ran->err, part, true, file, line);
}
