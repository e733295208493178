/* Brightness and time, as the window meets them. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "support/append.h"
#include "tests/gui/helpers.h"

/* Segment c, which 1, 3, 4 and 8 all light. */
static double level_of(const live_session *live, int grid)
{
    return brightness_of(&live->chip->now.meter, (segsim_led){(uint8_t)grid, 3});
}

static int lit_grids(const live_session *live)
{
    int grids = 0;
    for (int grid = 1; grid <= 4; grid++)
        grids |= (level_of(live, grid) > 0) << (grid - 1);
    return grids;
}

/* An ET6202 that shows 8888 at 14/16 from 201 ms on, and then does `more` so many times. */
static live_session *open_scenario(const char *more, int times)
{
    static char path[64];
    snprintf(path, sizeof path, "%s", "/tmp/segsim-XXXXXX.scn");
    FILE *file = fdopen(mkstemps(path, 4), "w");
    assert_non_null(file);
    fputs("chip et6202\nwait 200ms\nsend 00\nsend 40\nsend c0 7f 00 7f 00 7f 00 7f 00\nsend 8f\n",
          file);
    while (times--)
        fputs(more, file);
    fclose(file);
    live_session *live = open_live_session(&(run_settings){.files = {path}, .file_count = 1});
    unlink(path);
    return live;
}

static void a_steady_display_does_not_beat_against_the_redraws(void **state)
{
    (void)state;
    FOR_EACH_CHIP(chip)
    for (segsim_corner corner = SEGSIM_TYPICAL; corner <= SEGSIM_FAST; corner++) {
        live_session *live = open_demo(chip, corner, NULL);
        redraw(live, 30);
        /* A segment that is lit in the second character of the chip's name: d, or f in an M. */
        const segsim_led led = {2, segsim_is_lit(live->sim, (segsim_led){2, 4}) ? 4 : 6};
        double least = 1, most = 0;
        for (int i = 0; i < 60; i++) {
            redraw(live, 1);
            least = fmin(least, brightness_of(&live->chip->now.meter, led));
            most = fmax(most, brightness_of(&live->chip->now.meter, led));
        }
        live_session_close(live, true);
        assert_true(least > 0.5);
        assert_true(most - least < 0.01);
    }
}

/* 14/16 of one slot in five is 0.7 of a whole slot in four, and 0.7 ^ (1 / 2.2) is 0.850. */
static void brightness_follows_on_time(void **state)
{
    (void)state;
    live_session *live = open_scenario("wait 1s\n", 1);
    redraw(live, 11);
    assert_int_equal(lit_grids(live), 0);
    redraw(live, 19);
    assert_float_equal(level_of(live, 1), 0.850, 0.001);
    assert_float_equal(level_of(live, 5), 0, 0);
    live_session_close(live, true);
}

/* 14/16 of one slot in sixteen is 0.875 of the most that TM1640 could give, or 0.941. */
static void sixteen_grids_are_not_dim(void **state)
{
    (void)state;
    live_session *live = open_demo(SEGSIM_TM1640, SEGSIM_TYPICAL, "sixteen-digit");
    redraw(live, 140);
    assert_float_equal(level_of(live, 16), 0.941, 0.001);
    live_session_close(live, true);
}

static void a_driver_that_blanks_the_display_flickers(void **state)
{
    (void)state;
    live_session *live = open_scenario("wait 90ms\nsend 80\nwait 10ms\nsend 8f\n", 12);
    redraw(live, 15);
    int dips = 0;
    for (int i = 0; i < 60; i++) {
        bool was_bright = level_of(live, 1) > 0.8;
        redraw(live, 1);
        dips += was_bright && level_of(live, 1) <= 0.8;
    }
    live_session_close(live, true);
    assert_int_equal(dips, 10);
}

static void slow_motion_shows_one_grid_after_another(void **state)
{
    (void)state;
    live_session *live = open_scenario("wait 1s\n", 1);
    redraw(live, 30);
    use(live, CONTROL_SLOWER, 3);
    segsim_ps start_ps = segsim_now(live->sim);
    int seen = 0;
    for (int i = 0; i < 180; i++) {
        redraw(live, 1);
        assert_in_range(__builtin_popcount(lit_grids(live)), 0, 1);
        seen |= lit_grids(live);
    }
    assert_int_equal(seen, 0xf);
    assert_in_range(segsim_now(live->sim) - start_ps, SEGSIM_US(2999), SEGSIM_US(3000));
    live_session_close(live, true);
}

