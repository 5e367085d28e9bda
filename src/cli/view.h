/* What the lesson command shares with the viewer's. */
#ifndef FERMISCOPE_CLI_VIEW_H
#define FERMISCOPE_CLI_VIEW_H

#include "view/lesson.h"

/* Plays a lesson in the terminal. */
bool view_lesson(const Lesson *lesson, bool mouse, Error *error);

#endif
