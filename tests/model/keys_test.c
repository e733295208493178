/* The key scan: sampling, ET6226's debounce, KP and sleep, and keys given as pin levels. */
#include "expect.h"

/* When ET6226's key scan number `n` ends, counted from 1 at the typical corner. */
static segsim_ps scan_end(int n)
{
    return MS(25) + US(40250) * n;
}

/* Leaves ET6226 just after its fifth key scan, with this parameter. */
static void start_et6226(const char *parameter)
{
    READY(BARE_CHIP, SEGSIM_ET6226);
    send_frames(add(new_text(), "68 81, 48 %s", parameter));
    run_until(scan_end(5));
}

static uint8_t code_after_scan(int n, uint64_t keys)
{
    hold_keys(keys);
    run_until(scan_end(n));
    return state().key_bytes[0];
}

TEST(a_key_is_sampled_on_its_strobe_s_last_clock)
{
    /* From power-on, ET6202's KS2 strobe ends 7 slots and 2 strobes in. */
    const segsim_ps end_ps = US(7 * 512 + 2 * 64);
    for (segsim_ps late_ps = 0; late_ps < 2; late_ps++) {
        POWER_ON(BARE_CHIP, SEGSIM_ET6202);
        run_until(end_ps - 1 + late_ps);
        hold_keys(KEY(2, 1));
        run_for(1);
        hold_keys(0);
        run_until(US(8192) - 1);
        assert_string_equal(peek_keys(1), "00");
        run_for(1);
        assert_string_equal(peek_keys(1), late_ps ? "00" : "08");
        run_for(US(8192));
        assert_string_equal(peek_keys(1), "00");
    }
}

TEST(all_keys_at_once_leave_the_unused_bits_0)
{
    static const char *const bytes[] = {NULL, "1B 1B 1B 1B 1B", "12 12 12 00 00", "09 09 09 01 00"};
    EACH_THREE_WIRE (part) {
        READY(BARE_CHIP, part);
        light_display();
        hold_keys(~UINT64_C(0));
        run_for(MS(20));
        assert_string_equal(read_keys(5), bytes[part]);
    }
}

TEST(a_stopped_scan_keeps_its_last_keys_and_a_power_cycle_does_not)
{
    READY(BARE_CHIP, SEGSIM_ET6202);
    hold_keys(KEY(1, 1));
    run_for(MS(20));
    send_frames("00");
    hold_keys(0);
    run_for(MS(20));
    assert_string_equal(read_keys(1), "01");
    segsim_chip_power(chip, false);
    segsim_chip_power(chip, true);
    assert_string_equal(read_keys(1), "00");
}

TEST(a_key_held_for_a_month_reads_as_pressed_and_its_release_is_on_time)
{
    start_et6226("01");
    assert_int_equal(code_after_scan(64000000, KEY(7, 4)), 0x77);
    assert_int_equal(code_after_scan(64000001, 0), 0x77);
    assert_int_equal(code_after_scan(64000002, 0), 0x37);
}

TEST(et6226_needs_two_scans_in_a_row_to_agree)
{
    start_et6226("01");
    assert_int_equal(code_after_scan(6, KEY(1, 1)), 0x2E);
    assert_int_equal(code_after_scan(7, KEY(2, 1)), 0x2E);
    assert_int_equal(code_after_scan(8, 0), 0x2E);
    assert_int_equal(code_after_scan(9, KEY(2, 1)), 0x2E);
    assert_int_equal(code_after_scan(10, KEY(2, 1)), 0x4C);
    assert_int_equal(code_after_scan(11, 0), 0x4C);
    assert_int_equal(code_after_scan(12, 0), 0x0C);
}

TEST(on_et6226_a_pair_wins_and_otherwise_the_lowest_code)
{
    start_et6226("01");
    assert_int_equal(code_after_scan(7, KEY(3, 1) | KEY(2, 4) | KEY(2, 3)), 0x4E);
    assert_int_equal(code_after_scan(9, KEY(1, 2) | KEY(2, 3)), 0x45);
    assert_int_equal(code_after_scan(11, KEY(1, 1) | KEY(1, 3) | KEY(2, 3)), 0x7E);
    assert_int_equal(code_after_scan(13, KEY(2, 2) | KEY(3, 2)), 0x4D);
    assert_int_equal(code_after_scan(15, KEY(1, 1) | KEY(2, 1) | KEY(1, 3) | KEY(2, 3)), 0x7C);
}

TEST(on_et6226_a_scan_that_is_skipped_or_cut_short_agrees_with_none)
{
    start_et6226("01");
    code_after_scan(6, KEY(1, 1));
    run_until(scan_end(7) - US(170 + 20));
    send_frames("48 00");
    assert_int_equal(pins() >> GR(1) & 0xF, 0xF);
    send_frames("48 01");
    assert_int_equal(code_after_scan(8, KEY(1, 1)), 0x2E);
    assert_int_equal(code_after_scan(9, KEY(1, 1)), 0x44);

    send_frames("48 00");
    assert_int_equal(code_after_scan(20, 0), 0x44);
}

TEST(on_et6226_a_scan_that_began_with_the_keys_off_does_not_count)
{
    start_et6226("00");
    hold_keys(KEY(1, 4));
    run_until(scan_end(6) - US(250 + 170));
    send_frames("48 01");
    assert_int_equal(code_after_scan(7, KEY(1, 4)), 0x2E);
    assert_int_equal(code_after_scan(8, KEY(1, 4)), 0x47);
}

TEST(a_key_that_is_down_at_power_on_is_seen_by_the_first_scan)
{
    POWER_ON(BARE_CHIP, SEGSIM_ET1651);
    hold_keys(KEY(1, 1));
    run_until(segsim_chip_clock_time(chip, 1280));
    assert_string_equal(peek_keys(1), "F7");
}

