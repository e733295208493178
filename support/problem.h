/* Why something could not be done, in words for the user. */
#ifndef SEGSIM_SUPPORT_PROBLEM_H
#define SEGSIM_SUPPORT_PROBLEM_H

#include <stdbool.h>
#include <stdint.h>

#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

typedef struct problem {
    char text[2048];
} problem;

void segsim_problem_set(problem *why, const char *path, uint64_t line, const char *format, ...)
    PRINTF_LIKE(4, 5);

/*
 * Both set the text and are false, so that a caller can `return fail(...)`. fail_at() begins the
 * text with "path:line: ", or with "path: " for line 0.
 */
#define fail(why, ...) fail_at(why, 0, 0, __VA_ARGS__)
#define fail_at(why, path, line, ...) \
    (segsim_problem_set(why, path, line, __VA_ARGS__), problem_false())

static inline bool problem_false(void)
{
    return false;
}

#endif
