/* The card that shows the bus: its waves, its bytes, and the fault that is being looked at. */
#ifndef SEGSIM_GUI_BUS_H
#define SEGSIM_GUI_BUS_H

#include "gui/draw/canvas.h"
#include "gui/logic/live_session.h"

void draw_bus(canvas *to, box area, const live_session *live);

#endif
