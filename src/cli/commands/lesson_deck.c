#include "cli/commands/export_command.h"

#include "cli/command.h"
#include "export/deck.h"
#include "export/file.h"
#include "export/snapshot.h"
#include "input/load.h"

/* A shot, solved. */
typedef struct {
    Problem *problem;
    Timeline *timeline;
    Still still;
} Solved;

static void solved_clear(Solved *solved)
{
    still_clear(&solved->still);
    g_clear_pointer(&solved->timeline, timeline_free);
    g_clear_pointer(&solved->problem, problem_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Solved, solved_clear)

static bool solve(Shot *shot, Solved *solved, Error *error)
{
    solved->problem = problem_load(shot->recipe, error);
    solved->timeline = solved->problem == NULL ? NULL : export_run(solved->problem, shot, error);
    return solved->timeline != NULL &&
           still_prepare(&solved->still, shot, solved->timeline, NULL, interrupt_watch(), error);
}

static char *filled(const char *text, const Solved *solved)
{
    if (text == NULL) {
        return NULL;
    }
    g_autofree char *words = lesson_without_hints(text);
    return lesson_fill(words, solved->timeline, solved->still.scene.frame);
}

/* A question and its answer share their step's slide, which has the answer's picture. */
static bool add_step(Deck *deck, Lesson *lesson, int index, Error *error)
{
    LessonStep *step = &lesson->steps[index];
    g_auto(Solved) opening = {0};
    g_auto(Solved) ending = {0};
    if (!solve(&step->shot, &ending, error) ||
        (step->answer_has_shot && !solve(&step->opening, &opening, error))) {
        return error->kind != ERROR_CANCELLED &&
               error_prefix(error, "%s:%d: ", lesson->origin, step->line);
    }
    g_autofree char *text = filled(step->text, step->answer_has_shot ? &opening : &ending);
    g_autofree char *answer = filled(step->answer, &ending);
    g_autofree char *caption = g_strconcat(text, answer ? "\nAnswer: " : NULL, answer, NULL);
    g_autofree char *heading =
        g_strdup_printf("%s · %d/%d", step->title, index + 1, lesson->step_count);
    ending.still.scene.caption = caption;
    ending.still.scene.caption_title = heading;
    deck_add(deck, &ending.still.scene, step->title);
    return true;
}

bool export_lesson(Lesson *lesson, const char *path, const char *size, Error *error)
{
    Page page = page_default(PAGE_PDF);
    if (!page_format_of_path(path, &page.format, error) || page.format != PAGE_PDF) {
        return error_set(error, ERROR_INPUT, "a lesson's deck is a PDF: end '%s' in .pdf", path);
    }
    if ((size != NULL && !page_set_size(&page, size, error)) || !file_check(path, error)) {
        return false;
    }
    interrupt_watch();
    g_autoptr(Deck) deck = deck_new(&page, lesson->title);
    for (int i = 0; i < lesson->step_count; i++) {
        if (!add_step(deck, lesson, i, error)) {
            return false;
        }
    }
    return interrupt_check(error) && deck_write(deck, path, error);
}
