/*
 * Pixels to draw on. In a dry run a canvas draws nothing, and keeps a digest of what it was asked
 * for, from which the panel knows that a card is as it was and leaves it alone.
 */
#ifndef SEGSIM_GUI_CANVAS_H
#define SEGSIM_GUI_CANVAS_H

#include "gui/draw/fonts.h"
#include "gui/draw/hotspots.h"

typedef struct canvas {
    uint32_t *pixels; /* 0xRRGGBB, row after row */
    int width, height;
    box clip;
    double scale; /* pixels to a point */
    fonts *fonts;
    bool dry_run;
    uint64_t digest;
    hotspots *spots; /* a dry run adds to these */
} canvas;

typedef enum alignment { TO_LEFT, TO_CENTRE, TO_RIGHT } alignment;

typedef struct pen {
    font font;
    uint32_t colour;
    alignment alignment;
} pen;

/* Points as pixels; at least 1. */
int px(const canvas *to, double points);

/* `share` is from 0 for `from` to 255 for `to`. */
uint32_t mix(uint32_t from, uint32_t to, int share);

static inline uint32_t *canvas_row(const canvas *to, int y)
{
    return to->pixels + (size_t)y * to->width;
}

/* How much of a pixel a box with round corners covers, from 0 to 255. */
int round_box_cover(box area, int radius, int x, int y);

void canvas_fill(canvas *to, box area, uint32_t colour);
void canvas_round_box(canvas *to, box area, int radius, uint32_t colour);
void canvas_stencil(canvas *to, const mask *shape, int x, int y, uint32_t colour);

/* Says that what has been drawn there can be clicked or dragged. */
void canvas_spot(canvas *to, box area, spot_kind kind, int64_t value);

/* One line, halfway down `area` and cut to its width. Returns how wide it is. */
int canvas_text(canvas *to, box area, pen ink, const char *format, ...) PRINTF_LIKE(4, 5);

int canvas_text_width(canvas *to, font which, const char *text);

/* Wraps words into lines that it cuts from the top of `area`, for as long as they fit. */
void canvas_paragraph(canvas *to, box *area, int line_height, pen ink, const char *text);

/* How many lines that takes, if there is room for all. */
int canvas_paragraph_lines(canvas *to, font which, int width, const char *text);

#endif
