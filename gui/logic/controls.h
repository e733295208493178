/* What the user can ask for with a shortcut or its button. */
#ifndef SEGSIM_GUI_CONTROLS_H
#define SEGSIM_GUI_CONTROLS_H

#include "gui/logic/live_session.h"

typedef enum control {
    CONTROL_PAUSE,
    CONTROL_SLOWER,
    CONTROL_FASTER,
    CONTROL_SLOT,
    CONTROL_SCAN_CYCLE,
    CONTROL_FRAME,

    CONTROL_RESTART,
    CONTROL_RESET_MCU,
    CONTROL_CYCLE_POWER,
    CONTROL_NEXT_FAULT,
    CONTROL_SAVE,
    CONTROL_CHIP,
    CONTROL_BOARD,
    CONTROL_LAST_MODE,
    CONTROL_NEXT_MODE,
    CONTROL_DIMMER,
    CONTROL_BRIGHTER,
    CONTROL_TOUR,

    CONTROL_EARLIER_FRAME,
    CONTROL_LATER_FRAME,
    CONTROL_PRESENT,
    CONTROL_TYPE,
    CONTROL_COUNT,
} control;

bool control_applies(const live_session *live, control which);

/* Does nothing with a control that does not apply. */
bool control_use(live_session *live, control which, problem *why);

#endif
