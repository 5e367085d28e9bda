/* A lesson is a list of shots, each with words for the class. docs/lessons.md has the format. */
#pragma once

#include "view/shot.h"

enum {
    LESSON_FORMAT = 2,
    /* The bundled lessons keep a caption, or a question with its answer, within this many lines of
     * 78 columns. A teacher's own may be longer. */
    LESSON_TEXT_LINES = 4,
};

/* What the student does in a step. */
typedef enum { TASK_NONE, TASK_PAIRS, TASK_TOUR, TASK_NUMBER, TASK_BIDS, TASK_COUNT } LessonTask;

/* Each text is clean markup as view/words.h takes it, and may hold {placeholders} for lesson_fill.
 */
typedef struct {
    Shot opening; /* what the step begins with */
    Shot shot;    /* what it ends with: the same, with the step's "then" options */
    bool answer_has_shot;
    char *title;    /* a few plain words; never NULL */
    char *text;     /* the caption, or the question; never NULL */
    char *answer;   /* what the next key reveals, or NULL where the text is a caption */
    char *solution; /* TASK_NUMBER: what the student's number is held against */
    LessonTask task;
    bool words_only;
    int line; /* where the step begins in its file */
} LessonStep;

typedef struct {
    char *origin; /* the file, as messages name it */
    char *title;
    char *summary;
    char *worksheet; /* the lesson that --handout writes in its place, or NULL */
    int format;
    bool any_seed;     /* its words hold for every instance */
    int lecture;       /* from 1; or 0 */
    int number;        /* its place in a course, from 1; or 0 */
    LessonStep *steps; /* at least one */
    int step_count;
} Lesson;

/* Reads no file. A mistake is an ERROR_INPUT that begins with origin and the line. */
Lesson *lesson_parse(const char *text, const char *origin, Error *error);

/* The same, but it goes on past a mistake, and adds each as a new string to `mistakes`. */
Lesson *lesson_parse_all(const char *text, const char *origin, GPtrArray *mistakes);
void lesson_free(Lesson *lesson);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Lesson, lesson_free)

/* Fails (ERROR_INPUT) on an unknown or malformed placeholder. With a problem, which may be NULL, it
 * also fails where a placeholder names an agent that the problem lacks. */
bool lesson_check_text(const char *text, const Problem *problem, Error *error);

/* A new text without its [[hints]], which speak of keys and so are not for slides. */
char *lesson_without_hints(const char *text);

/* False where a hint is never closed, or never opened. */
bool lesson_hints_are_whole(const char *text);

/* The same for the placeholders that the finished run leaves without a value at this frame. */
bool lesson_check_values(const char *text, const Timeline *timeline, const Frame *frame,
                         Error *error);

/* New markup: a step's text or answer, with its placeholders filled in from the frame on show.
 * What a running timeline does not know yet reads "...", so call it again at each redraw. */
char *lesson_fill(const char *text, const Timeline *timeline, const Frame *frame);
