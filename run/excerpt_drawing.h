/* A timing error as a few lines of waveform, for the terminal. */
#ifndef SEGSIM_RUN_EXCERPT_DRAWING_H
#define SEGSIM_RUN_EXCERPT_DRAWING_H

#include <stdio.h>

#include "segsim/segsim.h"

/* The earliest timing error that the result's excerpt holds, or NULL. */
const segsim_finding *excerpt_subject(const segsim_result *result);

/* Draws the bus around that finding, and under it the time that was seen and the limit. */
void draw_excerpt(FILE *out, segsim_part part, const segsim_result *result);

#endif
