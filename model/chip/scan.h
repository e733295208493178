/*
 * The multiplexed scan. A cycle has a slot for each grid, and after some cycles comes a key slot.
 * Here are two grids, with active pins drawn high:
 *
 *          | slot 1       | slot 2       | key slot          |
 *     GR1  __/~~~~~~\_________________________________________
 *     GR2  _________________/~~~~~~\__________________________
 *     SGn  <grid 1's data><grid 2's data>_____/~\_____________
 *          |-| blanking                       strobe n
 *            |------| dimming
 *
 * Nothing here ticks: the position is a function of the oscillator clock, and when it is asked for,
 * all the slots since the last time are accounted for at once.
 */
#ifndef SEGSIM_MODEL_CHIP_SCAN_H
#define SEGSIM_MODEL_CHIP_SCAN_H

#include "model/chip/chip.h"

/*
 * Works the scan out up to now. The scan is a function of time and of the registers, so this must
 * come before any register changes, and before anything that the scan writes is read.
 */
void segsim_scan_catch_up(segsim_chip *chip);

/* As above, and counts the light of the slot under way. For changes that reach the pins at once. */
void segsim_scan_settle(segsim_chip *chip);

void segsim_scan_start(segsim_chip *chip, int64_t clock);
void segsim_scan_stop(segsim_chip *chip);

/* After a change of registers: what was turned off goes off now. */
void segsim_scan_cut(segsim_chip *chip);

/* The grid, segment and key pins. */
uint64_t segsim_scan_pins(segsim_chip *chip);

segsim_ps segsim_scan_next_change(segsim_chip *chip);
segsim_ps segsim_scan_slot_end(segsim_chip *chip, bool whole_cycle);

#endif
