/* The foot of the panel: the shortcuts, which are buttons too. */
#ifndef SEGSIM_GUI_FOOTER_H
#define SEGSIM_GUI_FOOTER_H

#include "gui/draw/canvas.h"
#include "gui/logic/controls.h"

/* Also says where it put each control's button; the box is empty if there is none. */
void draw_footer(canvas *to, box area, const live_session *live, box buttons[CONTROL_COUNT]);

#endif
