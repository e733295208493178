#include "gui/input.h"

#include <math.h>

#include "gui/logic/by_hand.h"
#include "gui/logic/navigation.h"

/* For one notch of the wheel. */
#define ZOOM_FACTOR 1.5
#define PAN_SHARE   0.1

/* A key does the first of its controls that applies. */
static const struct {
    SDL_Keycode key;
    control control;
    bool repeats;
} shortcuts[] = {
    {SDLK_SPACE, CONTROL_PAUSE, false},
    {SDLK_MINUS, CONTROL_SLOWER, false},
    {SDLK_KP_MINUS, CONTROL_SLOWER, false},
    {SDLK_PLUS, CONTROL_FASTER, false},
    {SDLK_EQUALS, CONTROL_FASTER, false},
    {SDLK_KP_PLUS, CONTROL_FASTER, false},
    {SDLK_F2, CONTROL_SLOT, true},
    {SDLK_F3, CONTROL_SCAN_CYCLE, true},
    {SDLK_F4, CONTROL_FRAME, true},
    {SDLK_F5, CONTROL_RESTART, false},
    {SDLK_F6, CONTROL_RESET_MCU, false},
    {SDLK_F7, CONTROL_CYCLE_POWER, false},
    {SDLK_F8, CONTROL_NEXT_FAULT, false},
    {SDLK_F9, CONTROL_SAVE, false},
    {SDLK_TAB, CONTROL_CHIP, false},
    {SDLK_l, CONTROL_BOARD, false},
    {SDLK_LEFT, CONTROL_LAST_MODE, false},
    {SDLK_RIGHT, CONTROL_NEXT_MODE, false},
    {SDLK_DOWN, CONTROL_DIMMER, true},
    {SDLK_UP, CONTROL_BRIGHTER, true},
    {SDLK_RETURN, CONTROL_TOUR, false},
    {SDLK_KP_ENTER, CONTROL_TOUR, false},
    {SDLK_RETURN, CONTROL_TYPE, false},
    {SDLK_KP_ENTER, CONTROL_TYPE, false},
    {SDLK_PAGEUP, CONTROL_EARLIER_FRAME, true},
    {SDLK_PAGEDOWN, CONTROL_LATER_FRAME, true},
    {SDLK_END, CONTROL_PRESENT, false},
};

/* The keyboard */

static void edit_line(live_session *live, SDL_Keycode code)
{
    if (code == SDLK_RETURN || code == SDLK_KP_ENTER)
        hand_send_line(live);
    else if (code == SDLK_BACKSPACE)
        hand_erase(live);
    else if (code == SDLK_ESCAPE)
        live->is_typing = false;
}

static bool on_key(input *user, const SDL_KeyboardEvent *event, live_session *live, problem *why)
{
    SDL_Keycode code = event->keysym.sym;
    uint64_t key = live->run ? key_map_find_letter(&live->chip->keys, code) : 0;
    if (event->state == SDL_RELEASED) {
        user->typed &= ~key;
        return true;
    }
    if (event->keysym.mod & (KMOD_CTRL | KMOD_LALT | KMOD_GUI))
        return true; /* meant for the desktop, as Alt+Tab is */
    if (live->is_typing && (code < SDLK_F1 || code > SDLK_F12)) {
        edit_line(live, code);
        return true;
    }
    user->typed |= key;
    user->quit |= code == SDLK_ESCAPE && !event->repeat;
    for (size_t i = 0; i < sizeof shortcuts / sizeof *shortcuts; i++)
        if (shortcuts[i].key == code && (shortcuts[i].repeats || !event->repeat) &&
            control_applies(live, shortcuts[i].control))
            return control_use(live, shortcuts[i].control, why);
    return true;
}

/* The mouse */

/* On a high-DPI screen the window's units are larger than pixels. */
static void place_pointer(input *user, const panel *picture, Uint32 window, int x, int y)
{
    int width = 0, height = 0;
    SDL_GetWindowSize(SDL_GetWindowFromID(window), &width, &height);
    user->x = x * picture->canvas.width / greater(width, 1);
    user->y = y * picture->canvas.height / greater(height, 1);
}

static double share_across(const hotspot *place, int x)
{
    return fmin(fmax((double)(x - place->area.x) / greater(place->area.width - 1, 1), 0), 1);
}

static void drag(const input *user, live_session *live, int from_x)
{
    const hotspot *held = &user->held;
    if (held->kind == SPOT_TIMELINE)
        go_to_time(live, llround(share_across(held, user->x) * (double)held->value));
    else if (held->kind == SPOT_BUS && from_x != user->x)
        pan_bus(live, (double)(from_x - user->x) / held->area.width);
}

