#include "run/board_lines.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_LINES = 10000, LINES_AT_A_TIME = 64, LONGEST = BOARD_LINE_SIZE - 3 };

bool board_line_is(const board_line *line, const char *key)
{
    return strcasecmp(line->key, key) == 0;
}

char *next_list_word(char **rest)
{
    char *word;
    do
        word = strsep(rest, " \t,");
    while (word && !*word);
    return word;
}

static char *trim(char *text)
{
    text += strspn(text, " \t");
    for (size_t length = strlen(text); length && isspace((unsigned char)text[length - 1]); length--)
        text[length - 1] = '\0';
    return text;
}

/* What is typed is written as in a scenario, where quotes can hold a ";" or a "#". */
static bool is_typed_text(const char *text)
{
    return strncasecmp(text, "type", 4) == 0 && strchr(" \t=:", text[4]);
}

/* A "#" straight after "=" is a colour. */
static void cut_comment(char *text)
{
    bool heeds_quotes = is_typed_text(text), quoted = false;
    for (char before = '\0'; *text; text++) {
        if (quoted && *text == '\\' && text[1])
            text++;
        else if (heeds_quotes && *text == '"')
            quoted = !quoted;
        else if (!quoted && (*text == ';' || (*text == '#' && before != '=')))
            break;
        if (!isspace((unsigned char)*text))
            before = *text;
    }
    *text = '\0';
}

static bool split_section(board_line *line, char *text, problem *why)
{
    char *close = strchr(text, ']'), *title = text + 1;
    if (!close || close[1])
        return fail(why, "a section's line must end with ]");
    *close = '\0';
    const char *kind = next_list_word(&title), *name = next_list_word(&title);
    if (!kind || next_list_word(&title))
        return fail(why, "a section has a kind, and at most a one-word name");
    line->is_section = true;
    snprintf(line->key, sizeof line->key, "%s", kind);
    snprintf(line->value, sizeof line->value, "%s", name ? name : "");
    return true;
}

static bool split_setting(board_line *line, char *text, problem *why)
{
    char *sign = strpbrk(text, "=:");
    if (!sign)
        return fail(why, "\"%.60s\" is neither a [section] nor a setting = value", text);
    *sign = '\0';
    const char *value = trim(sign + 1);
    size_t length = strlen(value);
    snprintf(line->key, sizeof line->key, "%s", trim(text));
    bool unquote =
        length >= 2 && value[0] == '"' && value[length - 1] == '"' && !is_typed_text(line->key);
    snprintf(line->value, sizeof line->value, "%.*s", (int)length - 2 * unquote, value + unquote);
    return line->value[0] || fail(why, "%s has no value", line->key);
}

static bool check_place(const board_lines *lines, const board_line *setting, problem *why)
{
    if (lines->count == 0)
        return fail(why, "a section such as [board] must come before any setting");
    for (const board_line *before = setting - 1; !before->is_section; before--)
        if (board_line_is(before, setting->key))
            return fail(why, "%s is given twice in this section", setting->key);
    return true;
}

static board_line *make_room(board_lines *lines)
{
    if (lines->count % LINES_AT_A_TIME == 0) {
        board_line *items = realloc(lines->items, (lines->count + LINES_AT_A_TIME) * sizeof *items);
        if (!items)
            return NULL;
        lines->items = items;
    }
    return &lines->items[lines->count];
}

static bool take_line(board_lines *lines, char *text, uint64_t number, problem *why)
{
    /* No-break spaces come with text that was copied from a web page. */
    for (char *space = text; (space = strstr(space, "\u00A0"));)
        space[0] = space[1] = ' ';
    text = trim(text);
    cut_comment(text);
    text = trim(text);
    if (!*text)
        return true;
    if (strlen(text) > LONGEST)
        return fail(why, "the line is past the limit of %d bytes", LONGEST);
    if (lines->count == MOST_LINES)
        return fail(why, "the file is past the limit of %d sections and settings", MOST_LINES);

    board_line *line = make_room(lines);
    if (!line)
        return fail(why, "out of memory");
    *line = (board_line){.number = number};
    bool taken = *text == '[' ? split_section(line, text, why)
                              : split_setting(line, text, why) && check_place(lines, line, why);
    lines->count += taken;
    return taken;
}

bool board_lines_read(board_lines *lines, text_file *file, const char *path, problem *why)
{
    *lines = (board_lines){.path = strdup(path)};
    if (!lines->path)
        return fail_at(why, path, 0, "out of memory");
    for (char *text; text_read_line(file, &text, why);) {
        if (!text)
            return lines->count || fail_at(why, path, 0, "the board file has no sections");
        if (!take_line(lines, text, text_line_number(file), why))
            return fail_at(why, path, text_line_number(file), "%s", why->text);
    }
    return false;
}

void board_lines_free(board_lines *lines)
{
    free(lines->path);
    free(lines->items);
    *lines = (board_lines){0};
}
