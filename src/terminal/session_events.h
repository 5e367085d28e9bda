/* The viewer apart from the terminal itself: input and time go in, and the session follows. */
#pragma once

#include "terminal/session.h"

/* Takes over setup->problem. */
Session *session_new(const ViewerSetup *setup, Display display);

/* Finishes the pictures and instances that wait to be saved, and stops all else. False if one of
 * those saves failed. */
bool session_close(Session *session, Error *error);

void session_resize(Session *session, Display display);

void session_input(Session *session, Input input);

/* Catches up with the clock and the workers. Returns when it next wants to be called, or INFINITY
 * to wait for input or a worker. */
double session_update(Session *session, double now);
