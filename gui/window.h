/* The panel in a window, with a mouse, a keyboard and a clock. */
#ifndef SEGSIM_GUI_WINDOW_H
#define SEGSIM_GUI_WINDOW_H

#include "gui/draw/panel.h"

/* Connects to the user's display, if there is one. */
bool window_connect(problem *why);
void window_disconnect(void);

/* Runs until the window is closed. A size of 0 is the usual one. */
bool window_run(live_session *live, panel *picture, int width, int height, problem *why);

#endif
