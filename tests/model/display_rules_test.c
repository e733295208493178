/* The rules about what the LEDs show. */
#include "expect.h"

TEST(uninitialised_ram_at_the_end_names_the_bytes)
{
    READY(BOARD, SEGSIM_ET6202);
    send_frames("00, C0 06 00 5B, C5 00 66 00");
    assert_findings("never-shown");
    light_display();
    assert_finding(SEGSIM_UNINITIALISED_RAM, .count = 1, .first_ps = AT(90 + 330 + 330 + 80),
                   .where = "at command 8F",
                   .message = "LEDs were lit from RAM that had not been written, at 03 04");
}

TEST(uninitialised_ram_must_be_on_show_for_20_ms)
{
    for (segsim_ps short_ps = 0; short_ps < 2; short_ps++) {
        READY(BOARD, SEGSIM_ET1651);
        send_frames("8F");
        run_until(AT(0) + MS(20) - short_ps);
        send_frames("80");
        assert_findings(short_ps ? "" : "uninitialised-ram");
    }
}

TEST(uninitialised_ram_names_all_that_was_on_show_that_long)
{
    READY(BOARD, SEGSIM_ET1651);
    send_frames("8F, C1 00");
    run_for(MS(30));
    fill_ram(0x00);
    assert_finding(SEGSIM_UNINITIALISED_RAM, .count = 1, .first_ps = AT(80),
                   .where = "at command 8F",
                   .message = "LEDs were lit from RAM that had not been written, at 00 02 03");
}

TEST(a_byte_with_no_led_need_not_be_written)
{
    READY(BOARD, SEGSIM_ET6202, .board = builtin(SEGSIM_ET6202, "clock"));
    send_frames("C0 00, C2 00, C4 00, C6 00, 8F");
    assert_findings("");
    READY(BOARD, SEGSIM_ET6218R);
    send_frames("01, C0 00, C2 00, C4 00, C6 00, C8 00, 8F");
    assert_findings("");
}

TEST(a_byte_with_one_led_must_be_written)
{
    static segsim_board board = {.element_count = 2};
    board.elements[0] = (segsim_element){.shape = SEGSIM_LAMP, .leds = {{1, 1}}};
    board.elements[1] = (segsim_element){.shape = SEGSIM_LAMP, .leds = {{2, 9}}};
    READY(BOARD, SEGSIM_ET6202, .board = &board);
    light_display();
    assert_string_equal(found(SEGSIM_UNINITIALISED_RAM)->message,
                        "LEDs were lit from RAM that had not been written, at 00 03");
}

TEST(a_brown_out_leaves_ram_uninitialised_again)
{
    READY(BOARD, SEGSIM_ET1651);
    fill_ram(0x06);
    light_display();
    segsim_power(sim, false);
    assert_false(segsim_powered(sim));
    segsim_power(sim, true);
    assert_true(segsim_powered(sim));
    assert_string_equal(text(), "");
    light_display();
    run_for(MS(20));
    segsim_power(sim, false);
    run_for(MS(20));
    assert_findings("uninitialised-ram");
}

TEST(a_key_that_wakes_the_display_shows_what_is_in_ram)
{
    READY(BOARD, SEGSIM_ET6226);
    send_frames("48 05");
    assert_findings("");
    hold_keys(KEY(1, 1));
    run_for(MS(200));
    assert_findings("uninitialised-ram");

    /* It is no excuse that the firmware clears it afterwards. */
    fill_ram(0x00);
    assert_findings("uninitialised-ram");
    assert_int_equal(found(SEGSIM_UNINITIALISED_RAM)->first_ps, MS(25) + 6 * US(40250));
}

TEST(a_sleep_that_no_key_ends_shows_nothing)
{
    READY(BOARD, SEGSIM_ET6226);
    send_frames("68 FF, 48 05");
    run_for(MS(50));
    assert_findings("never-shown");
    assert_int_equal(verdict()->peak_ma, 0);

    /* The sleep is ordered in the very instant in which a key ends another. */
    send_frames("48 04");
    hold_keys(KEY(1, 1));
    run_until(MS(25) + 7 * US(40250) - US(170));
    send_frames("48 05");
    hold_keys(0);
    run_for(MS(30));
    assert_findings("");
}

