/* Putting LEDs on a built-in board. */
#ifndef SEGSIM_MODEL_BOARD_ELEMENTS_H
#define SEGSIM_MODEL_BOARD_ELEMENTS_H

#include "model/chip/descriptor.h"
#include "segsim/board.h"

enum { SEGMENT_F = 5, POINT = 7 }; /* among a digit's LEDs */
enum { GREEN = 0x30E040, AMBER = 0xFFA010, RED = 0xFF2A18 };

/* The LED between these pins, or none if the part could never light it. */
segsim_led segsim_led_at(segsim_part part, int grid, int segment);

segsim_element *segsim_add_element(segsim_board *board, segsim_shape shape, segsim_led led);

/* A digit on one grid, with the part's usual segments. */
segsim_element *segsim_add_digit(segsim_board *board, segsim_part part, int grid, int number);

void segsim_add_colon(segsim_board *board, segsim_led dots);

/* One element for each of these segments on a grid, side by side in `row`. */
void segsim_add_row(segsim_board *board, segsim_part part, segsim_shape shape, int grid,
                    unsigned segments, int row);

#endif
