/* The panel in a window, with a mouse, a keyboard and a clock. */
#ifndef SEGSIM_GUI_WINDOW_H
#define SEGSIM_GUI_WINDOW_H

#include "gui/draw/panel.h"
#include "run/watch.h"

/* Connects to the user's display, if there is one. */
bool window_connect(problem *why);
void window_disconnect(void);

/*
 * Runs until the window is closed. A size of 0 is the usual one. With `files`, a save starts the
 * run again, and a run that cannot go on leaves the window open.
 */
bool window_run(live_session *live, panel *picture, int width, int height, watch *files,
                problem *why);

#endif
