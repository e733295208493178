/* A timing error as a few lines of waveform, for the terminal. */
#ifndef SEGSIM_RUN_EXCERPT_DRAWING_H
#define SEGSIM_RUN_EXCERPT_DRAWING_H

#include <stdio.h>

#include "segsim/segsim.h"

/* The earliest timing error that the result's excerpt holds, or NULL. */
const segsim_finding *excerpt_subject(const segsim_result *result);

/* Draws the bus around that finding, and under it the time that was seen and the limit. */
void draw_excerpt(FILE *out, segsim_part part, const segsim_result *result);

/* Whether a finding is of a line that was given too little time to rise, which no edge shows. */
bool is_of_a_short_rise(const segsim_finding *finding);

/*
 * How far such a line has come after this share of the time that it needs, where 1 is the input's
 * threshold. Between the ends it is a sketch, for a threshold at half the pull-up's voltage.
 */
double risen_after(double share);

/* Draws that rise, and in dots the part for which there was no time. */
void draw_short_rise(FILE *out, const segsim_finding *finding);

#endif