TEST(kp_goes_low_on_each_confirmed_press_and_high_on_a_read)
{
    start_et6226("09");
    code_after_scan(6, KEY(4, 2));
    run_until(scan_end(7) - 1);
    assert_true(pin(SG(8)));
    run_for(1);
    assert_false(pin(SG(8)));
    code_after_scan(9, KEY(4, 2));
    assert_false(pin(SG(8)));

    read_keys(1);
    code_after_scan(12, KEY(4, 2));
    assert_true(pin(SG(8)));
    code_after_scan(14, 0);
    assert_true(pin(SG(8)));
    code_after_scan(16, KEY(4, 2));
    code_after_scan(18, 0);
    assert_false(pin(SG(8)));
}

TEST(kp_goes_high_when_the_display_is_disabled)
{
    start_et6226("09");
    code_after_scan(7, KEY(1, 1));
    send_frames("48 19");
    assert_false(pin(SG(8)));
    send_frames("48 0C");
    assert_true(pin(SG(8)));
    assert_int_equal(code_after_scan(10, KEY(7, 1)), 0x74);
    assert_true(pin(SG(8)));
}

TEST(in_seven_segment_mode_the_point_does_not_light)
{
    start_et6226("09");
    run_for(MS(10));
    assert_true(segsim_chip_lit_clocks(chip, 1, 1) > 0);
    assert_int_equal(segsim_chip_lit_clocks(chip, 1, 8), 0);
}

TEST(a_key_held_for_two_scans_wakes_et6226_and_clears_the_sleep_bit)
{
    const uint64_t waking[] = {KEY(1, 1), KEY(4, 4), KEY(1, 3) | KEY(2, 3)};
    for (size_t n = 0; n < COUNT(waking); n++) {
        start_et6226("05");
        code_after_scan(6, waking[n]);
        run_until(scan_end(7) - 1);
        assert_true(state().asleep);
        run_for(1);
        assert_true(!state().asleep && state().display_on);
    }
}

TEST(keys_are_scanned_in_sleep_whatever_the_enable_bit)
{
    start_et6226("04");
    assert_int_equal(code_after_scan(7, KEY(5, 1)), 0x64);
    assert_int_equal(code_after_scan(9, 0), 0x24);
    assert_true(state().asleep);
    assert_int_equal(code_after_scan(11, KEY(1, 1)), 0x44);
    assert_false(state().asleep || state().display_on || state().scanning);
}

TEST(a_pressed_key_passes_its_segment_s_level_on_to_k)
{
    POWER_ON(BARE_CHIP, SEGSIM_ET6202);
    hold_keys(KEY(2, 1) | KEY(9, 2));
    assert_int_equal(await_edge(SEGSIM_K1, true), US(7 * 512 + 64));
    assert_false(pin(SEGSIM_K2));
    assert_int_equal(await_edge(SEGSIM_K1, false), US(7 * 512 + 128));
    assert_int_equal(await_edge(SEGSIM_K2, true), 15 * US(512));

    POWER_ON(BARE_CHIP, SEGSIM_ET1651);
    hold_keys(KEY(1, 1));
    assert_int_equal(await_edge(SEGSIM_K1, false), segsim_chip_clock_time(chip, 1024));

    start_et6226("01");
    hold_keys(KEY(3, 2));
    run_until(scan_end(6) - US(250));
    assert_int_equal(pins() >> SG(1), 0);
    assert_int_equal(await_edge(SG(3), true), scan_end(6) - NS(187500));
    assert_int_equal(await_edge(SG(3), false), scan_end(6) - US(125));
}

TEST(a_caller_may_give_the_key_inputs_as_levels)
{
    /* K2 is high during the KS3 strobe only. */
    POWER_ON(BARE_CHIP, SEGSIM_ET6202);
    await_edge(SG(3), true);
    segsim_chip_set_key_pins(chip, 1U << SEGSIM_K2);
    await_edge(SG(3), false);
    assert_true(pin(SEGSIM_K2) && !pin(SEGSIM_K1));
    segsim_chip_set_key_pins(chip, 0);
    run_until(US(8192));
    assert_string_equal(peek_keys(5), "00 02 00 00 00");

    segsim_chip_set_key_pins(chip, 1U << SEGSIM_K1);
    assert_true(pin(SEGSIM_K1));
    run_for(US(8192));
    assert_string_equal(peek_keys(5), "09 09 09 09 09");
    hold_keys(KEY(1, 1));
    assert_false(pin(SEGSIM_K1));

    POWER_ON(BARE_CHIP, SEGSIM_ET1651);
    segsim_chip_set_key_pins(chip, 1U << SEGSIM_K1);
    run_for(MS(10));
    assert_string_equal(read_keys(1), "FF");
    segsim_chip_set_key_pins(chip, 0);
    run_for(MS(10));
    assert_string_equal(read_keys(1), "F7");

    start_et6226("01");
    segsim_chip_set_key_pins(chip, 1U << SG(7));
    run_until(scan_end(7));
    assert_string_equal(read_keys(1), "74");
    segsim_chip_set_key_pins(chip, 1U << SG(1));
    run_until(scan_end(9));
    assert_string_equal(read_keys(1), "44");
}

TEST(a_key_bit_that_is_read_through_the_host_s_own_drive_has_no_time_and_no_limit)
{
    READY(BOARD, SEGSIM_ET6202);
    begin_frame();
    put_byte(0x42);
    play("c0d0 5us ?");
    assert_int_equal(found(SEGSIM_EARLY_SAMPLE)->count, 1);
    assert_int_equal(found(SEGSIM_EARLY_SAMPLE)->worst, 0);
    assert_int_equal(found(SEGSIM_EARLY_SAMPLE)->limit, 0);
}
