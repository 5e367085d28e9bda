/* GLPK prints to the terminal and aborts on an error, unless it is called through here. */
#pragma once

#include "model/error.h"

#include <glpk.h>

/* Runs job in silence, on any thread, and then frees every GLPK object of that thread. An error
 * inside GLPK jumps out of job, so what job allocates must be reachable from data. */
bool glpk_guarded(void (*job)(void *data), void *data, Error *error);