/* At full brightness its grids have no gaps, though each of its clocks now lasts 37 redraws. */
static void the_slowest_oscillator_does_not_flash_in_slow_motion(void **state)
{
    (void)state;
    live_session *live = open_demo(SEGSIM_ET6226, SEGSIM_TYPICAL, NULL);
    redraw(live, 30);
    use(live, CONTROL_SCAN_CYCLE, 1);
    use(live, CONTROL_SLOWER, 4);
    use(live, CONTROL_PAUSE, 1);
    for (int i = 0; i < 200; i++) {
        redraw(live, 1);
        assert_int_equal(lit_grids(live), 1);
        assert_float_equal(level_of(live, 1), 1, 0);
    }
    live_session_close(live, true);
}

static void steps_go_by_slot_and_by_scan_cycle(void **state)
{
    (void)state;
    live_session *live = open_scenario("wait 1s\n", 1);
    redraw(live, 30);
    use(live, CONTROL_SCAN_CYCLE, 1);
    segsim_ps start_ps = segsim_now(live->sim);
    redraw(live, 10);
    assert_int_equal(segsim_now(live->sim), start_ps);
    assert_int_equal(lit_grids(live), 0xf);

    static const int grids[] = {1, 2, 4, 8, 0 /* the key slot */};
    for (int slot = 0; slot < 5; slot++) {
        use(live, CONTROL_SLOT, 1);
        redraw(live, 1);
        assert_int_equal(segsim_now(live->sim) - start_ps, SEGSIM_US(512) * (slot + 1));
        assert_int_equal(lit_grids(live), grids[slot]);
    }
    use(live, CONTROL_SCAN_CYCLE, 1);
    assert_int_equal(segsim_now(live->sim) - start_ps, SEGSIM_US(5120));
    assert_int_equal(lit_grids(live), 0xf);

    use(live, CONTROL_PAUSE, 1);
    redraw(live, 1);
    assert_true(segsim_now(live->sim) - start_ps > SEGSIM_MS(21));
    live_session_close(live, true);
}

static void a_step_goes_to_the_next_frame(void **state)
{
    (void)state;
    live_session *live = open_scenario("wait 1s\n", 1);
    static const uint8_t commands[] = {0x00, 0x40, 0xc0, 0x8f};
    for (int i = 0; i < 4; i++) {
        use(live, CONTROL_FRAME, 1);
        assert_int_equal(segsim_frame_count(live->sim), i + 1);
        assert_int_equal(frame_shown(live, &(bool){0})->bytes[0], commands[i]);
    }
    live_session_close(live, true);
}

static void time_goes_on_after_the_inputs_end(void **state)
{
    (void)state;
    live_session *live = open_scenario("expect text \"1234\"\n", 1);
    redraw(live, 60);
    assert_true(live->concluded);
    assert_true(segsim_now(live->sim) > SEGSIM_MS(999));
    assert_int_equal(lit_grids(live), 0xf);
    assert_int_equal(live->faults.count, 1);
    assert_string_equal(live->faults.kept[0].message, "wanted \"1234\", seen \"8888\"");
    assert_int_equal(live_session_close(live, true), EXIT_FAIL);
}

static void a_run_is_failing_before_it_ends(void **state)
{
    (void)state;
    live_session *live = open_scenario("wait 100ms\nexpect grids 5\nwait 200ms\n", 1);
    redraw(live, 15);
    assert_int_equal(live_session_standing(live), STANDING_OPEN);
    redraw(live, 6);
    assert_int_equal(live_session_standing(live), STANDING_FAILING);
    redraw(live, 15);
    assert_int_equal(live_session_standing(live), STANDING_FAILED);
    live_session_close(live, true);
}

static void a_finding_that_is_expected_is_no_error(void **state)
{
    (void)state;
    live_session *live =
        open_scenario("timing high 100ns\nsend 8f\nexpect finding clk-pulse-width\n", 1);
    redraw(live, 30);
    assert_string_equal(live->faults.kept[0].title, "clk-pulse-width (allowed)");
    assert_int_equal(live->faults.kept[0].severity, SEGSIM_NOTE);
    assert_int_equal(live_session_standing(live), STANDING_PASSED);
    live_session_close(live, true);
}

