/* A stretch of a line, read in place. */
#ifndef SEGSIM_TRACES_SPAN_H
#define SEGSIM_TRACES_SPAN_H

#include <stdbool.h>
#include <string.h>
#include <strings.h>

typedef struct span {
    const char *start, *end;
} span;

enum { SPAN_SHOWN_MAX = 40 };

/* The arguments for "%.*s": as much of a span as suits a message. */
#define SPAN_SHOWN(text) span_shown_length(text), (text).start

static inline span span_of(const char *text)
{
    return (span){text, text + strlen(text)};
}

static inline size_t span_length(span text)
{
    return (size_t)(text.end - text.start);
}

static inline int span_shown_length(span text)
{
    int length = SPAN_SHOWN_MAX;
    if (span_length(text) <= (size_t)length)
        return (int)span_length(text);
    while (length && (text.start[length] & 0xc0) == 0x80) /* within a character */
        length--;
    return length;
}

static inline bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static inline bool is_letter(char character)
{
    return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
}

/* Drops these characters from both ends. */
static inline span span_trimmed(span text, const char *characters)
{
    while (text.start < text.end && strchr(characters, *text.start))
        text.start++;
    while (text.start < text.end && strchr(characters, text.end[-1]))
        text.end--;
    return text;
}

static inline bool span_equals(span one, span other)
{
    return span_length(one) == span_length(other) &&
           memcmp(one.start, other.start, span_length(one)) == 0;
}

/* Words are compared in any letter case. */

static inline bool span_begins(span text, const char *word)
{
    size_t length = strlen(word);
    return span_length(text) >= length && strncasecmp(text.start, word, length) == 0;
}

static inline bool span_is(span text, const char *word)
{
    return span_length(text) == strlen(word) && span_begins(text, word);
}

/* `words` ends with NULL. */
static inline bool span_is_one_of(span text, const char *const *words)
{
    for (; *words; words++)
        if (span_is(text, *words))
            return true;
    return false;
}

/* If `word` occurs, moves the start to just after it. */
static inline bool span_skip_past(span *text, const char *word)
{
    for (span rest = *text; rest.start < rest.end; rest.start++) {
        if ((*rest.start | 0x20) == (*word | 0x20) && span_begins(rest, word)) {
            text->start = rest.start + strlen(word);
            return true;
        }
    }
    return false;
}

/* Takes the digits at the start, if there are from 1 to 9. */
static inline bool span_take_number(span *text, int *number)
{
    const char *first = text->start;
    for (*number = 0; text->start < text->end && is_digit(*text->start); text->start++) {
        if (text->start - first == 9)
            return false;
        *number = *number * 10 + (*text->start - '0');
    }
    return text->start > first;
}

/* Whether all of it is a number in this range. */
static inline bool span_is_number(span text, int least, int most, int *number)
{
    return span_take_number(&text, number) && !span_length(text) && *number >= least &&
           *number <= most;
}

/* Takes the first character, if it is one of these. */
static inline bool span_take(span *text, const char *characters)
{
    if (text->start == text->end || !strchr(characters, *text->start))
        return false;
    text->start++;
    return true;
}

#endif
