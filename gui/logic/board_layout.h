/* Where a board's digits, icons, lamps, bars and dots stand behind the glass. */
#ifndef SEGSIM_GUI_BOARD_LAYOUT_H
#define SEGSIM_GUI_BOARD_LAYOUT_H

#include "gui/logic/box.h"
#include "segsim/board.h"

enum { SHAPE_COUNT = SEGSIM_DOT + 1 };

/*
 * Gives each element a cell inside `glass`, as large as can be. Cells do not overlap, and all
 * those of one shape have one size, but that an icon is as wide as its name. The exception is an
 * outline: the cells of its lamps are slices of one box, which holds the bar's cells.
 */
void board_layout_cells(const segsim_board *board, box glass, box cells[SEGSIM_ELEMENTS]);

/* How many columns and rows the lamps, the bar cells or the dots take up. */
box board_layout_span(const segsim_board *board, segsim_shape shape);

/* Whether an element is part of the outline around a bar: a lamp whose name begins with "frame". */
bool board_layout_is_outline(const segsim_board *board, const segsim_element *element);

/* The box that the outline's slices make up. */
box board_layout_outline(const segsim_board *board, const box cells[SEGSIM_ELEMENTS]);

#endif
