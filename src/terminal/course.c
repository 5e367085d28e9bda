#include "course.h"

#include "change.h"
#include "inspect.h"

static const LessonStep *step_at(const Course *course, Place place)
{
    return &course->lesson->steps[place.step];
}

static const Shot *shot_at(const Course *course, Place place)
{
    return place.revealed ? &step_at(course, place)->shot : &step_at(course, place)->opening;
}

static bool hides_answer(const Course *course)
{
    return step_at(course, course->wanted)->answer != NULL && !course->wanted.revealed;
}

static bool is_at_end(const Course *course)
{
    return course->wanted.step == course->lesson->step_count - 1;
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

static void go_to(Session *session, Place place)
{
    const Shot *shot = shot_at(&session->course, place);
    const double beta = shot->recipe->settings.beta;
    session->course.wanted = place;
    if (!shows_run_of(session, shot->recipe)) {
        change_begin(session, shot->recipe, CHANGE_STEP, NULL);
        playhead_open(session_steered(session), shot);
        return;
    }
    change_cancel(session);
    course_arrive(session);
    if (place.revealed && beta > 0) {
        playhead_glide(&session->head, beta, session_speed(session));
    } else {
        playhead_open(&session->head, shot);
    }
}

/* An answer without a picture of its own leaves what the student has tried. */
static void reveal(Session *session)
{
    Course *course = &session->course;
    Place place = {course->wanted.step, true};
    if (step_at(course, place)->answer_has_shot || course->shown.step != place.step) {
        go_to(session, place);
    } else {
        course->shown = course->wanted = place;
    }
}

void course_advance(Session *session, int amount)
{
    Course *course = &session->course;
    Place from = course->wanted;
    if (amount < 0) {
        go_to(session, (Place){from.revealed ? from.step : MAX(from.step - 1, 0), false});
    } else if (hides_answer(course)) {
        reveal(session);
    } else if (is_at_end(course)) {
        session_say(session, MESSAGE_NOTE, "That is the end of the lesson. Explore, or press q.");
    } else {
        go_to(session, (Place){from.step + 1, false});
    }
}

const char *course_next_word(const Course *course)
{
    if (hides_answer(course)) {
        return "answer";
    }
    return is_at_end(course) ? "end" : "next";
}

const Shot *course_shot(const Course *course)
{
    return course->lesson != NULL ? shot_at(course, course->shown) : NULL;
}

void course_arrive(Session *session)
{
    Course *course = &session->course;
    const ViewOptions *before = &shot_at(course, course->shown)->view;
    const ViewOptions *after = &shot_at(course, course->wanted)->view;
    /* A theme chosen for the room lasts until the lesson itself names another. */
    ThemeId theme = after->theme == before->theme ? session->view.theme : after->theme;
    inspect_leave(session);
    session->view = *after;
    session->view.theme = theme;
    session->focus = PANEL_NONE;
    session->zoomed = false;
    if (course->shown.step != course->wanted.step) {
        g_clear_pointer(&course->question, g_free);
        course->lines = 0;
    }
    course->shown = course->wanted;
}

void course_stay(Course *course)
{
    course->wanted = course->shown;
}

static int count_lines(const Session *session, const char *text)
{
    double width = session_area(session).w - 2 * CELL_WIDTH;
    g_auto(GStrv) lines = canvas_wrap(cells_canvas(session->grid), text, width, (TextStyle){0});
    return (int)g_strv_length(lines);
}

/* The room for a step's words never shrinks and includes the answer's, or the panels would jump. */
static char *padded(Session *session, const char *text, const char *whole)
{
    Course *course = &session->course;
    course->lines = MAX(course->lines, count_lines(session, whole));
    g_autofree char *blanks = g_strnfill(MAX(course->lines - count_lines(session, text), 0), '\n');
    return g_strconcat(text, blanks, NULL);
}

static void fill_caption(Session *session, const LessonStep *step)
{
    Course *course = &session->course;
    const Timeline *timeline = session->head.run->timeline;
    const Frame *frame = playhead_frame(&session->head, NULL);
    bool picture_moved_on = course->shown.revealed && step->answer_has_shot;
    if (!picture_moved_on) {
        g_free(course->question);
        course->question = lesson_fill(step->text, timeline, frame);
    }
    /* A question that was skipped has no numbers of its own. */
    if (course->question == NULL) {
        course->question = lesson_fill(step->text, timeline, NULL);
    }
    g_autofree char *answer = step->answer ? lesson_fill(step->answer, timeline, frame) : NULL;
    g_autofree char *whole = g_strconcat(course->question, answer ? "\n→ " : NULL, answer, NULL);
    g_free(course->caption);
    course->caption = padded(session, course->shown.revealed ? whole : course->question, whole);
}

void course_update(Session *session)
{
    Course *course = &session->course;
    if (course->lesson == NULL) {
        return;
    }
    const LessonStep *step = step_at(course, course->shown);
    fill_caption(session, step);
    /* What the words say of the lesson's instance need not hold for the student's. */
    bool changed = !shows_run_of(session, course_shot(course)->recipe);
    g_free(course->caption_title);
    course->caption_title =
        g_strdup_printf("%s · %d/%d · %s%s", course->lesson->title, course->shown.step + 1,
                        course->lesson->step_count, step->title, changed ? " (changed)" : "");
}

void course_clear(Course *course)
{
    g_free(course->question);
    g_free(course->caption);
    g_free(course->caption_title);
}
