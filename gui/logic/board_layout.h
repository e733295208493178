/* Where a board's digits, icons, lamps, bars and dots stand behind the glass. */
#ifndef SEGSIM_GUI_BOARD_LAYOUT_H
#define SEGSIM_GUI_BOARD_LAYOUT_H

#include "gui/logic/box.h"
#include "segsim/board.h"

enum { SHAPE_COUNT = SEGSIM_DOT + 1 };

/*
 * Gives each element a cell inside `glass`, as large as can be. Cells do not overlap, and all
 * those of one shape have one size, but that an icon is as wide as its name.
 */
void board_layout_cells(const segsim_board *board, box glass, box cells[SEGSIM_ELEMENTS]);

/* How many columns and rows the lamps, the bar cells or the dots take up. */
box board_layout_span(const segsim_board *board, segsim_shape shape);

#endif
