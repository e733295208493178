/* The LEDs on a board, and the text that a person reads from them. */
#ifndef SEGSIM_MODEL_BOARD_LEDS_H
#define SEGSIM_MODEL_BOARD_LEDS_H

#include "model/sim.h"

const char *segsim_leds_init(segsim *sim, const segsim_config *config);

#endif
