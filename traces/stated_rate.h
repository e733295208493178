/* Finds a sample rate that a file states in words. */
#ifndef SEGSIM_TRACES_STATED_RATE_H
#define SEGSIM_TRACES_STATED_RATE_H

#include "traces/reader.h"

bool is_plausible_rate(double hertz);

/* The rate that `text` begins with ("24 MHz", "2.5 MSa/s", "1000000"), or 0. */
double rate_in(span text);

/* Takes the sample rate from a comment or a setting, if it states one. */
void note_stated_rate(reader *source, span comment);

#endif
