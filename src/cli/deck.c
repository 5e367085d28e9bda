#include "cli/export.h"

#include "cli/command.h"
#include "export/deck.h"
#include "export/file.h"
#include "export/snapshot.h"
#include "input/load.h"

/* A question and its answer share their step's slide. */
static char *caption_of(const LessonStep *step, const Scene *scene)
{
    g_autofree char *text = lesson_fill(step->text, scene->timeline, scene->frame);
    if (step->answer == NULL) {
        return g_steal_pointer(&text);
    }
    g_autofree char *answer = lesson_fill(step->answer, scene->timeline, scene->frame);
    return g_strdup_printf("%s\nAnswer: %s", text, answer);
}

static bool add_step(Deck *deck, Lesson *lesson, int index, Error *error)
{
    LessonStep *step = &lesson->steps[index];
    g_autoptr(Problem) problem = problem_load(step->shot.recipe, error);
    g_autoptr(Timeline) timeline = problem == NULL ? NULL : export_run(problem, &step->shot, error);
    g_auto(Still) still = {0};
    if (timeline == NULL ||
        !still_prepare(&still, &step->shot, timeline, NULL, interrupt_watch(), error)) {
        return error->kind != ERROR_CANCELLED &&
               error_prefix(error, "%s:%d: ", lesson->origin, step->line);
    }
    g_autofree char *caption = caption_of(step, &still.scene);
    g_autofree char *heading =
        g_strdup_printf("%s · %d/%d", step->title, index + 1, lesson->step_count);
    still.scene.caption = caption;
    still.scene.caption_title = heading;
    deck_add(deck, &still.scene, step->title);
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