TEST(rules_that_need_history_are_off_without_it)
{
    POWER_ON(BOARD, SEGSIM_ET6218R, .unknown_history = true);
    light_display();
    read_keys(4);
    run_for(MS(50));
    assert_findings("");
}

TEST(hidden_data_in_grids_that_the_mode_does_not_scan)
{
    READY(BOARD, SEGSIM_ET6202);
    send_frames("02, CC 7F 03, 80");
    assert_finding(SEGSIM_HIDDEN_DATA, .count = 2, .first_ps = AT(250),
                   .where = "at byte 1 after command CC",
                   .message = "bits 7F at address 0C cannot be shown in the 6-grid mode",
                   .hint = "grid 7 is not scanned: send a mode command for more grids (03 for 7)");
    send_frames("03");
    assert_findings("never-shown");
}

TEST(hidden_data_names_the_pin_that_is_missing)
{
    static const struct {
        segsim_part part;
        const char *frames, *message, *hint;
    } cases[] = {
        {SEGSIM_ET6218R, "00, C7 21", "bits 01 at address 07 cannot be shown: ET6218R has no SG9",
         "no mode has that pin; leave the bit clear, or check --chip"},
        {SEGSIM_ET6218R, "01, CA 01", "bits 01 at address 0A cannot be shown: ET6218R has no GR6",
         "no mode has that pin; leave those bytes clear, or check --chip"},
        {SEGSIM_ET6202, "00, C1 80", "bits 80 at address 01 cannot be shown: ET6202 has no SG16",
         "no mode has that pin; leave the bit clear, or check --chip"},
        {SEGSIM_ET1651, "C0 86", "bits 80 at address 00 cannot be shown: ET1651 has no SG8",
         "no mode has that pin; leave the bit clear, or check --chip"},
        {SEGSIM_ETK6207, "00, C2 5B", "bits 40 at address 02 cannot be shown: ETK6207 has no SG7",
         "a digit needs another pin for that LED; the default board has SG12, which is bit 3 of "
         "the grid's second byte"},
        {SEGSIM_ET6218R, "00, C0 86", "bits 80 at address 00 cannot be shown: ET6218R has no SG8",
         "a digit needs another pin for that LED; the default board has SG14, which is bit 5 of "
         "the grid's second byte"},
        {SEGSIM_ET6202, "01, C9 20",
         "bits 20 at address 09 cannot be shown: SG14 is a grid in the 5-grid mode",
         "send a mode command for fewer grids, or leave that bit clear"},
        {SEGSIM_ET6226, "6E 86, 48 08",
         "bits 80 at address 03 cannot be shown: DP_KP is no segment in the 7-segment mode",
         "clear bit 3 of command 48's parameter, for 8 segments"},
    };
    for (size_t n = 0; n < COUNT(cases); n++) {
        READY(BOARD, cases[n].part);
        send_frames(cases[n].frames);
        assert_string_equal(found(SEGSIM_HIDDEN_DATA)->message, cases[n].message);
        assert_string_equal(found(SEGSIM_HIDDEN_DATA)->hint, cases[n].hint);
    }

    READY(BOARD, SEGSIM_ET6226);
    send_frames("6E 86");
    assert_findings("never-shown");
}

TEST(display_left_off)
{
    READY(BOARD, SEGSIM_ET6202);
    send_frames("88, 00, 01, C0 00");
    assert_finding(SEGSIM_DISPLAY_LEFT_OFF, .count = 1, .first_ps = AT(170),
                   .where = "at command 00",
                   .message = "a change of mode turned the display off, and it was not turned on "
                              "again");
    segsim_power(sim, true);
    assert_findings("display-left-off");
    send_frames("80, 02");
    assert_findings("");

    POWER_ON(BOARD, SEGSIM_ET6202, .unknown_history = true);
    send_frames("00, 01");
    assert_findings("");
}

