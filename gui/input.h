/* Turns the mouse and the keyboard into key presses, controls and moves of the viewpoint. */
#ifndef SEGSIM_GUI_INPUT_H
#define SEGSIM_GUI_INPUT_H

#include <SDL.h>

#include "gui/draw/panel.h"

/* All zero to begin with. The sets are of SEGSIM_KEY bits. */
typedef struct input {
    uint64_t typed, clicked;
    uint64_t latched[MOST_CHIPS];
    hotspot held;            /* where the left button went down, if `is_holding` */
    int x, y;                /* the pointer, in pixels */
    unsigned session_number; /* of the session that all this is about */
    bool is_holding;
    bool quit;
} input;

bool input_handle(input *user, const SDL_Event *event, live_session *live, const panel *picture,
                  problem *why);

#endif
