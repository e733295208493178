/* The key matrix: contacts that bounce, and what pressed keys join when there are no diodes. */
#ifndef SEGSIM_MODEL_BOARD_KEYPAD_H
#define SEGSIM_MODEL_BOARD_KEYPAD_H

#include "model/sim.h"

/* Sets the contacts from the pressed keys and their bounce. */
void segsim_keypad_update(segsim *sim);

#endif
