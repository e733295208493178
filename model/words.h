/* Building sentences in a fixed buffer. What does not fit is dropped. */
#ifndef SEGSIM_MODEL_WORDS_H
#define SEGSIM_MODEL_WORDS_H

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Appends to the string in `text`. */
#ifdef __GNUC__
__attribute__((format(printf, 3, 4)))
#endif
static inline void
append(char *text, size_t size, const char *format, ...)
{
    size_t length = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + length, size - length, format, arguments);
    va_end(arguments);
}

static inline const char *plural(long long count)
{
    return count == 1 ? "" : "s";
}

#endif
