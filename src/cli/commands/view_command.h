/* What the lesson command shares with the viewer's. */
#pragma once

#include "cli/arguments.h"
#include "lesson/lesson.h"

/* Fails (ERROR_INPUT) where the shot names an agent or a stage that the problem lacks. */
bool view_check_shot(const Shot *shot, const Problem *problem, Error *error);

/* Plays a lesson in the terminal from that step; with NULL, offers the menu of lessons. */
bool view_lesson(const Lesson *lesson, int first_step, const Arguments *arguments, Error *error);
