/* The demo, judged from the chip's side of the pins. */
#include <stdio.h>
#include <string.h>

#include "tests/gui/helpers.h"

#define BITS2(a, b)       (1 << (a) | 1 << (b))
#define BITS4(a, b, c, d) (BITS2(a, b) | BITS2(c, d))

enum {
    USUAL_DUTIES = BITS4(1, 2, 4, 10) | BITS4(11, 12, 13, 14),
    EVEN_DUTIES = BITS4(2, 4, 6, 8) | BITS4(10, 12, 14, 16),
};

static const struct {
    const char *greeting;
    segsim_part chip;
    int grids, duties; /* bit n: n grids; n sixteenths */
    bool seven_segment;
} tours[] = {
    {"Et6202", SEGSIM_ET6202, BITS4(4, 5, 6, 7), USUAL_DUTIES, false},
    {"6207", SEGSIM_ETK6207, BITS4(4, 5, 6, 7), USUAL_DUTIES, false},
    {"6218", SEGSIM_ET6218R, BITS2(4, 5), USUAL_DUTIES, false},
    {"1651", SEGSIM_ET1651, 1 << 4, USUAL_DUTIES, false},
    {"6226", SEGSIM_ET6226, 1 << 4, EVEN_DUTIES, true},
    {"tM1637", SEGSIM_TM1637, 1 << 6, USUAL_DUTIES, false},
    {"tM1638", SEGSIM_TM1638, 1 << 8, USUAL_DUTIES, false},
    {"tM1640", SEGSIM_TM1640, 1 << 16, USUAL_DUTIES, false},
    {"1650", SEGSIM_TM1650, 1 << 4, EVEN_DUTIES, true},
    {"1651", SEGSIM_TM1651, 1 << 4, USUAL_DUTIES, false},
    {"tM1628", SEGSIM_TM1628, BITS4(4, 5, 6, 7), USUAL_DUTIES, false},
    {"tM1620", SEGSIM_TM1620, BITS2(4, 5) | 1 << 6, USUAL_DUTIES, false},
    {"Pt6964", SEGSIM_PT6964, BITS4(4, 5, 6, 7), USUAL_DUTIES, false},
};

static void assert_no_findings(const live_session *live)
{
    if (live->faults.count)
        fail_msg("%s board: %s", segsim_board_of(live->sim)->name, live->faults.kept[0].message);
}

static void the_tour_shows_every_chip_mode_and_dimming_step(void **state)
{
    (void)state;
    live_session *live = open_demo(SEGSIM_NO_PART, SEGSIM_TYPICAL, NULL);
    for (size_t i = 0; i < sizeof tours / sizeof *tours; i++) {
        redraw(live, 30);
        assert_int_equal(segsim_part_of(live->sim), tours[i].chip);
        assert_true(segsim_shows(live->sim, tours[i].greeting));
        int grids = 0, duties = 0;
        bool seven_segment = false;
        for (int n = 0; n < 1200 && segsim_part_of(live->sim) == tours[i].chip; n++) {
            segsim_state now = state_of(live);
            grids |= now.display_on << now.grids;
            duties |= now.display_on << now.duty_sixteenths;
            seven_segment |= now.seven_segment;
            redraw(live, 1);
        }
        assert_int_equal(grids, tours[i].grids);
        assert_int_equal(duties, tours[i].duties);
        assert_int_equal(seven_segment, tours[i].seven_segment);
    }
    assert_int_equal(segsim_part_of(live->sim), SEGSIM_ET6202);
    live_session_close(live, true);
}

static void the_tour_breaks_no_rule_on_any_board(void **state)
{
    (void)state;
    segsim_board unused;
    FOR_EACH_CHIP(chip)
    for (int board = 0; segsim_board_name(board); board++) {
        if (!board_fits(&unused, chip, board))
            continue;
        live_session *live = open_demo(chip, SEGSIM_TYPICAL, segsim_board_name(board));
        while (!live->demo.toured) {
            demo_run(&live->demo, segsim_now(live->sim) + SEGSIM_MS(100));
            demo_finish(&live->demo);
            live_session_measure(live);
            assert_no_findings(live);
        }
        live_session_close(live, true);
    }
}

/* The click is over at once, and the slow corner has the slowest key scan. */
static void every_key_is_read_and_shown(void **state)
{
    (void)state;
    FOR_EACH_CHIP(chip)
    {
        live_session *live = open_demo(chip, SEGSIM_SLOW, NULL);
        redraw(live, 20);
        for (int row = 1; row <= SEGSIM_KEY_ROWS; row++)
            for (int column = 1; column <= SEGSIM_KEY_COLUMNS; column++) {
                if (!(segsim_info(chip)->keys & SEGSIM_KEY(row, column)))
                    continue;
                keypad_hold(&live->chip->keypad, SEGSIM_KEY(row, column));
                keypad_hold(&live->chip->keypad, 0);
                redraw(live, 35);
                char name[32];
                snprintf(name, sizeof name, "%2d-%d", row, column);
                assert_string_equal(text_of(live), name);
            }
        live_session_close(live, true);
    }
}

static void expect_key(segsim_part chip, const char *board, uint64_t key, const char *text)
{
    live_session *live = open_demo(chip, SEGSIM_TYPICAL, board);
    redraw(live, 20);
    keypad_hold(&live->chip->keypad, key);
    redraw(live, 10);
    assert_true(segsim_shows(live->sim, text));
    live_session_close(live, true);
}

