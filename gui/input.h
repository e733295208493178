/* Turns the mouse and the keyboard into key presses and controls. */
#ifndef SEGSIM_GUI_INPUT_H
#define SEGSIM_GUI_INPUT_H

#include <SDL.h>

#include "gui/draw/panel.h"

/* All zero to begin with. The sets are of SEGSIM_KEY bits. */
typedef struct input {
    uint64_t typed, clicked, latched;
    unsigned session_number; /* of the session that those keys are down in */
    bool quit;
} input;

bool input_handle(input *user, const SDL_Event *event, live_session *live, const panel *picture,
                  problem *why);

#endif
