#include "gui/logic/demo_session.h"

#include <strings.h>

#include "support/times.h"

enum { DEMO_SEGMENT_MA = 15 };

/* The demo lights more of a grid than a sibling's can take, so a bare board gets resistors. */
session *demo_session_open(const run_settings *settings, problem *why)
{
    static run_chips chips;
    run_settings fitted = *settings;
    bool is_usable = chips_gather(&chips, settings, NULL, false, why) &&
                     (chips.count == 1 || fail(why, "the demo drives one chip; for several, give "
                                                    "a scenario, a capture or firmware"));
    run_chip *chip = chips.items;
    session *run = NULL;
    if (is_usable) {
        bool is_sibling = segsim_info(chip->config.chip)->relative != chip->config.chip;
        if (is_sibling && !chip->board.ready_made && chip->board.segment_ma == 0)
            chip->board.segment_ma = DEMO_SEGMENT_MA;
        fitted.config = chip->config;
        fitted.parts.every.part = chip->config.chip;
        run = session_open(&fitted, why);
    }
    chips_free(&chips);
    return run;
}

bool demo_session_first_chip(live_session *live, problem *why)
{
    problem ignored;
    for (segsim_part chip = SEGSIM_NO_PART + 1; chip < SEGSIM_PART_END; chip++)
        if (live_session_switch(live, chip, live->chosen_board,
                                chip == SEGSIM_NO_PART + 1 ? why : &ignored))
            return true;
    return false;
}

bool demo_session_can_switch(const live_session *live)
{
    return live->has_demo && !live->settings.outputs.vcd;
}

/* In a pause or in slow motion, the driver's wait after power-on would leave the board dark. */
static bool power_up(live_session *live, segsim_part chip, const char *board, problem *why)
{
    if (!live_session_switch(live, chip, board, why))
        return false;
    if (live->paused || live->slowdown > 1) {
        demo_finish(&live->demo);
        brightness_note_cycle(&live->chip->now.meter, live->sim);
        live_session_run_until(live, segsim_now(live->sim) + AVERAGING_PS, why);
        chip_picture_measure(&live->chip->now, 0);
    }
    return true;
}

bool demo_session_next_chip(live_session *live, problem *why)
{
    segsim_part chip = segsim_part_of(live->sim);
    for (int tried = SEGSIM_NO_PART + 1; tried < SEGSIM_PART_END; tried++) {
        chip = chip + 1 < SEGSIM_PART_END ? chip + 1 : SEGSIM_NO_PART + 1;
        if (power_up(live, chip, live->chosen_board, why) || power_up(live, chip, NULL, why))
            return true;
    }
    return false;
}

/* A built-in board's index; for any other name, the index past the last. */
static int board_index(const char *name)
{
    int index = 0;
    while (segsim_board_name(index) && strcasecmp(segsim_board_name(index), name) != 0)
        index++;
    return index;
}

bool demo_session_next_board(live_session *live, problem *why)
{
    const char *board = live->settings.parts.every.board;
    int index = board ? board_index(board) : 0;
    segsim_part chip = segsim_part_of(live->sim);
    while (segsim_board_name(index) && (live->chosen_board = segsim_board_name(++index)))
        if (power_up(live, chip, live->chosen_board, why))
            return true;
    live->chosen_board = NULL;
    return power_up(live, chip, NULL, why);
}

bool demo_session_follow_tour(live_session *live, problem *why)
{
    return !demo_session_can_switch(live) || !live->demo.toured ||
           demo_session_next_chip(live, why);
}

bool demo_session_finish(live_session *live, problem *why)
{
    segsim_ps left_ps = live->settings.for_ps ? live->settings.for_ps : SEGSIM_S(1);
    while (left_ps > 0) {
        segsim_ps step_ps = earlier(left_ps, DEMO_TICK_PS);
        demo_run(&live->demo, segsim_now(live->sim) + step_ps);
        left_ps -= step_ps;
        if (!demo_session_follow_tour(live, why))
            return false;
    }
    demo_finish(&live->demo);
    return true;
}
