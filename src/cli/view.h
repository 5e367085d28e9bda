/* What the lesson command shares with the viewer's. */
#ifndef FERMISCOPE_CLI_VIEW_H
#define FERMISCOPE_CLI_VIEW_H

#include "view/lesson.h"

/* Plays a lesson in the terminal. Every step's instance is loaded before the screen is touched, so
 * that a bad one is an ERROR_INPUT with its line. */
bool view_lesson(const Lesson *lesson, bool mouse, Error *error);

#endif