static bool click(input *user, live_session *live, const hotspot *place, problem *why)
{
    user->held = *place;
    user->is_holding = true;
    const fault *entry =
        place->kind == SPOT_FAULT ? faults_find(&live->faults, (uint64_t)place->value) : NULL;
    if (place->kind == SPOT_CONTROL)
        return control_use(live, (control)place->value, why);
    if (place->kind == SPOT_BUTTON)
        return hand_move_button(live, (int)place->value, true, why);
    if (entry)
        go_to_fault(live, entry);
    else if (place->kind == SPOT_FRAME)
        go_to_frame(live, place->value);
    else if (place->kind == SPOT_CHIP)
        look_at_chip(live, (int)place->value);
    else
        drag(user, live, user->x);
    return true;
}

static bool on_button(input *user, const SDL_MouseButtonEvent *event, live_session *live,
                      const panel *picture, problem *why)
{
    bool down = event->state == SDL_PRESSED;
    const hotspot *place = down ? panel_spot_at(picture, user->x, user->y) : NULL;
    uint64_t key = down ? layout_key_at(&picture->layout, user->x, user->y) : 0;
    uint64_t *latched = &user->latched[live->run ? live->chip - live->chips : 0];

    if (event->button == SDL_BUTTON_RIGHT) {
        *latched ^= key;
        return !place || place->kind != SPOT_BUTTON ||
               hand_move_button(live, (int)place->value, !live->buttons[place->value].is_held, why);
    }
    if (event->button != SDL_BUTTON_LEFT)
        return true;
    user->clicked = key;
    *latched &= ~key;
    live->is_typing &= !down;
    bool held_a_button = user->is_holding && user->held.kind == SPOT_BUTTON;
    user->is_holding = false;
    if (held_a_button && !hand_move_button(live, (int)user->held.value, false, why))
        return false;
    return !place || click(user, live, place, why);
}

static void on_wheel(const input *user, const SDL_MouseWheelEvent *event, live_session *live,
                     const panel *picture)
{
    const hotspot *place = panel_spot_at(picture, user->x, user->y);
    if (place && place->kind == SPOT_BUS) {
        zoom_bus(live, share_across(place, user->x), pow(ZOOM_FACTOR, -event->y));
        pan_bus(live, PAN_SHARE * event->x);
        return;
    }
    const box *cards = picture->layout.cards;
    int shown = panel_rows_at(picture, user->x, user->y);
    if (box_holds(cards[CARD_FRAMES], user->x, user->y))
        scroll_frames(live, -event->y, shown);
    else if (box_holds(cards[CARD_FINDINGS], user->x, user->y))
        scroll_faults(live, -event->y, shown);
    else if (box_holds(cards[CARD_SERIAL], user->x, user->y))
        scroll_serial(live, -event->y, shown);
}

static bool on_mouse(input *user, const SDL_Event *event, live_session *live, const panel *picture,
                     problem *why)
{
    int from_x = user->x;
    if (event->type == SDL_MOUSEWHEEL) {
        on_wheel(user, &event->wheel, live, picture);
    } else if (event->type == SDL_MOUSEMOTION) {
        place_pointer(user, picture, event->motion.windowID, event->motion.x, event->motion.y);
        if (user->is_holding)
            drag(user, live, from_x);
    } else if (event->type == SDL_MOUSEBUTTONDOWN || event->type == SDL_MOUSEBUTTONUP) {
        place_pointer(user, picture, event->button.windowID, event->button.x, event->button.y);
        return on_button(user, &event->button, live, picture, why);
    }
    return true;
}

/* Keys that are held by hand are the shown chip's. The others keep only what is latched. */
static void hold_keys(const input *user, live_session *live)
{
    for (int n = 0; n < live->chip_count; n++) {
        live_chip *chip = &live->chips[n];
        uint64_t held = user->latched[n] | (chip == live->chip ? user->typed | user->clicked : 0);
        keypad_hold(&chip->keypad, held & ~segsim_board_of(chip->now.sim)->absent_keys &
                                       segsim_info(segsim_part_of(chip->now.sim))->keys);
    }
}

bool input_handle(input *user, const SDL_Event *event, live_session *live, const panel *picture,
                  problem *why)
{
    if (user->session_number != live->session_count)
        *user = (input){
            .x = user->x, .y = user->y, .session_number = live->session_count, .quit = user->quit};
    bool ok = true, was_typing = live->is_typing;
    if (event->type == SDL_KEYDOWN || event->type == SDL_KEYUP)
        ok = on_key(user, &event->key, live, why);
    else if (event->type == SDL_TEXTINPUT && live->is_typing)
        hand_type(live, event->text.text);
    else if (event->type == SDL_QUIT)
        user->quit = true;
    else if (picture->session_number == live->session_count) /* or its spots mean nothing */
        ok = on_mouse(user, event, live, picture, why);

    if (live->is_typing != was_typing)
        (live->is_typing ? SDL_StartTextInput : SDL_StopTextInput)();
    hold_keys(user, live);
    return ok;
}
