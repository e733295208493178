#include "firmware/project/pool.h"

#include <ctype.h>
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

const char *text_after(const char *text, const char *prefix)
{
    size_t length = strlen(prefix);
    return strncmp(text, prefix, length) == 0 ? text + length : NULL;
}

char *text_trimmed(pool *memory, const char *text, size_t length)
{
    for (; length > 0 && isspace((unsigned char)*text); length--)
        text++;
    while (length > 0 && isspace((unsigned char)text[length - 1]))
        length--;
    return memcpy(pool_take(memory, length + 1), text, length);
}

char *text_in_lower_case(pool *memory, const char *text)
{
    char *copy = pool_format(memory, "%s", text);
    for (char *at = copy; *at; at++)
        *at = (char)tolower((unsigned char)*at);
    return copy;
}

static bool is_in_name(char byte)
{
    return isalnum((unsigned char)byte) || byte == '_';
}

bool text_has_word(const char *text, const char *name)
{
    for (const char *at = text; *name && (at = strstr(at, name)); at++)
        if ((at == text || !is_in_name(at[-1])) && !is_in_name(at[strlen(name)]))
            return true;
    return false;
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

void words_add_quoted(pool *memory, words *list, const char *text)
{
    char *end = pool_take(memory, strlen(text) + 1);
    while (*(text += strspn(text, " \t\n"))) {
        words_add(memory, list, end);
        for (char quote = 0; *text && (quote || !strchr(" \t\n", *text)); text++) {
            if (*text == '\\' && text[1] && (!quote || (quote == '"' && strchr("\"\\", text[1]))))
                *end++ = *++text;
            else if (*text == quote)
                quote = 0;
            else if (!quote && (*text == '"' || *text == '\''))
                quote = *text;
            else
                *end++ = *text;
        }
        end++;
    }
}

const char *words_join(pool *memory, const words *list, const char *separator)
{
    size_t size = 1;
    for (size_t i = 0; i < list->count; i++)
        size += strlen(separator) + strlen(list->items[i]);
    char *text = pool_take(memory, size), *end = text;
    for (size_t i = 0; i < list->count; i++)
        end = stpcpy(stpcpy(end, i ? separator : ""), list->items[i]);
    return text;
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
