#include "scenario/compiler.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "support/quantity.h"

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
