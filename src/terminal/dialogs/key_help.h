/* The page of all keys. */
#pragma once

#include "terminal/actions/keys.h"
#include "terminal/session.h"

void key_help_open(Session *session, const Binding *bindings, int count);
