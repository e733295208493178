/* Small things that are done with times everywhere. This header needs no library but the model. */
#ifndef SEGSIM_SUPPORT_TIMES_H
#define SEGSIM_SUPPORT_TIMES_H

#include <inttypes.h>
#include <stdio.h>

#include "segsim/part.h"

enum { INSTANT_SIZE = 32 };

/* Writes an instant to the nanosecond, as "250.000350 ms", and returns `text`. */
static inline const char *format_instant(segsim_ps time_ps, char text[INSTANT_SIZE])
{
    snprintf(text, INSTANT_SIZE, "%" PRId64 ".%06" PRId64 " ms", time_ps / SEGSIM_MS(1),
             time_ps % SEGSIM_MS(1) / SEGSIM_NS(1));
    return text;
}

/* The text of each lasts until the end of the enclosing block. */
#define DURATION(time_ps) segsim_duration(time_ps, (char[SEGSIM_DURATION_SIZE]){0})
#define INSTANT(time_ps)  format_instant(time_ps, (char[INSTANT_SIZE]){0})

static inline segsim_ps earlier(segsim_ps a, segsim_ps b)
{
    return a < b ? a : b;
}

static inline segsim_ps later(segsim_ps a, segsim_ps b)
{
    return a > b ? a : b;
}

#endif
