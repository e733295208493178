/* Kconfig's conditions are not judged here: they are written out for the preprocessor. */
#include "firmware/project/kconfig.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "firmware/project/files.h"
#include "support/text.h"

#define NAME_LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_"

typedef struct reader {
    pool *memory;
    FILE *output;
    const char *option; /* whose lines these are; NULL in a choice's own lines */
    bool in_choice;
    words members, choice_defaults;
    int help_indent; /* of the word "help", while its text lasts; else negative */
} reader;

/* If the line begins with this word, what follows it. */
static const char *after(const char *line, const char *word)
{
    size_t length = strlen(word);
    if (strncmp(line, word, length) != 0 || (line[length] && !isspace((unsigned char)line[length])))
        return NULL;
    return line + length + strspn(line + length, " \t");
}

static const char *first_name(const reader *state, const char *text)
{
    return pool_format(state->memory, "%.*s", (int)strspn(text, NAME_LETTERS), text);
}

/* Kconfig's words as C's: "A && B = y" gives "CONFIG_A && CONFIG_B == 1". */
static const char *translate(const reader *state, const char *text)
{
    const char *result = "";
    while (*text && *text != '#') {
        const char *word = first_name(state, text);
        size_t length = *word ? strlen(word) : 1;
        if (*text == '"' || *text == '$')
            return "0"; /* the preprocessor cannot compare strings */
        if (!*word)
            word = *text == '=' && !strchr("!<>", text[-1])
                       ? "=="
                       : pool_format(state->memory, "%c", *text);
        else if (strcmp(word, "y") == 0 || strcmp(word, "n") == 0)
            word = *word == 'y' ? "1" : "0";
        else if (!isdigit((unsigned char)*word))
            word = pool_format(state->memory, "CONFIG_%s", word);
        result = pool_format(state->memory, "%s%s", result, word);
        text += length;
    }
    return result;
}

/* An option that is off has no macro, so a second macro remembers that it has been settled. */
static void settle(const reader *state, const char *option, const char *value,
                   const char *condition)
{
    fprintf(state->output, "#if !defined CONFIG_%s && !defined SEGSIM_OFF_%s && (%s)\n", option,
            option, condition);
    if (strcmp(value, "n") == 0 || strcmp(value, "false") == 0)
        fprintf(state->output, "#define SEGSIM_OFF_%s\n#endif\n", option);
    else if (strcmp(value, "y") == 0 || strcmp(value, "true") == 0)
        fprintf(state->output, "#define CONFIG_%s 1\n#endif\n", option);
    else
        fprintf(state->output, "#define CONFIG_%s %s\n#endif\n", option,
                isalpha((unsigned char)*value) ? translate(state, value) : value);
}

/* Splits "VALUE [if CONDITION]", and returns the condition. */
static const char *split_default(const reader *state, const char *text, const char **value)
{
    size_t length = strcspn(text, " \t#");
    if (*text == '"' && strchr(text + 1, '"'))
        length = strcspn(text + 1, "\"") + 2;
    *value = pool_format(state->memory, "%.*s", (int)length, text);
    const char *condition = after(text + length + strspn(text + length, " \t"), "if");
    return condition ? translate(state, condition) : "1";
}

static void end_choice(reader *state)
{
    const char *unchosen = "";
    for (size_t i = 0; i < state->members.count; i++)
        unchosen = pool_format(state->memory, "%s!defined CONFIG_%s && ", unchosen,
                               state->members.items[i]);
    if (state->members.count > 0)
        words_add(state->memory, &state->choice_defaults, state->members.items[0]);
    for (size_t i = 0; i < state->choice_defaults.count; i++) {
        const char *member;
        const char *condition = split_default(state, state->choice_defaults.items[i], &member);
        settle(state, first_name(state, member), "y",
               pool_format(state->memory, "%s(%s)", unchosen, condition));
    }
    state->members = state->choice_defaults = (words){0};
    state->in_choice = false;
}

static void take_kconfig_line(reader *state, const char *line)
{
    int indent = 0;
    for (; *line == ' ' || *line == '\t'; line++)
        indent = *line == '\t' ? indent / 8 * 8 + 8 : indent + 1;
    if (!*line || (state->help_indent >= 0 && indent > state->help_indent))
        return;
    state->help_indent = after(line, "help") || after(line, "---help---") ? indent : -1;

    const char *rest;
    if ((rest = after(line, "config")) || (rest = after(line, "menuconfig"))) {
        state->option = first_name(state, rest);
        if (state->in_choice)
            words_add(state->memory, &state->members, state->option);
    } else if (after(line, "choice")) {
        state->in_choice = true;
        state->option = NULL;
    } else if (after(line, "endchoice")) {
        end_choice(state);
    } else if ((rest = after(line, "default")) || (rest = after(line, "def_bool"))) {
        const char *value;
        const char *condition = split_default(state, rest, &value);
        if (state->option && *state->option)
            settle(state, state->option, value, condition);
        else if (state->in_choice)
            words_add(state->memory, &state->choice_defaults,
                      pool_format(state->memory, "%s", rest));
    }
}

static void take_sdkconfig_line(reader *state, const char *line)
{
    bool is_off = strncmp(line, "# ", 2) == 0 && strstr(line, " is not set");
    line += is_off ? 2 : 0;
    if (strncmp(line, "CONFIG_", strlen("CONFIG_")) != 0)
        return;
    const char *value = strchr(line, '=');
    if (is_off || value)
        settle(state, first_name(state, line + strlen("CONFIG_")), is_off ? "n" : value + 1, "1");
}

static bool read_all(reader *state, const words *folders, const char *name,
                     void (*take)(reader *, const char *), problem *why)
{
    for (size_t i = 0; i < folders->count; i++) {
        const char *path = pool_format(state->memory, "%s/%s", folders->items[i], name);
        if (!file_is_plain(path))
            continue;
        text_file *file = text_open(path, why);
        if (!file)
            return false;
        *state = (reader){.memory = state->memory, .output = state->output, .help_indent = -1};
        char *line;
        bool readable;
        while ((readable = text_read_line(file, &line, why)) && line)
            take(state, line);
        text_close(file);
        if (!readable)
            return false;
    }
    return true;
}

bool kconfig_write(pool *memory, const words *folders, const char *sdkconfig, const char *output,
                   problem *why)
{
    reader state = {.memory = memory, .output = fopen(output, "w")};
    if (!state.output)
        return fail_at(why, output, 0, "%s", strerror(errno));
    fputs("#pragma once\n", state.output);
    const char *its_folder = sdkconfig ? file_folder(memory, sdkconfig) : NULL;
    bool readable = (!sdkconfig || read_all(&state, &(words){&its_folder, 1}, file_name(sdkconfig),
                                            take_sdkconfig_line, why)) &&
                    read_all(&state, folders, "sdkconfig", take_sdkconfig_line, why) &&
                    read_all(&state, folders, "sdkconfig.defaults", take_sdkconfig_line, why);
    fputs("#include <segsim_sdkconfig.h>\n", state.output);
    readable = readable && read_all(&state, folders, "Kconfig", take_kconfig_line, why) &&
               read_all(&state, folders, "Kconfig.projbuild", take_kconfig_line, why);
    if (fclose(state.output) != 0)
        return fail_at(why, output, 0, "%s", strerror(errno));
    return readable;
}
