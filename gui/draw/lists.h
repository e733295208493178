/* The cards that list things: frames, findings, and what the firmware prints. */
#ifndef SEGSIM_GUI_LISTS_H
#define SEGSIM_GUI_LISTS_H

#include "gui/draw/canvas.h"
#include "gui/logic/live_session.h"

void draw_frames(canvas *to, box area, const live_session *live);
void draw_findings(canvas *to, box area, const live_session *live);
void draw_serial(canvas *to, box area, const live_session *live);

#endif
