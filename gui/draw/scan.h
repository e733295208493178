/* The card that shows two scan cycles of the grid, segment and key pins. */
#ifndef SEGSIM_GUI_SCAN_H
#define SEGSIM_GUI_SCAN_H

#include "gui/draw/canvas.h"
#include "gui/logic/live_session.h"

void draw_scan(canvas *to, box area, const live_session *live);

#endif
