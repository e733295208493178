/* A board's LEDs, drawn in characters. */
#ifndef SEGSIM_RUN_BOARD_DRAWING_H
#define SEGSIM_RUN_BOARD_DRAWING_H

#include <stdio.h>

#include "segsim/segsim.h"

/* What is lit stands between `lit` and `plain`, which may be a terminal's colour codes. */
void draw_board(FILE *out, segsim *sim, const char *lit, const char *plain);

#endif
