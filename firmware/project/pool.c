#include "firmware/project/pool.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct pool_block {
    struct pool_block *older;
    max_align_t bytes[];
};

void *pool_take(pool *memory, size_t size)
{
    struct pool_block *block = calloc(1, sizeof *block + size);
    if (!block) {
        fputs("segsim: out of memory\n", stderr);
        exit(2);
    }
    block->older = memory->newest;
    memory->newest = block;
    return block->bytes;
}

void *pool_grow(pool *memory, void *items, size_t count, size_t item_size)
{
    /* It doubles at each power of two, with one zeroed item to spare. */
    if (count & (count - 1))
        return items;
    void *larger = pool_take(memory, (2 * count + 2) * item_size);
    return count ? memcpy(larger, items, count * item_size) : larger;
}

char *pool_format(pool *memory, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = pool_take(memory, size);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

void pool_free(pool *memory)
{
    while (memory->newest) {
        struct pool_block *older = memory->newest->older;
        free(memory->newest);
        memory->newest = older;
    }
}

void words_add(pool *memory, words *list, const char *word)
{
    list->items = pool_grow(memory, list->items, list->count, sizeof *list->items);
    list->items[list->count++] = word;
}

void words_add_all(pool *memory, words *list, const words *more)
{
    for (size_t i = 0; i < more->count; i++)
        words_add(memory, list, more->items[i]);
}

void words_add_split(pool *memory, words *list, const char *text)
{
    char *rest = pool_format(memory, "%s", text);
    for (char *word; (word = strtok_r(rest, " \t", &rest));)
        words_add(memory, list, word);
}

bool words_have(const words *list, const char *word)
{
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i], word) == 0)
            return true;
    return false;
}

bool words_add_new(pool *memory, words *list, const char *word)
{
    if (words_have(list, word))
        return false;
    words_add(memory, list, word);
    return true;
}