static void keys_on_modules_are_shown_by_name(void **state)
{
    (void)state;
    expect_key(SEGSIM_TM1638, "led-and-key", SEGSIM_KEY(2, 3), "S5");
    expect_key(SEGSIM_TM1638, "qyf", SEGSIM_KEY(8, 2), "S16");
    expect_key(SEGSIM_TM1638, "qyf-v1", SEGSIM_KEY(1, 2), "S9");
    expect_key(SEGSIM_TM1637, "six-digit-10nf", SEGSIM_KEY(8, 2), " 8-2");
}

static void every_board_is_reached_on_each_chip_that_it_fits(void **state)
{
    (void)state;
    live_session *live = open_demo(SEGSIM_NO_PART, SEGSIM_TYPICAL, NULL);
    FOR_EACH_CHIP(chip)
    {
        segsim_board board;
        for (int index = 0; segsim_board_name(index); index++) {
            if (!board_fits(&board, chip, index))
                continue;
            assert_int_equal(segsim_part_of(live->sim), chip);
            assert_string_equal(segsim_board_of(live->sim)->name, board.name);
            use(live, CONTROL_BOARD, 1);
        }
        use(live, CONTROL_CHIP, 1);
    }
    live_session_close(live, true);
}

static void a_module_chooses_its_chip_and_has_no_mode_to_change(void **state)
{
    (void)state;
    live_session *live = open_demo(SEGSIM_NO_PART, SEGSIM_TYPICAL, "qyf");
    assert_int_equal(segsim_part_of(live->sim), SEGSIM_TM1638);
    assert_false(control_applies(live, CONTROL_NEXT_MODE));
    use(live, CONTROL_CHIP, 2);
    assert_int_equal(segsim_part_of(live->sim), SEGSIM_TM1650);
    assert_true(control_applies(live, CONTROL_NEXT_MODE));
    live_session_close(live, true);
}

static void slow_motion_stops_inside_a_frame(void **state)
{
    (void)state;
    live_session *live = open_demo(SEGSIM_ET1651, SEGSIM_TYPICAL, NULL);
    use(live, CONTROL_FRAME, 1);
    use(live, CONTROL_SLOWER, 5);
    use(live, CONTROL_PAUSE, 1);

    /* A redraw is a sixth of a microsecond, so every byte of C0 and its data is seen to come. */
    int counts = 0;
    segsim_ps start_ps = segsim_now(live->sim);
    for (int n = 0; n < 3000 && !timeline_frame_after(live->chip->past, start_ps); n++) {
        segsim_ps before_ps = segsim_now(live->sim);
        redraw(live, 1);
        segsim_ps now_ps = segsim_now(live->sim);
        segsim_ps edge_ps = timeline_next_edge(live->chip->past, SEGSIM_CLK, before_ps, now_ps);
        assert_int_equal(timeline_next_edge(live->chip->past, SEGSIM_CLK, edge_ps, now_ps), now_ps);
        const segsim_frame *open = segsim_open_frame(live->sim);
        counts |= open ? 1 << open->count : 0;
    }
    assert_int_equal(counts, 0x3f);
    assert_int_equal(segsim_frame_count(live->sim), 2);
    live_session_close(live, true);
}

static void mode_brightness_chip_and_board_are_set_by_hand(void **state)
{
    (void)state;
    live_session *live = open_demo(SEGSIM_ET6202, SEGSIM_TYPICAL, NULL);
    redraw(live, 30);
    use(live, CONTROL_LAST_MODE, 2);
    use(live, CONTROL_DIMMER, 4);
    redraw(live, 1200);
    assert_int_equal(segsim_part_of(live->sim), SEGSIM_ET6202);
    assert_int_equal(state_of(live).grids, 5);
    assert_int_equal(state_of(live).duty_sixteenths, 10);
    use(live, CONTROL_DIMMER, 9);
    redraw(live, 2);
    assert_false(state_of(live).display_on);

    use(live, CONTROL_PAUSE, 1);
    use(live, CONTROL_BOARD, 1);
    use(live, CONTROL_CHIP, 4);
    assert_int_equal(segsim_part_of(live->sim), SEGSIM_ET6226);
    assert_string_equal(segsim_board_of(live->sim)->name, "clock");
    assert_true(brightness_of(&live->chip->now.meter, (segsim_led){1, 1}) > 0.9);
    use(live, CONTROL_BOARD, 4);
    assert_string_equal(segsim_board_of(live->sim)->name, "default");
    live_session_close(live, true);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tour_shows_every_chip_mode_and_dimming_step),
        cmocka_unit_test(the_tour_breaks_no_rule_on_any_board),
        cmocka_unit_test(every_key_is_read_and_shown),
        cmocka_unit_test(keys_on_modules_are_shown_by_name),
        cmocka_unit_test(every_board_is_reached_on_each_chip_that_it_fits),
        cmocka_unit_test(a_module_chooses_its_chip_and_has_no_mode_to_change),
        cmocka_unit_test(slow_motion_stops_inside_a_frame),
        cmocka_unit_test(mode_brightness_chip_and_board_are_set_by_hand),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
