#include "course.h"

#include "change.h"
#include "inspect.h"

static bool hides_answer(const Course *course)
{
    return course->lesson->steps[course->wanted].answer != NULL && !course->revealed;
}

static bool is_at_end(const Course *course)
{
    return course->wanted == course->lesson->step_count - 1;
}

static char *run_description(const Recipe *recipe)
{
    g_auto(Shot) shot = {.recipe = recipe_copy(recipe)};
    recipe_unset(shot.recipe, "beta");
    return shot_command(&shot, NULL);
}

static bool shows_run_of(const Session *session, const Recipe *recipe)
{
    g_autofree char *shown = run_description(session->head.run->asked);
    g_autofree char *wanted = run_description(recipe);
    return g_str_equal(shown, wanted);
}

static void go_to_step(Session *session, int step)
{
    const Shot *shot = &session->course.lesson->steps[step].shot;
    session->course.revealed = false;
    session->course.wanted = step;
    if (shows_run_of(session, shot->recipe)) {
        change_cancel(session);
        course_arrive(session);
    } else {
        change_begin(session, shot->recipe, CHANGE_STEP, NULL);
    }
    playhead_open(session_steered(session), shot);
}

void course_advance(Session *session, int amount)
{
    Course *course = &session->course;
    if (amount < 0) {
        go_to_step(session, MAX(course->wanted - 1, 0));
    } else if (hides_answer(course)) {
        course->revealed = true;
    } else if (is_at_end(course)) {
        session_say(session, MESSAGE_NOTE, "That is the end of the lesson. Explore, or press q.");
    } else {
        go_to_step(session, course->wanted + 1);
    }
}

const char *course_next_word(const Course *course)
{
    if (hides_answer(course)) {
        return "answer";
    }
    return is_at_end(course) ? "end" : "next";
}

void course_arrive(Session *session)
{
    Course *course = &session->course;
    const ViewOptions *before = &course->lesson->steps[course->step].shot.view;
    const ViewOptions *after = &course->lesson->steps[course->wanted].shot.view;
    /* A theme chosen for the room lasts until the lesson itself names another. */
    ThemeId theme = after->theme == before->theme ? session->view.theme : after->theme;
    inspect_leave(session);
    session->view = *after;
    session->view.theme = theme;
    session->focus = PANEL_NONE;
    session->zoomed = false;
    course->step = course->wanted;
}

void course_stay(Course *course)
{
    if (course->wanted != course->step) {
        course->wanted = course->step;
        course->revealed = false;
    }
}

void course_update(Session *session)
{
    Course *course = &session->course;
    bool waiting = course->wanted != course->step && course->caption != NULL;
    if (course->lesson == NULL || waiting) {
        return;
    }
    const LessonStep *step = &course->lesson->steps[course->step];
    const Timeline *timeline = session->head.run->timeline;
    const Frame *frame = playhead_frame(&session->head, NULL);
    g_autofree char *text = lesson_fill(step->text, timeline, frame);
    course_clear(course);
    if (step->answer != NULL && course->revealed) {
        g_autofree char *answer = lesson_fill(step->answer, timeline, frame);
        course->caption = g_strdup_printf("%s\n→ %s", text, answer);
    } else {
        course->caption = g_steal_pointer(&text);
    }
    course->caption_title =
        g_strdup_printf("%s · %d/%d · %s", course->lesson->title, course->step + 1,
                        course->lesson->step_count, step->title);
}

void course_clear(Course *course)
{
    g_clear_pointer(&course->caption, g_free);
    g_clear_pointer(&course->caption_title, g_free);
}
