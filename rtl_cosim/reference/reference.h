/*
 * The Verilog reference as a chip that runs in time, with a key matrix and LEDs around it. It takes
 * every oscillator clock one by one. Levels, keys and state are laid out as in segsim/chip.h.
 *
 *     reference *chip = reference_open(&config);
 *     reference_power_on(chip, ram);
 *     while (reference_step(chip, edge_ps)) {}
 *     reference_set_bus(chip, levels);
 */
#ifndef SEGSIM_RTL_COSIM_REFERENCE_H
#define SEGSIM_RTL_COSIM_REFERENCE_H

#include "segsim/part.h"

typedef struct reference reference;

/* At time 0, with the supply off and the bus high. NULL if memory ran out. */
reference *reference_open(const segsim_config *config);
void reference_close(reference *chip);

/* `ram` is what the RAM happens to hold. */
void reference_power_on(reference *chip, const uint8_t ram[SEGSIM_RAM_BYTES]);
void reference_power_off(reference *chip);

/*
 * Goes to the next instant at which the chip acts by itself: an oscillator edge, the end of reset
 * or the end of DIO's delay. If there is none up to `until_ps`, goes there and returns false.
 */
bool reference_step(reference *chip, segsim_ps until_ps);

void reference_set_bus(reference *chip, uint32_t levels);
void reference_set_keys(reference *chip, uint64_t keys);

segsim_ps reference_now(const reference *chip);

/* The next oscillator edge or the end of reset; SEGSIM_NEVER with the supply off. */
segsim_ps reference_next_clock(const reference *chip);

/* How many oscillator edges there have been. */
uint64_t reference_cycles(const reference *chip);

uint64_t reference_pins(const reference *chip);
bool reference_pulls_dio(const reference *chip);
void reference_state(const reference *chip, segsim_state *state);

/* How many oscillator edges have found this grid's pin and this segment's pin both active. */
int64_t reference_lit_clocks(const reference *chip, int grid, int segment);

#endif
