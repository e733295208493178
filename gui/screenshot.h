/* The panel as a PNG file. */
#ifndef SEGSIM_GUI_SCREENSHOT_H
#define SEGSIM_GUI_SCREENSHOT_H

#include "gui/draw/panel.h"

/* Runs the inputs to their end, and saves the picture. A size of 0 is the usual one. */
bool screenshot_run(live_session *live, panel *picture, int width, int height, problem *why);

#endif
