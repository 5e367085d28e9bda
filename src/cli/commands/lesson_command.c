#include "cli/command.h"

#include "cli/commands/export_command.h"
#include "cli/commands/view_command.h"
#include "export/wrap.h"
#include "input/assets.h"
#include "input/load.h"
#include "terminal/graphics.h"

#include <errno.h>
#include <string.h>

enum { LARGEST_LESSON = 1 << 20, TITLE_COLUMN = 16 };

static const Option OPTIONS[] = {
    {"output", 'o', "DECK.pdf", .help = "write a slide for each step, instead of playing"},
    {"size", 0, "WxH",
     .help = "the size of the slides: 16:9 (the default), 4:3, square, or in pixels"},
    {"theme", 0, "NAME", "the theme of every step; see 'fermiscope --help'", .group = OPTIONS_VIEW},
    {"glyphs", 0, "KIND", "draw with braille, blocks or ascii", .group = OPTIONS_VIEW},
    {"graphics", 0, "WAY", "draw the panels by …", .choice = graphics_name},
    {"no-mouse", 0, NULL, .help = "leave the mouse to the terminal"},
    {"source", 0, NULL, .help = "print the lesson's file, to copy and edit"},
    {0},
};

static char *read_source(const char *path, Error *error)
{
    FILE *stream = fopen(path, "rb");
    if (stream == NULL) {
        error_set(error, ERROR_INPUT, "%s: %s", path, strerror(errno));
        return NULL;
    }
    g_autofree char *text = g_malloc0(LARGEST_LESSON + 1);
    const size_t size = fread(text, 1, LARGEST_LESSON, stream);
    const char *fault = ferror(stream)           ? strerror(errno)
                        : size == LARGEST_LESSON ? "too large for a lesson"
                        : size != strlen(text)   ? "not a lesson; save it as UTF-8 text"
                                                 : NULL;
    (void)fclose(stream);
    if (fault != NULL) {
        error_set(error, ERROR_INPUT, "%s: %s", path, fault);
        return NULL;
    }
    return g_steal_pointer(&text);
}

/* Those without a number come last. */
static int compare_numbers(gconstpointer a, gconstpointer b)
{
    const int first = (*(const Lesson *const *)a)->number;
    const int second = (*(const Lesson *const *)b)->number;
    return first == 0 || second == 0 ? second - first : first - second;
}

static bool list_lessons(Error *error)
{
    g_auto(GStrv) names = assets_list(ASSET_LESSON);
    g_autoptr(GPtrArray) lessons = g_ptr_array_new_with_free_func((GDestroyNotify)lesson_free);
    for (int i = 0; names[i] != NULL; i++) {
        g_autofree char *path = assets_find(ASSET_LESSON, names[i]);
        g_autofree char *text = path != NULL ? read_source(path, error) : NULL;
        Lesson *lesson = text != NULL ? lesson_parse(text, names[i], error) : NULL;
        if (lesson == NULL) {
            return false;
        }
        g_ptr_array_add(lessons, lesson);
    }
    if (lessons->len == 0) {
        g_autofree char *folder = assets_folder();
        return error_set(error, ERROR_FAILED, "found no lessons in %s", folder);
    }
    g_ptr_array_sort(lessons, compare_numbers);
    for (guint i = 0; i < lessons->len; i++) {
        const Lesson *lesson = g_ptr_array_index(lessons, i);
        g_autofree char *heading =
            g_strdup_printf("%s (%d steps)", lesson->title, lesson->step_count);
        wrap_print(stdout, lesson->origin, TITLE_COLUMN, heading);
        wrap_print(stdout, "", TITLE_COLUMN, lesson->summary);
    }
    printf("\nPlay one with 'fermiscope lesson NAME'. Each builds on those above it.\n");
    return true;
}