TEST(mode_not_set)
{
    READY(BOARD, SEGSIM_ET6218R);
    send_frames("80, 88, C0 00");
    assert_finding(SEGSIM_MODE_NOT_SET, .count = 1, .first_ps = AT(170), .where = "at command 88",
                   .message = "the display was lit in a power-on mode that has more grids than the "
                              "chip has pins");

    READY(BOARD, SEGSIM_ET6218R);
    send_frames("03, 88");
    assert_findings("undocumented-command uninitialised-ram");
    READY(BOARD, SEGSIM_ETK6207);
    send_frames("88");
    assert_findings("uninitialised-ram");
}

TEST(over_current_in_a_grid)
{
    READY(BOARD, SEGSIM_ET6202);
    send_frames("00, C0 FF 03 00 00 00 00 00 00, 8F");
    assert_findings("");
    assert_int_equal(verdict()->peak_ma, 250);
    assert_int_equal(verdict()->limit_ma, 250);

    /* It counts each time that it begins or grows. */
    segsim_ps start_ps = now();
    send_frames("C1 0B, C2 01, C1 3B, C1 0B, C1 00, C1 0B");
    assert_finding(SEGSIM_OVER_CURRENT, .count = 3, .first_ps = start_ps + US(160), .worst = 325,
                   .limit = 250, .where = "at byte 1 after command C1",
                   .message = "the lit segments of one grid draw 325 mA, ET6202 allows 250 mA");
    assert_int_equal(verdict()->peak_ma, 325);
}

TEST(over_current_in_a_segment)
{
    segsim_board *board = builtin(SEGSIM_ET1651, "default");
    board->segment_ma = 50.5;
    READY(BOARD, SEGSIM_ET1651, .board = board);
    send_frames("C0 00 00 00 00, 8F");
    assert_findings("");
    segsim_ps start_ps = now();
    send_frames("C0 06, C1 06");
    assert_finding(SEGSIM_OVER_CURRENT, .count = 1, .first_ps = start_ps + US(170), .worst = 51,
                   .limit = 50, .where = "at byte 1 after command C0",
                   .message = "a lit segment draws 51 mA, ET1651 allows 50 mA");
}

static int peak_ma(const segsim_config *config, const char *frames)
{
    power_on(BOARD, config);
    run_until(MS(200));
    send_frames(frames);
    assert_int_equal(found(SEGSIM_OVER_CURRENT)->count, 0);
    return verdict()->peak_ma;
}
#define PEAK_MA(frames, ...) peak_ma(&(segsim_config){.chip = __VA_ARGS__}, frames)

TEST(only_leds_that_are_fitted_and_known_to_be_lit_draw_current)
{
    assert_int_equal(PEAK_MA("00, C0 FF 3B", SEGSIM_ET6202), 0);
    assert_int_equal(PEAK_MA("00, 8F", SEGSIM_ET6202), 0);
    assert_int_equal(PEAK_MA("C0 FF 3B, 8F", SEGSIM_ET6202, .unknown_history = true), 0);
    assert_int_equal(PEAK_MA("CC 01, 8F", SEGSIM_ET6202, .vdd_volts = 4.5), 25);
    assert_int_equal(
        PEAK_MA("00, C0 FF 3B, 8F", SEGSIM_ET6202, .board = builtin(SEGSIM_ET6202, "clock")), 200);

    /* ET6226's datasheet gives no maximum. */
    segsim_board *board = builtin(SEGSIM_ET6226, "default");
    board->segment_ma = 100;
    assert_int_equal(PEAK_MA("68 FF, 48 01", SEGSIM_ET6226, .board = board), 800);
    board->segment_ma = 0.5;
    assert_int_equal(PEAK_MA("68 FF, 48 01", SEGSIM_ET6226, .board = board), 4);
}

TEST(turning_on_looks_at_every_grid_and_not_only_the_last_written)
{
    READY(BOARD, SEGSIM_ET6202);
    send_frames("00, C0 FF 3B 00 00 00 00 00 00, 8F, 80");
    assert_findings("over-current");
}
