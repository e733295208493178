#include "scenario/words.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "support/append.h"
#include "support/names.h"
#include "support/quantity.h"

/* The length of whichever of these strings begins the text, or 0. */
static size_t starts_with(const char *text, const char *const *strings)
{
    for (; *strings; strings++)
        if (strncmp(text, *strings, strlen(*strings)) == 0)
            return strlen(*strings);
    return 0;
}

/* Word processors put in no-break spaces and curly quotes. */
static size_t space_at(const char *text)
{
    return starts_with(text, (const char *const[]){" ", "\t", "\f", "\u00A0", "\u202F", NULL});
}

static size_t quote_at(const char *text)
{
    return starts_with(text, (const char *const[]){"\"", "\u201C", "\u201D", "\u201E", NULL});
}

bool has_curly_quote(const char *text)
{
    for (; *text; text++)
        if (*text != '"' && quote_at(text))
            return true;
    return false;
}

/* Copies up to the closing quote, and returns what follows it; NULL if there is none. */
static const char *copy_quoted(const char *text, char **out)
{
    static const char escapes[] = "nrt\"\\", meanings[] = "\n\r\t\"\\";
    while (*text && !quote_at(text)) {
        const char *escape = text[0] == '\\' && text[1] ? strchr(escapes, text[1]) : NULL;
        *(*out)++ = (char)(escape ? meanings[escape - escapes] : *text);
        text += escape ? 2 : 1;
    }
    return *text ? text + quote_at(text) : NULL;
}

/* A comma between digits may be a decimal one, so it stays in its word. */
static bool ends_word(const char *text, const char *start)
{
    bool between_digits = text > start && isdigit((unsigned char)text[-1]) && *text &&
                          isdigit((unsigned char)text[1]);
    return !*text || *text == '#' || space_at(text) || (*text == ',' && !between_digits);
}

bool words_split(words *line, const char *text, problem *why)
{
    const char *at = text;
    char *out = line->storage;

    line->count = line->next = 0;
    line->length = 0;
    if (strlen(text) >= LONGEST_LINE)
        return fail(why, "the line is past the limit of %d bytes", LONGEST_LINE - 1);
    for (;;) {
        while (space_at(at) || *at == ',')
            at += *at == ',' ? 1 : space_at(at);
        if (!*at || *at == '#')
            return true;
        if (line->count == MOST_WORDS)
            return fail(why, "the line is past the limit of %d bytes in a frame", MOST_BYTES);

        line->list[line->count++] = out;
        if (!quote_at(at)) {
            for (const char *start = at; !ends_word(at, start);)
                *out++ = *at++;
        } else if (!(at = copy_quoted(at + quote_at(at), &out))) {
            return fail(why, "a closing quote is missing");
        }
        *out++ = '\0';
        line->length = (size_t)(at - text);
    }
}

const char *words_peek(const words *line)
{
    return line->next < line->count ? line->list[line->next] : NULL;
}

const char *words_peek_second(const words *line)
{
    return line->next + 1 < line->count ? line->list[line->next + 1] : NULL;
}

const char *words_take(words *line)
{
    return line->next < line->count ? line->list[line->next++] : NULL;
}

bool words_accept(words *line, const char *keyword)
{
    const char *word = words_peek(line);
    return word && strcasecmp(word, keyword) == 0 && words_take(line);
}

bool words_need(words *line, const char *what, const char **word, problem *why)
{
    *word = words_take(line);
    return *word || fail(why, "%s is missing after \"%.60s\"", what, line->list[line->count - 1]);
}

bool words_keyword(words *line, const char *keyword, problem *why)
{
    int index;
    return words_choice(line, ((const char *const[]){keyword, NULL}), &index, why);
}

enum { JOINED_SIZE = 128 };

/* If a bare number is followed by another word, that may be its unit: "20 ms". */
static bool join_unit(const words *line, const char *number, char joined[JOINED_SIZE])
{
    const char *unit = words_peek(line);
    return unit && number[strspn(number, "0123456789.,")] == '\0' &&
           snprintf(joined, JOINED_SIZE, "%s %s", number, unit) < JOINED_SIZE;
}

bool words_time(words *line, segsim_ps *time_ps, problem *why)
{
    const char *word;
    char joined[JOINED_SIZE];
    if (!words_need(line, "a time", &word, why))
        return false;
    if (!join_unit(line, word, joined))
        return segsim_parse_time(word, time_ps, why);
    if (segsim_parse_time(joined, time_ps, why))
        return words_take(line);
    *time_ps = 0;
    return strcmp(word, "0") == 0;
}

bool words_quantity(words *line, bool (*parse)(const char *, double *, problem *), double *value,
                    problem *why)
{
    const char *word;
    char joined[JOINED_SIZE];
    if (!words_need(line, "a value", &word, why))
        return false;
    if (join_unit(line, word, joined) && parse(joined, value, why))
        return words_take(line);
    return parse(word, value, why);
}

bool words_count(words *line, uint64_t least, uint64_t most, uint64_t *count, problem *why)
{
    const char *word;
    if (!words_need(line, "a number", &word, why))
        return false;
    return (segsim_parse_count(word, most, count, why) && *count >= least) ||
           fail(why, "\"%.60s\" is not a whole number from %" PRIu64 " to %" PRIu64, word, least,
                most);
}

bool words_choose(words *line, const char *const *names, size_t stride, int *index, problem *why)
{
    const char *word = words_take(line), *near = NULL;
    char choices[512] = "";

    for (*index = 0; *names; ++*index, names = (const void *)((const char *)names + stride)) {
        if (word && strcasecmp(word, *names) == 0)
            return true;
        if (word && segsim_edit_distance(word, *names) <= (near ? 1 : 2))
            near = *names;
        APPEND(choices, "%s%s", *choices ? ", " : "", *names);
    }
    if (!word)
        return fail(why, "a word is missing after \"%.60s\": %s", line->list[line->count - 1],
                    choices);
    if (near)
        return fail(why, "\"%.60s\" is not known here; did you mean %s?", word, near);
    return fail(why, "\"%.60s\" is not known here; choose from %s", word, choices);
}

bool words_end(const words *line, problem *why)
{
    return !words_peek(line) || fail(why, "\"%.60s\" is one word too many", words_peek(line));
}
