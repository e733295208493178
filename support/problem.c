#include "support/problem.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

void segsim_problem_set(problem *why, const char *path, uint64_t line, const char *format, ...)
{
    /* Built apart, since an argument may be the old text. */
    problem fresh;
    int length = 0;
    if (path && line)
        length = snprintf(fresh.text, sizeof fresh.text, "%.1000s:%" PRIu64 ": ", path, line);
    else if (path)
        length = snprintf(fresh.text, sizeof fresh.text, "%.1000s: ", path);

    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.text + length, sizeof fresh.text - (size_t)length, format, arguments);
    va_end(arguments);
    *why = fresh;
}