/* Command 8F at 1 MHz, where each bit is set one sample before its clock: 0 to 2 us, that is. */
static void a_coarse_capture_is_not_shown_as_a_plain_pass(void **state)
{
    (void)state;
    char path[] = "/tmp/segsim-XXXXXX.vcd";
    FILE *file = fdopen(mkstemps(path, 4), "w");
    assert_non_null(file);
    fputs("$timescale 1us $end $var wire 1 c CLK $end $var wire 1 d DIO $end\n"
          "$var wire 1 s STB $end $enddefinitions $end\n#0 1c 0d 1s\n#10 0s\n",
          file);
    for (int bit = 0, us = 20; bit < 8; bit++, us += 10)
        fprintf(file, "#%d 0c\n#%d %dd\n#%d 1c\n", us, us + 4, 0x8f >> bit & 1, us + 5);
    fputs("#110 1s\n#200\n", file);
    fclose(file);
    live_session *live = open_live_session(&(run_settings){.files = {path},
                                                           .file_count = 1,
                                                           .parts.every.part = SEGSIM_ET6202,
                                                           .capture.sample_hertz = 1e6});
    redraw(live, 2);
    unlink(path);
    assert_int_equal(live_session_standing(live), STANDING_PASSED_UNPROVEN);
    assert_int_equal(live_session_close(live, true), EXIT_PASS);
}

static void lists_stay_full_at_their_ends(void **state)
{
    (void)state;
    live_session *live = open_scenario("expect grids 5\n", 5);
    redraw(live, 30);
    scroll_faults(live, 10, 3);
    assert_int_equal(top_fault(live, 3), 2);
    scroll_faults(live, -1, 3);
    assert_int_equal(top_fault(live, 3), 1);
    assert_int_equal(top_fault(live, 5), 0);

    /* The frames are 8F, C0, 40 and 00, from the newest. */
    scroll_frames(live, 10, 3);
    assert_int_equal(top_frame(live, 3)->frame.bytes[0], 0xc0);
    go_to_time(live, 0);
    assert_int_equal(top_frame(live, 2)->frame.bytes[0], 0x40);
    assert_int_equal(top_frame(live, 9)->frame.bytes[0], 0x8f);
    live_session_close(live, true);
}

static void assert_display_is_expected_as(const char *more, const char *wanted)
{
    live_session *live = open_scenario(more, 1);
    redraw(live, 30);
    journal steps = {0};
    journal_add_display(&steps, live->run, 0);
    char seen[256] = "";
    for (size_t n = 0; n < steps.count; n++)
        APPEND(seen, "%s; ", steps.steps[n].text);
    journal_clear(&steps);
    live_session_close(live, true);
    assert_string_equal(seen, wanted);
}

static void what_a_text_cannot_say_is_expected_of_the_ram(void **state)
{
    (void)state;
    assert_display_is_expected_as("send 80\n", "expect text \"\"; expect display off; ");
    assert_display_is_expected_as("send c0 49 00 22\nsend cc 01\nsend 88\n",
                                  "expect text \"?\\\"88\"; expect display on; expect duty 1/16; "
                                  "expect ram 00 49 00 22 00 7f 00 7f 00; expect ram 0c 01; ");
}

static void quick_clicks_are_scanned_one_by_one(void **state)
{
    (void)state;
    live_session *live = open_scenario("wait 2s\n", 1);
    redraw(live, 30);
    static const uint64_t clicks[] = {SEGSIM_KEY(10, 2), SEGSIM_KEY(10, 2), SEGSIM_KEY(9, 1)};
    for (int click = 0; click < 3; click++) {
        keypad_hold(&live->chip->keypad, clicks[click]);
        keypad_hold(&live->chip->keypad, 0);
    }
    uint8_t changes[61] = {0};
    int count = 0;
    for (int i = 0; i < 60; i++) {
        redraw(live, 1);
        if (state_of(live).key_bytes[4] != changes[count])
            changes[++count] = state_of(live).key_bytes[4];
    }
    assert_int_equal(count, 6);
    assert_memory_equal(changes, ((uint8_t[]){0, 0x10, 0, 0x10, 0, 0x01, 0}), 7);
    live_session_close(live, true);
}

