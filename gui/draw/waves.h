/* The cards that show waveforms: the latest frame, and two scan cycles. */
#ifndef SEGSIM_GUI_WAVES_H
#define SEGSIM_GUI_WAVES_H

#include "gui/draw/canvas.h"
#include "gui/logic/live_session.h"

void draw_bus(canvas *to, box area, const live_session *live);
void draw_scan(canvas *to, box area, const live_session *live);

#endif
