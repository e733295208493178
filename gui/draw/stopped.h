/* What stands in place of the panel while there is no run, such as a compile error. */
#ifndef SEGSIM_GUI_STOPPED_H
#define SEGSIM_GUI_STOPPED_H

#include "gui/draw/canvas.h"
#include "gui/logic/live_session.h"

void draw_stopped(canvas *to, box area, const live_session *live);

#endif
