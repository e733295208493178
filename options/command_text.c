#include "options/command_text.h"

#include <limits.h>

#include "options/option_table.h"

void append_shell_word(char *text, size_t size, const char *word)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:@";
    if (*word && !word[strspn(word, plain)]) {
        append(text, size, " %s", word);
        return;
    }
    append(text, size, " '");
    for (; *word; word++)
        append(text, size, *word == '\'' ? "'\\'%c" : "%c", *word);
    append(text, size, "'");
}

static bool is_among(const char *name, const char *const *names)
{
    while (*names && strcmp(*names, name) != 0)
        names++;
    return *names;
}

/* It must not look like an option, since "--" is not written: options may be added after it. */
static void append_file(char *text, size_t size, const char *path)
{
    char word[PATH_MAX + 2];
    snprintf(word, sizeof word, "%s%s", path[0] == '-' && path[1] ? "./" : "", path);
    append_shell_word(text, size, word);
}

void append_arguments(char *text, size_t size, const command_line *given,
                      const char *const *left_out, const char *file_left_out)
{
    bool only_files_follow = false;
    for (char **next = given->argv + 1; next < given->argv + given->argc; next++) {
        const char *argument = *next;
        if (!only_files_follow && strcmp(argument, "--") == 0) {
            only_files_follow = true;
            continue;
        }
        const option_entry *option = only_files_follow ? NULL : option_meant_by(argument);
        const char *value = option && option->value && !strchr(argument, '=') ? *++next : NULL;
        if (!option && argument != file_left_out)
            append_file(text, size, argument);
        if (!option || is_among(option->name, left_out))
            continue;
        append_shell_word(text, size, argument);
        if (value)
            append_shell_word(text, size, value);
    }
}
