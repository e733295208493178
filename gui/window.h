/* The panel in a window, with a mouse, a keyboard and a clock. */
#ifndef SEGSIM_GUI_WINDOW_H
#define SEGSIM_GUI_WINDOW_H

#include "gui/draw/panel.h"
#include "run/watch.h"

/* Connects to the user's display, if there is one. */
bool window_connect(problem *why);
void window_disconnect(void);

/*
 * Opens the session, and runs it until the window is closed. With `files`, a save starts the run
 * again, and a run that cannot begin or go on leaves the window open. Without, a session that
 * cannot be opened is left stopped.
 */
bool window_run(live_session *live, const command_line *given, panel *picture, watch *files,
                problem *why);

#endif
