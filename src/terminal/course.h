/* Playing a lesson: its steps, questions and answers. */
#ifndef FERMISCOPE_TERMINAL_COURSE_H
#define FERMISCOPE_TERMINAL_COURSE_H

#include "session.h"

/* Forwards, reveals the answer or else goes on a step; backwards, hides it or else goes back. */
Action course_advance;

/* What going forwards does now, for the key bar. */
const char *course_next_word(const Course *course);

/* What the lesson has on show, before any change by the student; NULL outside a lesson. */
const Shot *course_shot(const Course *course);

/* Gives the session the look of the wanted step, whose run is now on show. */
void course_arrive(Session *session);

/* Gives up on the wanted step. */
void course_stay(Course *course);

/* Fills the caption in from the frame on show. */
void course_update(Session *session);
void course_clear(Course *course);

#endif
