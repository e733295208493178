/* A scenario's line as words, and taking them one at a time. */
#ifndef SEGSIM_SCENARIO_WORDS_H
#define SEGSIM_SCENARIO_WORDS_H

#include "segsim/part.h"
#include "support/problem.h"

enum { MOST_BYTES = 256, MOST_WORDS = MOST_BYTES + 8, LONGEST_LINE = 4096 };

typedef struct words {
    const char *list[MOST_WORDS];
    int count, next;
    size_t length; /* of the line, up to the end of its last word */
    char storage[2 * LONGEST_LINE];
} words;

/* Splits at spaces and after commas. Quotes make one word, and # begins a comment. */
bool words_split(words *line, const char *text, problem *why);

/* The next word, or NULL. words_peek() leaves it there. */
const char *words_peek(const words *line);
const char *words_take(words *line);

/* The word after the next, or NULL. */
const char *words_peek_second(const words *line);

/* Takes the next word if it is this one, in any letter case. */
bool words_accept(words *line, const char *keyword);

/* Each takes what it names, or says what is wrong. `what` is as in "a text is missing". */
bool words_need(words *line, const char *what, const char **word, problem *why);
bool words_keyword(words *line, const char *keyword, problem *why);
bool words_time(words *line, segsim_ps *time_ps, problem *why);
bool words_count(words *line, uint64_t least, uint64_t most, uint64_t *count, problem *why);
bool words_quantity(words *line, bool (*parse)(const char *, double *, problem *), double *value,
                    problem *why);

/* One of the names, which are `stride` bytes apart and end with NULL. */
bool words_choose(words *line, const char *const *names, size_t stride, int *index, problem *why);

#define words_choice(line, names, index, why) words_choose(line, names, sizeof *(names), index, why)

bool words_end(const words *line, problem *why);

/* Such a quote ends a text as a plain one does, and has no escape. */
bool has_curly_quote(const char *text);

#endif
