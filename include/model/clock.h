/* Seconds on a clock that never jumps. */
#pragma once

#include <glib.h>

static inline double clock_now(void)
{
    return (double)g_get_monotonic_time() / G_USEC_PER_SEC;
}
