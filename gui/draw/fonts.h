/* Sets text in the panel's fonts, and keeps the lines that it has set. */
#ifndef SEGSIM_GUI_FONTS_H
#define SEGSIM_GUI_FONTS_H

#include "gui/draw/mask.h"
#include "support/problem.h"

typedef enum font {
    FONT_TITLE,
    FONT_HEADING,
    FONT_BODY,
    FONT_SMALL,
    FONT_CODE,
    FONT_SMALL_CODE,
    FONT_COUNT,
} font;

typedef struct fonts fonts;

fonts *fonts_open(problem *why);
void fonts_close(fonts *set);

/* `scale` is pixels to a point. Call this before setting any text. */
bool fonts_resize(fonts *set, double scale, problem *why);

/* A line of UTF-8, cut short with an ellipsis if need be. It lasts until the next call. */
const mask *fonts_line(fonts *set, font which, const char *text, int most_width);

/* From the top of a line down to the middle of its capitals. */
int fonts_middle(const fonts *set, font which);

/* Bold lettering, as large as fits and in the middle of a mask of this size. */
mask fonts_legend(fonts *set, const char *text, int width, int height);

#endif
