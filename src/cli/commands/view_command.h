/* What the lesson command shares with the viewer's. */
#pragma once

#include "cli/arguments.h"
#include "lesson/lesson.h"

/* Plays a lesson in the terminal from that step; with NULL, offers the menu of lessons. */
bool view_lesson(const Lesson *lesson, int first_step, const Arguments *arguments, Error *error);
