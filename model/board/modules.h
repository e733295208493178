/* The ready-made modules, as their drivers show them to be wired. Each fills in an empty board. */
#ifndef SEGSIM_MODEL_BOARD_MODULES_H
#define SEGSIM_MODEL_BOARD_MODULES_H

#include "segsim/board.h"

void segsim_clock_module(segsim_board *board, segsim_part part);
void segsim_slow_clock_module(segsim_board *board, segsim_part part);
void segsim_four_digit_module(segsim_board *board, segsim_part part);
void segsim_six_digit_module(segsim_board *board, segsim_part part);
void segsim_slow_six_digit_module(segsim_board *board, segsim_part part);
void segsim_led_and_key_module(segsim_board *board, segsim_part part);
void segsim_jy_lkm1638_module(segsim_board *board, segsim_part part);
void segsim_qyf_module(segsim_board *board, segsim_part part);
void segsim_first_qyf_module(segsim_board *board, segsim_part part);
void segsim_sixteen_digit_module(segsim_board *board, segsim_part part);
void segsim_matrix_module(segsim_board *board, segsim_part part);
void segsim_battery_module(segsim_board *board, segsim_part part);

#endif
