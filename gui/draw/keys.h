/* The cards that show the key matrix, and the buttons on the MCU's pins. */
#ifndef SEGSIM_GUI_KEYS_H
#define SEGSIM_GUI_KEYS_H

#include "gui/draw/canvas.h"
#include "gui/logic/layout.h"
#include "gui/logic/live_session.h"

void draw_keys(canvas *to, const layout *places, const live_session *live);
void draw_buttons(canvas *to, box area, const live_session *live);

#endif
