/* A live session for a test, run as a window would run it. */
#ifndef SEGSIM_TESTS_GUI_HELPERS_H
#define SEGSIM_TESTS_GUI_HELPERS_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include "gui/logic/controls.h"
#include "gui/logic/navigation.h"
#include "options/exit_status.h"

#undef fail /* cmocka has its own */
#include <cmocka.h>

#define FOR_EACH_CHIP(chip) \
    for (segsim_part chip = SEGSIM_NO_PART + 1; (chip) < SEGSIM_PART_END; (chip)++)

/* Fills `board`, and says whether this built-in board can be had for the chip. */
static inline bool board_fits(segsim_board *board, segsim_part chip, int index)
{
    return !segsim_board_builtin(board, chip, segsim_board_name(index));
}

static inline live_session *open_live_session(const run_settings *settings)
{
    static live_session live;
    problem why;
    if (!live_session_open(&live, settings, &why))
        fail_msg("%s", why.text);
    return &live;
}

static inline live_session *open_demo(segsim_part chip, segsim_corner corner, const char *board)
{
    return open_live_session(
        &(run_settings){.parts.every = {.part = chip, .board = board}, .config.corner = corner});
}

/* Lets the time of so many redraws go by, at 60 a second. */
static inline void redraw(live_session *live, int times)
{
    problem why;
    while (times--) {
        assert_true(live_session_advance(live, SEGSIM_S(1) / 60, &why));
        live_session_measure(live);
    }
}

static inline void use(live_session *live, control which, int times)
{
    problem why;
    while (times--)
        assert_true(control_use(live, which, &why));
}

static inline const char *text_of(live_session *live)
{
    static char text[SEGSIM_TEXT_SIZE];
    return segsim_text(live->sim, text);
}

static inline segsim_state state_of(live_session *live)
{
    segsim_state state;
    segsim_get_state(live->sim, &state);
    return state;
}

#endif
