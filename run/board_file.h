/* Board files. See docs/boards.md. */
#ifndef SEGSIM_RUN_BOARD_FILE_H
#define SEGSIM_RUN_BOARD_FILE_H

#include "segsim/board.h"
#include "support/text.h"

/*
 * Fills in the board, and those of the config's chip, supply, OSC resistor, pull-up and capacitance
 * that the file gives and that are still zero. `path` is for messages.
 */
bool board_file_read(text_file *file, const char *path, segsim_config *config, segsim_board *board,
                     problem *why);

#endif
