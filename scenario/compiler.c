#include "scenario/compiler.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "support/append.h"
#include "support/quantity.h"

static void choose_chip(compiler *source, step *made, int index)
{
    made->chip = index;
    source->chip = source->chips[index].part;
    source->board = source->chips[index].board;
}

void compile_chip_name(compiler *source, step *made)
{
    for (int index = 0; index < source->chip_count && words_peek_second(&source->line); index++)
        if (source->chips[index].name[0] &&
            words_accept(&source->line, source->chips[index].name)) {
            choose_chip(source, made, index);
            return;
        }
}

bool compile_need_chip(compiler *source, step *made)
{
    if (source->chip_count == 1)
        choose_chip(source, made, 0);
    if (made->chip != EVERY_CHIP)
        return true;
    segsim_problem_set(source->why, NULL, 0, "which chip? After \"%s\", put", source->line.list[0]);
    for (int index = 0; index < source->chip_count; index++)
        APPEND(source->why->text, "%s %s", index ? " or" : "", source->chips[index].name);
    return false;
}

bool compile_keep_text(compiler *source, step *made, const char *text)
{
    return (made->text = strdup(text)) || fail(source->why, "out of memory");
}

bool compile_bytes(compiler *source, step *made, const char *stop, int *count)
{
    uint8_t bytes[MOST_BYTES];
    int total = 0;

    do {
        const char *word;
        char piece[LONGEST_LINE];
        if (!words_need(&source->line, "a byte", &word, source->why))
            return false;
        /* Words keep a comma between digits, but no byte has one. */
        snprintf(piece, sizeof piece, "%s", word);
        for (char *rest = piece; rest;) {
            if (total == MOST_BYTES)
                return fail(source->why, "the line is past the limit of %d bytes", MOST_BYTES);
            if (!segsim_parse_byte(strsep(&rest, ","), &bytes[total++], source->why))
                return false;
        }
    } while (words_peek(&source->line) && !(stop && !strcasecmp(words_peek(&source->line), stop)));

    uint8_t *all = realloc(made->bytes, (size_t)*count + (size_t)total);
    if (!all)
        return fail(source->why, "out of memory");
    memcpy(all + *count, bytes, (size_t)total);
    made->frame.bytes = made->bytes = all;
    *count += total;
    return true;
}
