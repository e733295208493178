#include "gui/logic/by_hand.h"

#include <string.h>

#include "gui/logic/navigation.h"
#include "gui/logic/saved_scenario.h"
#include "scenario/stimulus.h"
#include "support/append.h"

static firmware *mcu_of(live_session *live)
{
    return session_target(live->run)->firmware;
}

/* A frame that the user happened to cut short would be blamed on the driver. */
static bool wait_for_a_gap(live_session *live, problem *why)
{
    go_to_present(live);
    return target_finish_frame(session_target(live->run), false, why);
}

bool hand_reset_mcu(live_session *live, problem *why)
{
    if (!wait_for_a_gap(live, why))
        return false;
    journal_add(&live->by_hand, live->run, "reset mcu");
    return segsim_firmware_reset(mcu_of(live), why);
}

bool hand_cycle_power(live_session *live, problem *why)
{
    const char *name = session_chip(live->run, (int)(live->chip - live->chips))->name;
    if (!wait_for_a_gap(live, why))
        return false;
    journal_add(&live->by_hand, live->run, "power %s%scycle", name, *name ? " " : "");
    segsim_power(live->sim, false);
    segsim_power(live->sim, true);
    brightness_darken(&live->chip->now.meter);
    return true;
}

static bool set_button_pin(live_session *live, int button, bool down, problem *why)
{
    const board_button *about = &session_circuit(live->run)->buttons[button];
    pin_input input = down ? about->pressed : about->released;
    live->buttons[button].is_down = down;
    if (input.kind == INPUT_VOLTS)
        journal_add(&live->by_hand, live->run, "set pin %s %.9gV", about->pin, input.volts);
    else
        journal_add(&live->by_hand, live->run, "set pin %s %s", about->pin,
                    pin_input_words[input.kind]);
    return segsim_firmware_set_pin(mcu_of(live), about->pin, input, why);
}

bool hand_move_button(live_session *live, int button, bool down, problem *why)
{
    live_button *moved = &live->buttons[button];
    if (moved->is_held == down)
        return true;
    moved->is_held = down;
    go_to_present(live);
    if (!down)
        return hand_release_buttons(live, why);
    moved->pressed_ps = session_now(live->run);
    return moved->is_down || set_button_pin(live, button, true, why);
}

bool hand_release_buttons(live_session *live, problem *why)
{
    for (int n = 0; n < BOARD_MOST_BUTTONS; n++) {
        const live_button *button = &live->buttons[n];
        if (button->is_down && !button->is_held &&
            session_now(live->run) - button->pressed_ps >= DWELL_PS / live->slowdown &&
            !set_button_pin(live, n, false, why))
            return false;
    }
    return true;
}

void hand_type(live_session *live, const char *text)
{
    if (strlen(live->typed_line) + strlen(text) < sizeof live->typed_line)
        APPEND(live->typed_line, "%s", text);
}

void hand_erase(live_session *live)
{
    size_t length = strlen(live->typed_line);
    while (length > 0 && (live->typed_line[--length] & 0xc0) == 0x80)
        continue;
    live->typed_line[length] = '\0';
}

void hand_send_line(live_session *live)
{
    char line[TYPED_LINE_SIZE + 1];
    int length = snprintf(line, sizeof line, "%s\n", live->typed_line);
    go_to_present(live);
    if (!segsim_firmware_type(mcu_of(live), line, (size_t)length, &live->notice))
        return;
    journal_add_typed(&live->by_hand, live->run, live->typed_line);
    live->typed_line[0] = '\0';
}

void hand_save(live_session *live)
{
    char path[PATH_MAX];
    if (!save_scenario(&live->by_hand, live->run, live->given, path, &live->notice))
        return;
    segsim_problem_set(&live->notice, NULL, 0, "saved as %s%s", path,
                       live->view.looks_back ? ", up to the present and not to this instant" : "");
}
