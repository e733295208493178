/* The oscillator, the slots, and when a command reaches the pins. */
#include "expect.h"

/* ET6202 in the 4-grid mode with SG1 lit everywhere. Returns when a frame of 5 × 512 us began. */
static segsim_ps light_et6202(enum rig rig)
{
    READY(rig, SEGSIM_ET6202);
    send_frames("00, C0 01 00 01 00 01 00 01 00, 8F");
    return await_edge(GR(1), false) - US(32);
}

TEST(oscillator_edges_never_gather_rounding)
{
    POWER_ON(BARE_CHIP, SEGSIM_ET1651);
    assert_int_equal(segsim_chip_clock_time(chip, 0), 0);
    assert_int_equal(segsim_chip_clock_time(chip, 1), 2222223);
    assert_int_equal(segsim_chip_clock_time(chip, 9), US(20));
    assert_int_equal(segsim_chip_clock_time(chip, 450000 * INT64_C(86400) + 9),
                     SEGSIM_S(86400) + US(20));

    /* The fastest oscillator, at the end of time. */
    POWER_ON(BARE_CHIP, SEGSIM_ET6202, .corner = SEGSIM_FAST, .osc_ohms = 5100);
    assert_int_equal(segsim_chip_clock_time(chip, 6500000 * INT64_C(8640000) - 13),
                     SEGSIM_TIME_MAX - US(2));
}

TEST(the_rate_is_linear_between_the_two_supplies_to_the_nearest_hertz)
{
    /* 436470.6 Hz, and 82812.5 Hz. */
    POWER_ON(BARE_CHIP, SEGSIM_ET6202, .vdd_volts = 3.65);
    assert_int_equal(segsim_chip_clock_time(chip, 436471), SEGSIM_S(1));
    POWER_ON(BARE_CHIP, SEGSIM_ET6202, .vdd_volts = 3.65, .osc_ohms = 268.8e3);
    assert_int_equal(segsim_chip_clock_time(chip, 82813), SEGSIM_S(1));
}

TEST(clock_0_begins_as_the_latest_reset_ends)
{
    READY(BARE_CHIP, SEGSIM_ET6226);
    assert_int_equal(segsim_chip_clock_time(chip, 2), MS(25) + US(125));
    segsim_chip_power(chip, false);
    segsim_chip_power(chip, true);
    assert_int_equal(segsim_chip_clock_time(chip, 0), MS(225));
    assert_int_equal(segsim_chip_lit_clocks(chip, 1, 1), 0);
    assert_int_equal(segsim_chip_next_change(chip), MS(225));
    run_until(MS(225));
    assert_int_equal(segsim_chip_next_change(chip), MS(227));
}

TEST(a_bare_chip_s_time_neither_runs_backwards_nor_passes_its_end)
{
    READY(BARE_CHIP, SEGSIM_ET6202);
    segsim_chip_advance(chip, MS(100));
    segsim_chip_power(chip, false);
    segsim_chip_power(chip, true);
    assert_int_equal(segsim_chip_clock_time(chip, 0), MS(200));
    segsim_chip_advance(chip, SEGSIM_NEVER);
    segsim_chip_power(chip, false);
    segsim_chip_power(chip, true);
    assert_int_equal(segsim_chip_clock_time(chip, 0), SEGSIM_TIME_MAX);
}

TEST(a_stopped_scan_restarts_at_grid_1_on_the_next_clock)
{
    READY(BARE_CHIP, SEGSIM_ETK6207);
    assert_int_equal(segsim_chip_next_change(chip), SEGSIM_NEVER);
    send_frames("C0 01, 8F");
    /* 8F was whole at 250 us, on a clock edge, which came first. */
    assert_true(pin(SG(1)));
    assert_int_equal(await_edge(GR(1), false), AT(252 + 32));
    assert_int_equal(await_edge(GR(1), true), AT(252 + 32 + 448));
}

TEST(a_display_command_does_not_restart_a_running_scan)
{
    segsim_ps frame_ps = light_et6202(BARE_CHIP);
    send_frames("8F, 00");
    assert_int_equal(await_edge(GR(2), false), frame_ps + US(512 + 32));
}

TEST(segment_data_and_dimming_are_taken_at_the_start_of_a_slot)
{
    segsim_ps frame_ps = light_et6202(BARE_CHIP);
    send_frames("C0 02, 88");
    assert_true(pin(SG(1)) && !pin(SG(2)));
    assert_int_equal(await_edge(GR(1), true), frame_ps + US(32 + 448));
    assert_int_equal(await_edge(GR(2), true), frame_ps + US(512 + 32 + 32));
    run_until(frame_ps + US(2560));
    assert_true(!pin(SG(1)) && pin(SG(2)));
}

TEST(an_oscillator_edge_comes_before_a_bus_edge_at_the_same_instant)
{
    for (segsim_ps early_ps = 0; early_ps < 2; early_ps++) {
        segsim_ps frame_ps = light_et6202(BARE_CHIP);
        run_until(frame_ps + US(512 - 160) - early_ps);
        send_frames("C2 00");
        assert_int_equal(pin(SG(1)), !early_ps);
    }
}

TEST(turning_off_acts_at_once_and_turning_on_at_the_next_slot)
{
    segsim_ps frame_ps = light_et6202(BARE_CHIP);
    send_frames("87");
    assert_true(pin(GR(1)) && !pin(SG(1)));
    send_frames("8F");
    assert_true(pin(GR(1)) && !pin(SG(1)));
    assert_int_equal(segsim_chip_next_change(chip), frame_ps + US(512));
    assert_int_equal(await_edge(SG(1), true), frame_ps + US(512));
    assert_int_equal(segsim_chip_lit_clocks(chip, 1, 1), 40);
}

