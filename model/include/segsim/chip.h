/*
 * A bare chip: pin levels in, pin levels out. It has no wires, LEDs or rules; for those, see
 * segsim.h. Use this header to put the chip in a simulator of your own:
 *
 *     segsim_chip_advance(&chip, now);
 *     segsim_chip_set_bus(&chip, levels);   // with DIO as the wire has it, after the chip's pull
 *     next = segsim_chip_next_change(&chip);
 *
 * The caller owns the struct, and a copy of it is a snapshot. Idle time costs nothing.
 * Not modelled: output slew, input hysteresis, supply current and test mode.
 */
#ifndef SEGSIM_CHIP_H
#define SEGSIM_CHIP_H

#include "segsim/private/chip.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct segsim_chip segsim_chip;

/* Powers the chip on at time 0, with the bus high. Returns NULL, or what is wrong with `config`. */
const char *segsim_chip_init(segsim_chip *chip, const segsim_config *config);

/* Moves time on to `now_ps`. Oscillator edges at that instant come before whatever is done next. */
void segsim_chip_advance(segsim_chip *chip, segsim_ps now_ps);

/*
 * Sets the levels of CLK, DIO and STB. Changes are taken in this order: STB falling, CLK falling,
 * DIO, CLK rising, STB rising.
 */
void segsim_chip_set_bus(segsim_chip *chip, uint32_t levels);

/* Whether the open-drain output is pulling DIO low. It follows CLK by the datasheet's delays. */
bool segsim_chip_pulls_dio(const segsim_chip *chip);

/* Closes exactly these SEGSIM_KEY contacts of an ideal matrix. */
void segsim_chip_set_keys(segsim_chip *chip, uint64_t keys);

/* Instead of a matrix: the levels of the key inputs (K1 to K3; on ET6226, SG1 to SG7). */
void segsim_chip_set_key_pins(segsim_chip *chip, uint32_t levels);

/* Switches the supply. Everything is lost when it goes. */
void segsim_chip_power(segsim_chip *chip, bool on);

/* Every pin's level. An open-drain grid or segment pin that is off shows its inactive level. */
uint64_t segsim_chip_wide_pins(segsim_chip *chip);

/* As above, for the pins below SEGSIM_PIN_COUNT. */
uint32_t segsim_chip_pins(segsim_chip *chip);

/* When an output may next change by itself, or SEGSIM_NEVER. None changes earlier. */
segsim_ps segsim_chip_next_change(segsim_chip *chip);

void segsim_chip_state(segsim_chip *chip, segsim_state *state);

/* How many oscillator clocks have ended with this grid and this segment both active. */
int64_t segsim_chip_lit_clocks(segsim_chip *chip, int grid, int segment);

/* When oscillator clock `clock` begins. Clock 0 begins as the latest power-on reset ends. */
segsim_ps segsim_chip_clock_time(const segsim_chip *chip, int64_t clock);

#ifdef __cplusplus
}
#endif
#endif
