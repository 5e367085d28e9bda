/* The keys that move through a lesson, and to another. */
#pragma once

#include "terminal/session.h"

Action lessons_turn, lessons_restore, lessons_choose;

/* Where a number is asked for, its first digit opens a prompt. False for any other key. */
bool lessons_take_digit(Session *session, Key key);

/* True where the student has left the step's run, or its moment. */
bool lessons_have_moved(const Session *session);