TEST(a_change_of_mode_acts_on_the_pins_at_once)
{
    light_et6202(BARE_CHIP);
    assert_false(pin(SG(14)));
    send_frames("01");
    assert_int_equal(pins() >> GR(1), 0xF | 1U << (SG(14) - GR(1)));
    assert_int_equal(segsim_chip_next_change(chip), SEGSIM_NEVER);
    assert_int_equal(segsim_chip_lit_clocks(chip, 1, 1), 40);

    /* In a key slot too. */
    run_until(light_et6202(BARE_CHIP) + US(2048));
    assert_true(pin(SG(1)));
    send_frames("01");
    assert_int_equal(pins() >> SG(1) & 0x3FF, 0);
}

TEST(while_the_display_is_off_only_the_key_strobes_move)
{
    POWER_ON(BARE_CHIP, SEGSIM_ET6202);
    for (segsim_ps end_ps = 7 * US(512); now() < end_ps; step(end_ps))
        assert_int_equal(pins() >> GR(1), 0xF | 7U << (SG(12) - GR(1)));
    assert_true(pin(SG(1)));
    assert_int_equal(segsim_chip_next_change(chip), US(7 * 512 + 64));
    run_for(US(10));
    assert_int_equal(segsim_chip_next_change(chip), US(7 * 512 + 64));
}

TEST(a_slot_and_a_frame_tell_when_they_end)
{
    READY(BOARD, SEGSIM_ETK6207);
    assert_int_equal(segsim_slot_end(sim), SEGSIM_NEVER);
    assert_int_equal(segsim_scan_frame_end(sim), SEGSIM_NEVER);

    segsim_ps frame_ps = light_et6202(BOARD);
    for (int slot = 0; slot < 5; slot++) {
        run_until(frame_ps + US(512) * slot + US(100));
        assert_int_equal(segsim_slot_end(sim), frame_ps + US(512) * (slot + 1));
        assert_int_equal(segsim_scan_frame_end(sim), frame_ps + US(2560));
    }

    /* ET6226's key scan belongs to the fifth frame. */
    POWER_ON(BOARD, SEGSIM_ET6226);
    run_until(MS(25 + 11));
    assert_int_equal(segsim_scan_frame_end(sim), MS(25 + 16));
    run_until(MS(25 + 33));
    assert_int_equal(segsim_scan_frame_end(sim), MS(25 + 40) + US(250));
}

TEST(an_led_s_on_time_is_its_duty_of_its_slots)
{
    segsim_ps frame_ps = light_et6202(BOARD);
    run_until(frame_ps + US(2560) * 1000000000 + US(512 + 32 + 11));
    assert_int_equal(segsim_on_time(sim, LED(1, 1)), US(448) * 1000000001);
    assert_int_equal(segsim_on_time(sim, LED(2, 1)), US(448) * 1000000000 + US(10));
    assert_int_equal(segsim_on_time(sim, LED(4, 1)), US(448) * 1000000000);
    assert_int_equal(segsim_on_time(sim, LED(1, 2)), 0);
}

TEST(an_led_that_cannot_exist_has_no_light)
{
    READY(BARE_CHIP, SEGSIM_ET6202);
    fill_ram(0xFF);
    light_display();
    run_for(MS(10));
    send_frames("03, 8F");
    run_for(MS(10));
    assert_true(segsim_chip_lit_clocks(chip, 1, 14) > 0);
    assert_true(segsim_chip_lit_clocks(chip, 7, 1) > 0);
    assert_int_equal(segsim_chip_lit_clocks(chip, 1, 11), 0);
    assert_int_equal(segsim_chip_lit_clocks(chip, 0, 1), 0);
    assert_int_equal(segsim_chip_lit_clocks(chip, 8, 1), 0);
    assert_int_equal(segsim_chip_lit_clocks(chip, 2, 0), 0);
    assert_int_equal(segsim_chip_lit_clocks(chip, 1, 15), 0);
}

TEST(the_sixteenth_grid_s_light_is_counted)
{
    READY(BARE_CHIP, SEGSIM_TM1640);
    fill_ram(0x01);
    light_display();
    run_for(MS(20));
    assert_true(segsim_chip_lit_clocks(chip, 16, 1) > 0);
    assert_int_equal(segsim_chip_lit_clocks(chip, 17, 1), 0);
}

TEST(a_part_with_no_keys_scans_its_grids_from_power_on_but_no_keys)
{
    static const segsim_part parts[] = {SEGSIM_TM1640, SEGSIM_TM1620};
    for (size_t n = 0; n < COUNT(parts); n++) {
        POWER_ON(BOARD, parts[n]);
        assert_true(segsim_slot_end(sim) < MS(1));
        assert_false(state().scanning);
    }
}

/* From 500 kHz at 5 V to 420 kHz at 3.3 V. */
TEST(a_three_wire_sibling_s_oscillator_sags_as_et6202_s_does)
{
    static const segsim_part parts[] = {SEGSIM_TM1638, SEGSIM_TM1628, SEGSIM_TM1620, SEGSIM_PT6964};
    for (size_t n = 0; n < COUNT(parts); n++) {
        POWER_ON(BARE_CHIP, parts[n], .vdd_volts = 4.15);
        assert_int_equal(segsim_chip_clock_time(chip, 460), MS(1));
    }
}
