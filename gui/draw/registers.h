/* The card that shows what the chip holds: its RAM, its settings and its key data. */
#ifndef SEGSIM_GUI_REGISTERS_H
#define SEGSIM_GUI_REGISTERS_H

#include "gui/draw/canvas.h"
#include "gui/logic/live_session.h"

void draw_registers(canvas *to, box area, const live_session *live);

#endif
