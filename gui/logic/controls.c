#include "gui/logic/controls.h"

bool control_applies(const live_session *live, control which)
{
    if (which == CONTROL_CHIP || which == CONTROL_BOARD)
        return live_session_can_switch(live);
    if (which == CONTROL_LAST_MODE || which == CONTROL_NEXT_MODE)
        return live->has_demo && live->demo.mode_count > 1;
    return which < CONTROL_CHIP || live->has_demo;
}

bool control_use(live_session *live, control which, problem *why)
{
    if (!control_applies(live, which))
        return true;
    switch (which) {
    case CONTROL_PAUSE:
        live->paused = !live->paused;
        break;
    case CONTROL_SLOWER:
        live->slowdown *= live->slowdown < MOST_SLOWDOWN ? 10 : 1;
        break;
    case CONTROL_FASTER:
        live->slowdown /= live->slowdown > 1 ? 10 : 1;
        break;
    case CONTROL_SLOT:
        return live_session_step(live, STEP_SLOT, why);
    case CONTROL_SCAN_CYCLE:
        return live_session_step(live, STEP_SCAN_CYCLE, why);
    case CONTROL_FRAME:
        return live_session_step(live, STEP_FRAME, why);
    case CONTROL_CHIP:
        return live_session_next_chip(live, why);
    case CONTROL_BOARD:
        return live_session_next_board(live, why);
    case CONTROL_LAST_MODE:
    case CONTROL_NEXT_MODE:
        demo_change_mode(&live->demo, which == CONTROL_NEXT_MODE ? 1 : -1);
        break;
    case CONTROL_DIMMER:
    case CONTROL_BRIGHTER:
        demo_change_brightness(&live->demo, which == CONTROL_BRIGHTER ? 1 : -1);
        break;
    case CONTROL_TOUR:
        live->demo.touring = !live->demo.touring;
        break;
    case CONTROL_COUNT:
        break;
    }
    return true;
}
