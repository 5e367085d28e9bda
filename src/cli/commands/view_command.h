/* What the lesson command shares with the viewer's. */
#pragma once

#include "cli/arguments.h"
#include "lesson/lesson.h"

/* Fails (ERROR_INPUT) where the shot names an agent or a stage that the problem lacks. */
bool view_check_shot(const Shot *shot, const Problem *problem, Error *error);

/* Plays a lesson in the terminal. */
bool view_lesson(const Lesson *lesson, const Arguments *arguments, Error *error);
