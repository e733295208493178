/* Building a string in a fixed buffer. What does not fit is dropped. */
#ifndef SEGSIM_SUPPORT_APPEND_H
#define SEGSIM_SUPPORT_APPEND_H

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "support/problem.h"

/* Adds to the string in `text`, which no argument may point into. */
PRINTF_LIKE(3, 4) static inline void append(char *text, size_t size, const char *format, ...)
{
    size_t length = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + length, size - length, format, arguments);
    va_end(arguments);
}

#define APPEND(array, ...) append(array, sizeof(array), __VA_ARGS__)

/* Gives a list's names from index 0, and NULL past the last. */
typedef const char *name_list(int index);

/* Adds "one, two or three". */
static inline void append_choices(char *text, size_t size, name_list *name_at)
{
    for (int n = 0; name_at(n); n++)
        append(text, size, "%s%s", n == 0 ? "" : name_at(n + 1) ? ", " : " or ", name_at(n));
}

#endif
