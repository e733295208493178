/* Memory that lasts for one build and is freed at once. Running out of it ends the program. */
#ifndef SEGSIM_FIRMWARE_PROJECT_POOL_H
#define SEGSIM_FIRMWARE_PROJECT_POOL_H

#include <stdbool.h>
#include <stddef.h>

typedef struct pool {
    struct pool_block *newest;
} pool;

/* Zeroed. */
void *pool_take(pool *memory, size_t size);

/* Makes room for item number `count` in an array that only this function has grown. */
void *pool_grow(pool *memory, void *items, size_t count, size_t item_size);

__attribute__((format(printf, 2, 3))) char *pool_format(pool *memory, const char *format, ...);

void pool_free(pool *memory);

/* What follows `prefix`, if the text begins with it; otherwise NULL. */
const char *text_after(const char *text, const char *prefix);

/* A copy of the first `length` bytes, without the white space around them. */
char *text_trimmed(pool *memory, const char *text, size_t length);

char *text_in_lower_case(pool *memory, const char *text);

/* Whether the text has this name, and not just as part of a longer one. */
bool text_has_word(const char *text, const char *name);

/* Strings, with a NULL after the last if there are any. */
typedef struct words {
    const char **items;
    size_t count;
} words;

void words_add(pool *memory, words *list, const char *word);
void words_add_all(pool *memory, words *list, const words *more);

/* Adds each word of a text with spaces in it. */
void words_add_split(pool *memory, words *list, const char *text);

/* As above, but quotes and backslashes work as they do in a shell. */
void words_add_quoted(pool *memory, words *list, const char *text);

/* The words with `separator` between them. */
const char *words_join(pool *memory, const words *list, const char *separator);

bool words_have(const words *list, const char *word);

/* Returns false if the word was there already. */
bool words_add_new(pool *memory, words *list, const char *word);

#endif