/* A lesson travels with its files, so a name is first looked for beside it. */
static bool find_files_beside(const char *lesson_path, Shot *shot, Error *error)
{
    g_autofree char *folder = g_path_get_dirname(lesson_path);
    g_auto(GStrv) pairs = shot_pairs(shot);
    for (char **pair = pairs; *pair != NULL; pair += 2) {
        g_autofree char *beside = g_build_filename(folder, pair[1], NULL);
        if ((shot_find_option(pair[0])->traits & NAMES_FILE) && !g_path_is_absolute(pair[1]) &&
            g_file_test(beside, G_FILE_TEST_IS_REGULAR) &&
            !shot_set(shot, pair[0], beside, error)) {
            return false;
        }
    }
    return true;
}

/* text, which may be NULL, is what will be said of the shot. */
static bool prepare_shot(const Arguments *arguments, const char *path, Shot *shot, const char *text,
                         Error *error)
{
    if (!find_files_beside(path, shot, error)) {
        return false;
    }
    if (arguments_has(arguments, "theme")) {
        shot->view.theme = arguments->shot.view.theme;
    }
    if (arguments_has(arguments, "glyphs")) {
        shot->view.glyphs = arguments->shot.view.glyphs;
    }
    g_autoptr(Problem) problem = problem_load(shot->recipe, error);
    return problem != NULL && view_check_shot(shot, problem, error) &&
           (text == NULL || lesson_check_text(text, problem, error));
}

static bool check_options(const Arguments *arguments, Error *error)
{
    if (arguments_has(arguments, "size") && !arguments_has(arguments, "output")) {
        return error_set(error, ERROR_INPUT, "--size is for slides: add -o DECK.pdf");
    }
    if (arguments->operand_count == 0 &&
        (arguments_has(arguments, "output") || arguments_has(arguments, "source"))) {
        return error_set(error, ERROR_INPUT, "name a lesson; 'fermiscope lesson' lists them");
    }
    return true;
}

static bool present(const Arguments *arguments, const char *path, const char *text, Error *error)
{
    g_autoptr(Lesson) lesson = lesson_parse(text, path, error);
    if (lesson == NULL) {
        return false;
    }
    for (int i = 0; i < lesson->step_count; i++) {
        LessonStep *step = &lesson->steps[i];
        if (!prepare_shot(arguments, path, &step->opening, step->text, error) ||
            !prepare_shot(arguments, path, &step->shot, step->answer, error)) {
            return error_prefix(error, "%s:%d: ", path, step->line);
        }
    }
    const char *deck = arguments_text(arguments, "output");
    return deck != NULL ? export_lesson(lesson, deck, arguments_text(arguments, "size"), error)
                        : view_lesson(lesson, arguments, error);
}

static bool run_lesson(Arguments *arguments, Error *error)
{
    if (!check_options(arguments, error)) {
        return false;
    }
    if (arguments->operand_count == 0) {
        return list_lessons(error);
    }
    g_autofree char *path = assets_resolve(ASSET_LESSON, arguments->operands[0]);
    if (path == NULL) {
        return error_set(error, ERROR_INPUT,
                         "%s: no such lesson or file; 'fermiscope lesson' lists the lessons",
                         arguments->operands[0]);
    }
    g_autofree char *text = read_source(path, error);
    if (text != NULL && arguments_has(arguments, "source")) {
        printf("%s", text);
        return true;
    }
    return text != NULL && present(arguments, path, text, error);
}

const Command LESSON_COMMAND = {
    .name = "lesson",
    .usage = "[OPTIONS] [NAME | FILE]",
    .summary = "list the lessons, play one, or write it as slides",
    .description = "Without a name, lists the lessons. In a lesson, Enter reveals the answer or "
                   "goes to the next step, Backspace goes back, and the viewer's other keys stay "
                   "live. A lesson is a text file that you can copy and edit.",
    .examples = "fermiscope lesson haze\n"
                "fermiscope lesson odd-cycles -o deck.pdf\n"
                "fermiscope lesson haze --source > mine.lesson",
    .options = OPTIONS,
    .most_operands = 1,
    .run = run_lesson,
};
