/* The foot of the panel: the shortcuts, which are buttons too. */
#ifndef SEGSIM_GUI_FOOTER_H
#define SEGSIM_GUI_FOOTER_H

#include "gui/draw/canvas.h"
#include "gui/logic/controls.h"

void draw_footer(canvas *to, box area, const live_session *live);

#endif
