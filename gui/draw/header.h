/* The top of the panel: the chip, what drives it, and the time. */
#ifndef SEGSIM_GUI_HEADER_H
#define SEGSIM_GUI_HEADER_H

#include "gui/draw/canvas.h"
#include "gui/logic/live_session.h"

void draw_header(canvas *to, box area, const live_session *live);

#endif
