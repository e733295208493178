#include "gui/logic/controls.h"

#include <string.h>

#include "gui/logic/by_hand.h"
#include "gui/logic/demo_session.h"
#include "gui/logic/navigation.h"

static bool can_read_inputs_again(const live_session *live)
{
    for (size_t n = 0; n < live->settings.file_count; n++)
        if (strcmp(live->settings.files[n], "-") == 0)
            return false;
    return !live->has_demo;
}

bool control_applies(const live_session *live, control which)
{
    if (which == CONTROL_RESTART || !live->run)
        return which == CONTROL_RESTART && can_read_inputs_again(live);
    switch (which) {
    case CONTROL_RESET_MCU:
    case CONTROL_CYCLE_POWER:
    case CONTROL_SAVE:
    case CONTROL_TYPE:
        return session_firmware(live->run);
    case CONTROL_NEXT_FAULT:
        return live->faults.count > 0;
    case CONTROL_CHIP:
        return demo_session_can_switch(live) || live->chip_count > 1;
    case CONTROL_BOARD:
        return demo_session_can_switch(live);
    case CONTROL_LAST_MODE:
    case CONTROL_NEXT_MODE:
        return live->has_demo && live->demo.mode_count > 1;
    case CONTROL_DIMMER:
    case CONTROL_BRIGHTER:
    case CONTROL_TOUR:
        return live->has_demo;
    default:
        return true;
    }
}

bool control_use(live_session *live, control which, problem *why)
{
    if (!control_applies(live, which))
        return true;
    live->notice.text[0] = '\0';
    switch (which) {
    case CONTROL_PAUSE:
        live->paused = !live->paused;
        if (live->view.looks_back)
            go_to_present(live);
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
    case CONTROL_RESTART:
        live->wants_restart = true;
        break;
    case CONTROL_RESET_MCU:
        return hand_reset_mcu(live, why);
    case CONTROL_CYCLE_POWER:
        return hand_cycle_power(live, why);
    case CONTROL_NEXT_FAULT:
        go_to_next_fault(live);
        break;
    case CONTROL_SAVE:
        hand_save(live);
        break;
    case CONTROL_CHIP:
        if (live->has_demo)
            return demo_session_next_chip(live, why);
        look_at_chip(live, (int)(live->chip + 1 - live->chips) % live->chip_count);
        break;
    case CONTROL_BOARD:
        return demo_session_next_board(live, why);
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
    case CONTROL_EARLIER_FRAME:
    case CONTROL_LATER_FRAME:
        go_to_adjacent_frame(live, which == CONTROL_LATER_FRAME);
        break;
    case CONTROL_PRESENT:
        go_to_present(live);
        break;
    case CONTROL_TYPE:
        live->is_typing = true;
        break;
    case CONTROL_COUNT:
        break;
    }
    return true;
}
