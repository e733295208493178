/* The timing rules: each is a least time between two edges. */
#ifndef SEGSIM_MODEL_RULES_TIMING_RULES_H
#define SEGSIM_MODEL_RULES_TIMING_RULES_H

#include "model/rules/breach.h"

enum { WAS_LOW, WAS_HIGH, WAS_START, IN_KEY_READ }; /* clk-pulse-width; stop-hold; clk-frequency */

void segsim_timing_init(segsim *sim);
void segsim_timing_edge(segsim *sim, segsim_pin line, bool high, uint32_t events);
void segsim_timing_end(segsim *sim);

/* The latest frame is more than pins being set up, so the times that were held back count. */
void segsim_timing_confirm_frame(segsim *sim);

#endif
