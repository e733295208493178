/*
 * What the RAM and the mode put on each grid. Grids count from 0, and a set of segments has SGn in
 * bit n - 1.
 */
#ifndef SEGSIM_MODEL_CHIP_GRIDS_H
#define SEGSIM_MODEL_CHIP_GRIDS_H

#include "model/chip/chip.h"

enum { DP_KP_SEGMENT = 7 };

/* A grid's word of RAM, and the bits of it that have been written. */
uint16_t segsim_grid_data(const segsim_chip *chip, int grid);
uint16_t segsim_grid_written(const segsim_chip *chip, int grid);

/* The pins that are segments while this many grids are scanned. */
uint16_t segsim_segment_pins(const segsim_chip *chip, int grids);

/* The segments that this grid can show in the present mode. */
uint16_t segsim_grid_reach(const segsim_chip *chip, int grid);

/* These segments, and those that the board has shorted to them. */
uint16_t segsim_through_shorts(const segsim_chip *chip, uint16_t segments);

/* The segments that light on this grid when the chip drives `data`. */
uint16_t segsim_grid_light(const segsim_chip *chip, int grid, uint16_t data);

#endif
