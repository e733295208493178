#include "firmware/project/properties.h"

#include <string.h>

#include "firmware/project/files.h"

/* This ends a value that names itself. */
enum { MOST_REPLACEMENTS = 200 };

properties properties_read(pool *memory, const char *path)
{
    properties all = {.memory = memory};
    words lines = {0};
    problem ignored;
    if (file_is_plain(path))
        file_read_lines(memory, path, &lines, &ignored);
    for (size_t i = 0; i < lines.count; i++) {
        const char *line = lines.items[i], *equals = strchr(line, '=');
        if (equals && line[strspn(line, " \t")] != '#')
            properties_set(&all, text_trimmed(memory, line, (size_t)(equals - line)),
                           text_trimmed(memory, equals + 1, strlen(equals + 1)));
    }
    return all;
}

void properties_set(properties *all, const char *name, const char *value)
{
    words_add(all->memory, &all->names, name);
    words_add(all->memory, &all->values, value);
}

void properties_adopt(properties *all, const properties *more, const char *prefix)
{
    for (size_t i = 0; i < more->names.count; i++) {
        const char *name = text_after(more->names.items[i], prefix);
        if (name)
            properties_set(all, name, more->values.items[i]);
    }
}

const char *properties_get(const properties *all, const char *name)
{
    for (size_t i = all->names.count; i-- > 0;)
        if (strcmp(all->names.items[i], name) == 0)
            return all->values.items[i];
    return NULL;
}

const char *properties_expand(const properties *all, const char *text)
{
    for (int count = 0; count < MOST_REPLACEMENTS; count++) {
        const char *open = strchr(text, '{'), *close = open ? strchr(open, '}') : NULL;
        if (!close)
            break;
        const char *name = text_trimmed(all->memory, open + 1, (size_t)(close - open - 1));
        const char *value = properties_get(all, name);
        text = pool_format(all->memory, "%.*s%s%s", (int)(open - text), text, value ? value : "",
                           close + 1);
    }
    return text;
}
