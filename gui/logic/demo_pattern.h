/* What the demo puts on a board, whatever is wired to it. */
#ifndef SEGSIM_GUI_DEMO_PATTERN_H
#define SEGSIM_GUI_DEMO_PATTERN_H

#include "segsim/board.h"

/* The most characters of a text that are shown, not counting its points. */
enum { DEMO_GLYPHS = 32 };

/* What a display mode can light. Bit n - 1 of `segments` stands for SGn. */
typedef struct demo_mode {
    int grids;
    uint16_t segments;
} demo_mode;

/* How many of the board's digits a mode lights in full, and how many LEDs in all. */
int demo_whole_digits(const segsim_board *board, demo_mode mode);
int demo_reachable_leds(const segsim_board *board, demo_mode mode);

/*
 * Gives each grid's segments for `text`, which may hold figures, letters and points. A dot matrix
 * scrolls the text, and lamps, icons and bars move, all as `beat` counts up.
 */
void demo_paint(const segsim_board *board, demo_mode mode, const char *text, unsigned beat,
                uint16_t grids[SEGSIM_MAX_GRIDS]);

#endif