static void held_keys_stay_down_together(void **state)
{
    (void)state;
    live_session *live = open_scenario("wait 2s\n", 1);
    keypad_hold(&live->chip->keypad, SEGSIM_KEY(1, 1));
    keypad_hold(&live->chip->keypad, SEGSIM_KEY(1, 1) | SEGSIM_KEY(4, 2));
    redraw(live, 1);
    assert_int_equal(segsim_pressed(live->sim), SEGSIM_KEY(1, 1) | SEGSIM_KEY(4, 2));
    redraw(live, 60);
    assert_memory_equal(state_of(live).key_bytes, ((uint8_t[]){0x01, 0x10, 0, 0, 0}), 5);
    keypad_hold(&live->chip->keypad, SEGSIM_KEY(4, 2));
    redraw(live, 2);
    assert_memory_equal(state_of(live).key_bytes, ((uint8_t[]){0x00, 0x10, 0, 0, 0}), 5);
    live_session_close(live, true);
}

static uint64_t key_for(segsim_part chip, const char *board_name, char letter)
{
    segsim_board board;
    assert_null(segsim_board_builtin(&board, chip, board_name));
    key_map keys;
    key_map_make(&keys, chip, &board);
    return key_map_find_letter(&keys, letter);
}

static void the_keyboard_starts_at_the_first_column_that_a_chip_has(void **state)
{
    (void)state;
    assert_int_equal(key_for(SEGSIM_ET6202, "default", '0'), SEGSIM_KEY(10, 1));
    assert_int_equal(key_for(SEGSIM_ET6202, "default", 'e'), SEGSIM_KEY(3, 2));
    assert_int_equal(key_for(SEGSIM_ETK6207, "default", '3'), SEGSIM_KEY(3, 2));
    assert_int_equal(key_for(SEGSIM_ETK6207, "default", '7'), 0);
    assert_int_equal(key_for(SEGSIM_ET6226, "default", 'm'), SEGSIM_KEY(7, 4));
}

static void named_keys_have_the_letters_in_their_places(void **state)
{
    (void)state;
    assert_int_equal(key_for(SEGSIM_TM1638, "default", 'k'), SEGSIM_KEY(8, 3));
    assert_int_equal(key_for(SEGSIM_TM1638, "led-and-key", '2'), SEGSIM_KEY(3, 3));
    assert_int_equal(key_for(SEGSIM_TM1638, "led-and-key", 'q'), 0);
    assert_int_equal(key_for(SEGSIM_TM1638, "qyf", 'q'), SEGSIM_KEY(5, 1));
    assert_int_equal(key_for(SEGSIM_TM1638, "qyf", 'v'), SEGSIM_KEY(8, 2));

    /* A row of sixteen runs on into the keyboard's second row. */
    segsim_board board;
    assert_null(segsim_board_builtin(&board, SEGSIM_TM1638, "qyf"));
    board.keys_across = 0;
    key_map keys;
    key_map_make(&keys, SEGSIM_TM1638, &board);
    assert_int_equal(key_map_find_letter(&keys, 'y'), SEGSIM_KEY(8, 2));

    /* A key with no name must still be there to press. */
    board.named_key_count--;
    key_map_make(&keys, SEGSIM_TM1638, &board);
    assert_false(keys.named);
    assert_int_equal(key_map_find_letter(&keys, 'i'), SEGSIM_KEY(8, 2));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_steady_display_does_not_beat_against_the_redraws),
        cmocka_unit_test(brightness_follows_on_time),
        cmocka_unit_test(sixteen_grids_are_not_dim),
        cmocka_unit_test(a_driver_that_blanks_the_display_flickers),
        cmocka_unit_test(slow_motion_shows_one_grid_after_another),
        cmocka_unit_test(the_slowest_oscillator_does_not_flash_in_slow_motion),
        cmocka_unit_test(steps_go_by_slot_and_by_scan_cycle),
        cmocka_unit_test(a_step_goes_to_the_next_frame),
        cmocka_unit_test(time_goes_on_after_the_inputs_end),
        cmocka_unit_test(a_run_is_failing_before_it_ends),
        cmocka_unit_test(a_finding_that_is_expected_is_no_error),
        cmocka_unit_test(a_coarse_capture_is_not_shown_as_a_plain_pass),
        cmocka_unit_test(lists_stay_full_at_their_ends),
        cmocka_unit_test(what_a_text_cannot_say_is_expected_of_the_ram),
        cmocka_unit_test(quick_clicks_are_scanned_one_by_one),
        cmocka_unit_test(held_keys_stay_down_together),
        cmocka_unit_test(the_keyboard_starts_at_the_first_column_that_a_chip_has),
        cmocka_unit_test(named_keys_have_the_letters_in_their_places),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
