#include "gui/input.h"

static const struct {
    SDL_Keycode key;
    control control;
    bool repeats;
} shortcuts[] = {
    {SDLK_SPACE, CONTROL_PAUSE, false},     {SDLK_MINUS, CONTROL_SLOWER, false},
    {SDLK_KP_MINUS, CONTROL_SLOWER, false}, {SDLK_PLUS, CONTROL_FASTER, false},
    {SDLK_EQUALS, CONTROL_FASTER, false},   {SDLK_KP_PLUS, CONTROL_FASTER, false},
    {SDLK_F2, CONTROL_SLOT, true},          {SDLK_F3, CONTROL_SCAN_CYCLE, true},
    {SDLK_F4, CONTROL_FRAME, true},         {SDLK_TAB, CONTROL_CHIP, false},
    {SDLK_l, CONTROL_BOARD, false},         {SDLK_LEFT, CONTROL_LAST_MODE, false},
    {SDLK_RIGHT, CONTROL_NEXT_MODE, false}, {SDLK_DOWN, CONTROL_DIMMER, true},
    {SDLK_UP, CONTROL_BRIGHTER, true},      {SDLK_RETURN, CONTROL_TOUR, false},
    {SDLK_KP_ENTER, CONTROL_TOUR, false},
};

static control on_key(input *user, const SDL_KeyboardEvent *event, const key_map *keys)
{
    SDL_Keycode code = event->keysym.sym;
    uint64_t key = key_map_find_letter(keys, code);
    if (event->state == SDL_RELEASED) {
        user->typed &= ~key;
        return CONTROL_COUNT;
    }
    if (event->keysym.mod & (KMOD_CTRL | KMOD_LALT | KMOD_GUI))
        return CONTROL_COUNT; /* meant for the desktop, as Alt+Tab is */
    user->typed |= key;
    user->quit |= code == SDLK_ESCAPE;
    for (size_t i = 0; i < sizeof shortcuts / sizeof *shortcuts; i++)
        if (shortcuts[i].key == code && (shortcuts[i].repeats || !event->repeat))
            return shortcuts[i].control;
    return CONTROL_COUNT;
}

static control on_button(input *user, const SDL_MouseButtonEvent *event, const panel *picture)
{
    /* On a high-DPI screen the window's units are larger than pixels. */
    int width = 0, height = 0;
    SDL_GetWindowSize(SDL_GetWindowFromID(event->windowID), &width, &height);
    int x = event->x * picture->canvas.width / greater(width, 1);
    int y = event->y * picture->canvas.height / greater(height, 1);
    bool down = event->state == SDL_PRESSED;
    uint64_t key = down ? layout_key_at(&picture->layout, x, y) : 0;

    if (event->button == SDL_BUTTON_RIGHT)
        user->latched ^= key;
    if (event->button != SDL_BUTTON_LEFT)
        return CONTROL_COUNT;
    user->clicked = key;
    user->latched &= ~key;
    return down ? panel_button_at(picture, x, y) : CONTROL_COUNT;
}

bool input_handle(input *user, const SDL_Event *event, live_session *live, const panel *picture,
                  problem *why)
{
    if (user->session_number != live->session_count)
        *user = (input){.session_number = live->session_count, .quit = user->quit};
    control asked = CONTROL_COUNT;
    if (event->type == SDL_KEYDOWN || event->type == SDL_KEYUP)
        asked = on_key(user, &event->key, &live->keys);
    else if (event->type == SDL_MOUSEBUTTONDOWN || event->type == SDL_MOUSEBUTTONUP)
        asked = on_button(user, &event->button, picture);
    else if (event->type == SDL_QUIT)
        user->quit = true;

    uint64_t held = user->typed | user->clicked | user->latched;
    keypad_hold(&live->keypad, held & ~segsim_board_of(live->sim)->absent_keys);
    return asked == CONTROL_COUNT || control_use(live, asked, why);
}
