/* What a board file says of one chip: its LEDs, keys, supply and bus. See docs/boards.md. */
#ifndef SEGSIM_RUN_BOARD_FILE_H
#define SEGSIM_RUN_BOARD_FILE_H

#include "run/board_lines.h"
#include "segsim/board.h"

/*
 * Fills in the board, and those of the config's chip, supply, OSC resistor, pull-up and capacitance
 * that the file gives and that are still zero. The chip gets the sections before the first [chip],
 * and those from the [chip] of its name up to the next.
 */
bool board_file_apply(const board_lines *lines, const char *chip_name, segsim_config *config,
                      segsim_board *board, problem *why);

#endif
