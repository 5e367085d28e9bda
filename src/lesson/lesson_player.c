#include "lesson/lesson_player.h"

typedef struct {
    int step;
    bool revealed; /* its answer */
} Place;

struct LessonPlayer {
    const Lesson *lesson;
    Place shown, wanted;
    char *question; /* with the numbers of its own picture, which the answer may replace */
    char *caption, *caption_title;
    int lines;    /* the most that the step's words have needed */
    double width; /* at which they needed them */
};

LessonPlayer *lesson_player_new(const Lesson *lesson)
{
    return lesson != NULL ? g_memdup2(&(LessonPlayer){.lesson = lesson}, sizeof(LessonPlayer))
                          : NULL;
}

void lesson_player_free(LessonPlayer *player)
{
    if (player != NULL) {
        g_free(player->question);
        g_free(player->caption);
        g_free(player->caption_title);
        g_free(player);
    }
}

static const LessonStep *step_at(const LessonPlayer *player, Place place)
{
    return &player->lesson->steps[place.step];
}

static const Shot *shot_at(const LessonPlayer *player, Place place)
{
    return place.revealed ? &step_at(player, place)->shot : &step_at(player, place)->opening;
}

const Shot *lesson_player_shown(const LessonPlayer *player)
{
    return player != NULL ? shot_at(player, player->shown) : NULL;
}

const Shot *lesson_player_wanted(const LessonPlayer *player)
{
    return shot_at(player, player->wanted);
}

void lesson_player_stay(LessonPlayer *player)
{
    if (player != NULL) {
        player->wanted = player->shown;
    }
}

static bool hides_answer(const LessonPlayer *player)
{
    return step_at(player, player->wanted)->answer != NULL && !player->wanted.revealed;
}

static bool is_at_end(const LessonPlayer *player)
{
    return player->wanted.step == player->lesson->step_count - 1;
}

LessonTurn lesson_player_turn(LessonPlayer *player, int direction)
{
    const Place from = player->wanted;
    if (direction < 0) {
        player->wanted = (Place){from.revealed ? from.step : MAX(from.step - 1, 0), false};
        return TURN_TO_STEP;
    }
    if (!hides_answer(player)) {
        const bool at_end = is_at_end(player);
        player->wanted = at_end ? from : (Place){from.step + 1, false};
        return at_end ? TURN_PAST_END : TURN_TO_STEP;
    }
    player->wanted.revealed = true;
    if (step_at(player, from)->answer_has_shot || player->shown.step != from.step) {
        return TURN_TO_ANSWER;
    }
    /* An answer without a picture of its own leaves what the student has tried. */
    player->shown = player->wanted;
    return TURN_IN_PLACE;
}

const char *lesson_player_next_word(const LessonPlayer *player)
{
    return hides_answer(player) ? "answer" : is_at_end(player) ? "end" : "next";
}

void lesson_player_arrive(LessonPlayer *player, ViewOptions *view)
{
    const ViewOptions *after = &lesson_player_wanted(player)->view;
    /* A theme chosen for the room lasts until the lesson itself names another. */
    const ThemeId theme =
        after->theme == shot_at(player, player->shown)->view.theme ? view->theme : after->theme;
    *view = *after;
    view->theme = theme;
    if (player->shown.step != player->wanted.step) {
        g_clear_pointer(&player->question, g_free);
        player->lines = 0;
    }
    player->shown = player->wanted;
}

/* The room for a step's words never shrinks and includes the answer's, or the panels would jump. */
static char *padded(LessonPlayer *player, const char *text, const char *whole, Canvas *canvas,
                    double width)
{
    player->lines =
        MAX(width == player->width ? player->lines : 0, canvas_count_lines(canvas, whole, width));
    player->width = width;
    g_autofree char *blanks =
        g_strnfill(MAX(player->lines - canvas_count_lines(canvas, text, width), 0), '\n');
    return g_strconcat(text, blanks, NULL);
}

void lesson_player_update(LessonPlayer *player, const Scene *scene, const Recipe *recipe,
                          Canvas *canvas, double width)
{
    const LessonStep *step = step_at(player, player->shown);
    const bool picture_moved_on = player->shown.revealed && step->answer_has_shot;
    /* A question that was skipped has no numbers of its own. */
    if (!picture_moved_on || player->question == NULL) {
        g_free(player->question);
        player->question =
            lesson_fill(step->text, scene->timeline, picture_moved_on ? NULL : scene->frame);
    }
    g_autofree char *answer =
        step->answer ? lesson_fill(step->answer, scene->timeline, scene->frame) : NULL;
    g_autofree char *whole = g_strconcat(player->question, answer ? "\n→ " : NULL, answer, NULL);
    g_free(player->caption);
    player->caption =
        padded(player, player->shown.revealed ? whole : player->question, whole, canvas, width);

    /* What the words say of the lesson's instance need not hold for the student's. */
    const bool changed = !recipes_run_alike(recipe, shot_at(player, player->shown)->recipe);
    g_free(player->caption_title);
    player->caption_title =
        g_strdup_printf("%s · %d/%d · %s%s", player->lesson->title, player->shown.step + 1,
                        player->lesson->step_count, step->title, changed ? " (changed)" : "");
}

void lesson_player_words(const LessonPlayer *player, Scene *scene)
{
    if (player != NULL) {
        scene->caption = player->caption;
        scene->caption_title = player->caption_title;
    }
}
