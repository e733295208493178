/* The panel as a PNG file. */
#ifndef SEGSIM_GUI_SCREENSHOT_H
#define SEGSIM_GUI_SCREENSHOT_H

#include "gui/draw/panel.h"

/* Runs the inputs to their end, and writes the picture to --screenshot. */
bool screenshot_run(live_session *live, panel *picture, problem *why);

#endif
