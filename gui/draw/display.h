/* The board's LEDs behind smoked glass. */
#ifndef SEGSIM_GUI_DISPLAY_H
#define SEGSIM_GUI_DISPLAY_H

#include "gui/draw/canvas.h"
#include "gui/logic/brightness.h"

typedef struct display display;

/* Where a display in `area` puts each of the board's elements. */
void display_cells(box area, double scale, const segsim_board *board, box cells[SEGSIM_ELEMENTS]);

/* For one board in one place on the canvas. */
display *display_make(const canvas *to, box area, const segsim_board *board);
void display_free(display *glass);

void display_draw(const display *glass, canvas *to, const brightness_meter *meter);

#endif
