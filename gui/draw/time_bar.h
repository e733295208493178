/* The card that shows the whole run, with its frames, its findings and the cursor. */
#ifndef SEGSIM_GUI_TIME_BAR_H
#define SEGSIM_GUI_TIME_BAR_H

#include "gui/draw/canvas.h"
#include "gui/logic/live_session.h"

void draw_time_bar(canvas *to, box area, const live_session *live);

#endif
