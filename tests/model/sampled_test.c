/* Recordings, and how far their times can be trusted. */
#include <string.h>

#include "expect.h"

static void record(segsim_part part, segsim_ps period_ps, bool estimated)
{
    READY(RECORDING, part);
    segsim_set_sample_period(sim, period_ps, estimated);
}

/* A frame in which one clock, the third, is high for this long. */
static void send_with_pulse(segsim_ps high_ps)
{
    begin_frame();
    for (int clock = 0; clock < 8; clock++) {
        pace.high_ps = clock == 2 ? high_ps : US(5);
        put_bits(0x40, clock, 1);
    }
    end_frame();
}

static const char *verdict_on(segsim_ps high_ps, segsim_ps period_ps)
{
    record(SEGSIM_ET6202, period_ps, false);
    send_with_pulse(high_ps);
    return findings();
}

TEST(a_sampled_time_is_an_error_only_if_no_legal_waveform_could_give_it)
{
    assert_string_equal(verdict_on(NS(300), NS(100)), "clk-pulse-width");
    assert_string_equal(verdict_on(NS(300) + 1, NS(100)), "unproven-timing");
    assert_true(verdict()->ok);
    assert_string_equal(verdict_on(NS(500) - 1, NS(100)), "unproven-timing");
    assert_string_equal(verdict_on(NS(500), NS(100)), "");
    assert_string_equal(verdict_on(NS(400), 1), "unproven-timing");
    assert_string_equal(verdict_on(NS(400), -NS(100)), "");
    assert_string_equal(verdict_on(NS(400) - 1, -NS(100)), "clk-pulse-width");
}

TEST(unproven_timing_says_what_rate_would_settle_it)
{
    record(SEGSIM_ET6202, NS(500), false);
    send_with_pulse(NS(500));
    send_with_pulse(NS(500));
    assert_finding(SEGSIM_UNPROVEN_TIMING, .count = 2, .first_ps = AT(30) + NS(500),
                   .worst = NS(500), .limit = NS(400), .where = "in bit 2 of command 40",
                   .message = "samples 500 ns apart can neither prove nor clear clk-pulse-width",
                   .hint = "capture at 20 MHz or more to settle it");

    record(SEGSIM_ET6202, US(1), true);
    pace = (struct pace){US(1), US(1), 0, US(5)};
    send_frames("40");
    assert_finding(SEGSIM_UNPROVEN_TIMING, .count = 19, .first_ps = AT(6), .worst = 0,
                   .limit = NS(100), .where = "in bit 0 of command 40",
                   .message = "samples 1 us apart (estimated) can neither prove nor clear "
                              "clk-pulse-width, data-setup, clk-to-stb",
                   .hint = "capture at 20 MHz or more to settle it; if the times are exact, say "
                           "--sample-rate exact");
}

/* Half the distance to the limit, but from a tenth to a half of it, and twice the present rate. */
TEST(the_rate_that_is_advised_is_a_round_one_that_tells_the_time_from_its_limit)
{
    static const struct {
        segsim_ps high_ps, period_ps;
        const char *advice;
    } cases[] = {
        {NS(1400), NS(1001), "capture at 5 MHz"}, {NS(600), NS(500), "capture at 10 MHz"},
        {NS(200), NS(500), "capture at 10 MHz"},  {NS(599), NS(500), "capture at 20 MHz"},
        {NS(400), NS(500), "capture at 50 MHz"},  {NS(400), NS(20), "capture at 100 MHz"},
        {NS(400), 19998, "capture at 100 MHz"},   {NS(400), 19996, "capture at 200 MHz"},
        {NS(400), NS(5), "capture at 500 MHz"},
    };
    for (size_t n = 0; n < COUNT(cases); n++) {
        verdict_on(cases[n].high_ps, cases[n].period_ps);
        assert_string_equal(found(SEGSIM_UNPROVEN_TIMING)->hint,
                            add(new_text(), "%s or more to settle it", cases[n].advice));
    }

    /* Of several, the first that needs the highest rate is given. */
    record(SEGSIM_ET6202, NS(500), false);
    pace.high_ps = NS(1190);
    send_frames("40");
    assert_string_equal(found(SEGSIM_UNPROVEN_TIMING)->hint,
                        "capture at 10 MHz or more to settle it");
    pace.high_ps = pace.framing_ps = NS(1000);
    send_frames("40");
    pace.high_ps = NS(1100);
    send_frames("40");
    pace.framing_ps = NS(950);
    send_frames("40, 40");
    assert_string_equal(found(SEGSIM_UNPROVEN_TIMING)->hint,
                        "capture at 10 MHz or more to settle it");
    assert_int_equal(found(SEGSIM_UNPROVEN_TIMING)->worst, NS(950));
}

TEST(times_are_judged_again_when_the_period_turns_out_shorter)
{
    verdict_on(NS(300), NS(300));
    segsim_set_sample_period(sim, NS(100), true);
    assert_findings("clk-pulse-width");
    assert_int_equal(found(SEGSIM_CLK_PULSE_WIDTH)->count, 1);
    assert_int_equal(found(SEGSIM_CLK_PULSE_WIDTH)->first_ps, AT(30) + NS(300));
    assert_string_equal(found(SEGSIM_CLK_PULSE_WIDTH)->where, "in bit 2 of command 40");

    verdict_on(NS(600), NS(300));
    segsim_set_sample_period(sim, NS(100), true);
    assert_findings("");
}

TEST(a_time_that_is_judged_again_keeps_its_own_frame_s_command)
{
    record(SEGSIM_ET6202, NS(900), true);
    play("s0 5us c0 5us c1 300ns c0 5us c1 5us s1 500ns");
    send_frames("40, 80");
    segsim_set_sample_period(sim, NS(100), true);
    assert_string_equal(found(SEGSIM_CLK_PULSE_WIDTH)->where, "in bit 0 of a frame's first byte");
    assert_string_equal(found(SEGSIM_STB_PULSE_WIDTH)->where, "at command 40");
}

TEST(an_absurd_period_proves_nothing)
{
    assert_string_equal(verdict_on(0, SEGSIM_NEVER), "unproven-timing");
    assert_non_null(strstr(found(SEGSIM_UNPROVEN_TIMING)->message, "samples 3600 s apart"));
}

static const char *verdict_on_mean(segsim_ps cycle_ps, segsim_ps period_ps)
{
    record(SEGSIM_ET6226, period_ps, false);
    begin_frame();
    pace = (struct pace){cycle_ps / 2, cycle_ps - cycle_ps / 2, NS(60), US(5)};
    put_byte(0x48);
    pace = (struct pace){US(5), US(5), US(2), US(5)};
    end_frame();
    return findings();
}

TEST(a_mean_over_seven_cycles_is_seven_times_as_sure)
{
    assert_string_equal(verdict_on_mean(NS(249), NS(7)), "clk-frequency");
    assert_string_equal(verdict_on_mean(NS(249), NS(7) + 1), "unproven-timing");
    assert_string_equal(verdict_on_mean(NS(251), NS(7)), "");

    /* Its other times are no surer for that, and nor is ET1651's single cycle. */
    assert_string_equal(verdict_on_mean(NS(300), NS(35)), "unproven-timing");
    record(SEGSIM_ET1651, NS(70), false);
    pace = (struct pace){NS(1225), NS(1225), NS(600), US(5)};
    send_frames("40");
    assert_findings("unproven-timing");
}

/* A frame of eight clocks and then three, each 1 us high and low, but for one that is late. */
static const char *verdict_on_cut_byte(int late_clock)
{
    record(SEGSIM_ET6202, US(1), true);
    begin_frame();
    for (int clock = 0; clock < 11; clock++) {
        pace = (struct pace){clock == late_clock ? US(2) : US(1), US(1), US(1), US(5)};
        put_bits(0xC0, clock % 8, 1);
    }
    end_frame();
    return findings();
}

TEST(an_even_clock_on_a_coarse_grid_has_lost_no_pulse)
{
    assert_string_equal(verdict_on_cut_byte(-1), "partial-byte unproven-timing");
    assert_string_equal(verdict_on_cut_byte(8), "partial-byte unproven-timing");
    for (int clock = 1; clock < 8; clock++)
        assert_string_equal(verdict_on_cut_byte(clock), "unproven-timing");
}

/* A frame of this many clocks of `byte`, over and over. Its third is high for `high_ps`. */
static void send_clocks(uint8_t byte, int clocks, segsim_ps high_ps)
{
    begin_frame();
    for (int clock = 0; clock < clocks; clock++) {
        pace.high_ps = clock == 2 ? high_ps : US(5);
        put_bits(byte, clock % 8, 1);
    }
    end_frame();
    pace.high_ps = US(5);
}

TEST(a_frame_with_a_pulse_of_one_sample_and_too_few_clocks_cannot_be_trusted)
{
    record(SEGSIM_ET6202, NS(500), false);
    send_clocks(0x48, 15, NS(750) - 1);
    assert_findings("unproven-timing");
    assert_false(verdict()->ok);
    assert_true(verdict()->needed_hertz == 5e6);
    assert_string_equal(found(SEGSIM_UNPROVEN_TIMING)->hint,
                        "capture at 10 MHz or more to settle it; some bytes look broken, but clock "
                        "pulses may have fallen between samples, so do not trust the bytes or the "
                        "display");

    /* A longer pulse casts no doubt, and nor does one that is surely too short. */
    record(SEGSIM_ET6202, NS(500), false);
    send_clocks(0x48, 15, NS(750));
    assert_findings("partial-byte test-mode unproven-timing");
    record(SEGSIM_ET6202, NS(200), false);
    send_clocks(0x48, 15, NS(200));
    assert_findings("clk-pulse-width partial-byte test-mode");
    assert_true(verdict()->needed_hertz == 0);
}

TEST(doubt_about_one_frame_lifts_no_error_from_another)
{
    record(SEGSIM_ET6202, US(1), false);
    send_clocks(0x40, 7, US(1));
    send_frames("48, 41, 40");
    send_clocks(0x40, 5, US(5));
    send_clocks(0x40, 7, US(1));
    assert_findings("test-mode invalid-command partial-byte unproven-timing");
    assert_int_equal(found(SEGSIM_PARTIAL_BYTE)->count, 1);
    assert_true(verdict()->needed_hertz == 0);
}

TEST(an_error_that_is_allowed_does_not_make_an_untrusted_recording_pass)
{
    READY(RECORDING, SEGSIM_ET6202, .allowed = UINT64_C(1) << SEGSIM_TEST_MODE);
    segsim_set_sample_period(sim, US(1), false);
    send_frames("48");
    send_clocks(0x40, 7, US(1));
    assert_false(verdict()->ok);
    assert_true(verdict()->needed_hertz == 5e6);
}

TEST(a_coarse_frame_is_trusted_only_if_it_looks_right)
{
    record(SEGSIM_ET6202, US(1), false);
    send_clocks(0x40, 8, US(1));
    assert_true(verdict()->ok);
    send_clocks(0x48, 8, US(1));
    assert_true(verdict()->needed_hertz == 5e6);
    send_frames("4C");
    assert_int_equal(found(SEGSIM_TEST_MODE)->count, 1);
}

TEST(a_stub_of_a_frame_is_an_error_unless_frame_after_frame_is_untrusted)
{
    record(SEGSIM_ET6202, US(1), false);
    send_frames("40");
    send_clocks(0x40, 2, US(5));
    for (int untrusted = 1; untrusted <= 4; untrusted++) {
        send_clocks(0x40, 15, US(1));
        assert_int_equal(found(SEGSIM_PARTIAL_BYTE)->count, untrusted < 4);
    }
}

TEST(one_clock_too_many_beside_a_lone_spike_is_no_missed_pulse)
{
    record(SEGSIM_ET6202, US(1), false);
    send_clocks(0x40, 9, US(1));
    assert_findings("partial-byte unproven-timing");
}

/* Command 40 and command C0, with this in place of the STOP and the START between them. */
static const segsim_result *joined(segsim_ps period_ps, const char *between)
{
    record(SEGSIM_ET1651, period_ps, false);
    begin_frame();
    put_byte(0x40);
    play(between);
    put_byte(0x8F);
    end_frame();
    return verdict();
}

TEST(a_clock_too_many_that_is_long_may_hide_a_stop_and_a_start)
{
    assert_true(joined(US(1), "c0 5us c1 10us")->needed_hertz == 5e6);
    assert_non_null(segsim_found(joined(US(1), "c0 5us c1 6us"), SEGSIM_PARTIAL_BYTE));
    assert_non_null(segsim_found(joined(NS(100), "c0 5us c1 10us"), SEGSIM_PARTIAL_BYTE));
    assert_non_null(segsim_found(joined(US(1), "c0 2us d1 3us c1 10us"), SEGSIM_PARTIAL_BYTE));
}

TEST(a_start_before_a_first_bit_of_1_may_fall_between_samples)
{
    for (uint8_t command = 0x8E; command <= 0x8F; command++) {
        record(SEGSIM_ET1651, NS(250), false);
        send_frames("40");
        put_byte(command);
        end_frame();
        assert_int_equal(verdict()->needed_hertz > 0, command & 1);
        assert_int_equal(found(SEGSIM_PARTIAL_BYTE)->count, !(command & 1));
    }
}

TEST(stb_pulses_may_fall_between_samples_that_are_further_apart_than_their_limit)
{
    for (segsim_ps period_ps = US(1); period_ps <= US(1) + 1; period_ps++) {
        record(SEGSIM_ET6202, period_ps, false);
        begin_frame();
        put_byte(0x40);
        play("s1 1us");
        send_frames("80 40");
        assert_int_equal(verdict()->needed_hertz > 0, period_ps > US(1));

        record(SEGSIM_ET6202, period_ps, false);
        send_frames("00 40");
        assert_int_equal(verdict()->needed_hertz > 0, period_ps > US(1));
        send_frames("40");
        assert_true(verdict()->ok);
    }
}

TEST(a_period_that_turns_out_shorter_ends_the_doubt)
{
    record(SEGSIM_ET6202, US(1), false);
    send_frames("40");
    send_clocks(0x40, 7, US(1));
    segsim_set_sample_period(sim, NS(501), false);
    assert_findings("");
    segsim_set_sample_period(sim, NS(500), false);
    assert_findings("partial-byte");
}

TEST(a_recording_s_first_levels_are_no_edges_so_a_cut_frame_is_skipped)
{
    assert_null(segsim_init(sim, &(segsim_config){.chip = SEGSIM_ET6202, .unknown_history = true}));
    segsim_replay(sim, 0, 1U << SEGSIM_CLK | 1U << SEGSIM_K1);
    assert_int_equal(segsim_pins(sim) & (7 | 1U << SEGSIM_K1), 1U << SEGSIM_CLK);
    for (int edge = 1; edge <= 40; edge++)
        segsim_replay(sim, US(edge), edge & 1 ? 0 : 1U << SEGSIM_CLK);
    segsim_replay(sim, US(50), 7);
    assert_int_equal(segsim_frame_count(sim), 0);
    assert_findings("");
    assert_false(verdict()->ok);
}

TEST(a_recording_gets_no_rise_times_and_the_chip_s_drive_is_not_added)
{
    READY(RECORDING, SEGSIM_ET6202, .capacitance_pf = 1e6, .pullup_ohms = SEGSIM_NO_PULLUP);
    assert_string_equal(read_keys(2), "FF FF");
    segsim_power(sim, false);
    play("d0");
    segsim_drive(sim, SEGSIM_CLK, SEGSIM_LOW);
    segsim_drive_all(sim, host.modes);
    assert_int_equal(pins() & 3, 1U << SEGSIM_CLK);
    assert_int_equal(segsim_next_bus_change(sim), SEGSIM_NEVER);
    assert_findings("");
}

static void send_with_start(const char *start)
{
    play(start);
    put_byte(0x8F);
    end_frame();
}

TEST(a_host_that_drove_the_lines_cannot_once_a_recording_has_begun)
{
    READY(BOARD, SEGSIM_ET6202);
    play("c1");
    segsim_replay(sim, now(), 7);
    segsim_drive(sim, SEGSIM_CLK, SEGSIM_LOW);
    assert_true(pin(SEGSIM_CLK));
}

TEST(both_lines_falling_in_one_sample_on_an_idle_two_wire_bus_is_a_start)
{
    record(SEGSIM_ET1651, US(1), false);
    send_with_start("c0d0 5us");
    assert_true(state().display_on);
    assert_findings("uninitialised-ram");

    /* Not before the bus is known to be idle, however long both lines were high. */
    for (int idle = 0; idle < 2; idle++) {
        POWER_ON(RECORDING, SEGSIM_ET1651, .unknown_history = true);
        segsim_set_sample_period(sim, US(1), false);
        if (idle)
            segsim_replay_from_idle(sim);
        send_with_start("1ms c0d0 5us");
        assert_int_equal(segsim_frame_count(sim), idle);
        send_with_start("c0d0 5us");
        assert_int_equal(segsim_frame_count(sim), idle + 1);
    }

    /* Not with exact times, not inside a frame, and not if they move apart. */
    record(SEGSIM_ET1651, 0, false);
    send_with_start("c0d0 5us");
    assert_false(state().display_on);

    record(SEGSIM_ET1651, US(1), false);
    play("d0 5us c0 2us d1 3us c1 5us c0d0 5us c1 5us");
    put_bits(0x89, 2, 6);
    assert_int_equal(state().duty_sixteenths, 2);

    record(SEGSIM_ET1651, US(1), false);
    send_with_start("c0 5us d0c1 5us c0d1 5us");
    assert_int_equal(segsim_frame_count(sim), 0);
}

static const char *verdict_on_stop(segsim_ps period_ps, const char *stop, const char *next)
{
    record(SEGSIM_ET1651, period_ps, false);
    begin_frame();
    put_byte(0x40);
    play(stop);
    send_frames(next);
    return findings();
}

TEST(both_lines_rising_in_one_sample_may_hide_a_stop)
{
    assert_string_equal(verdict_on_stop(NS(200), "c0 5us c1d1 1ms", "80"), "unproven-timing");
    assert_string_equal(verdict_on_stop(NS(200), "c0 5us c1d1 1ms", ""), "unproven-timing");
    assert_string_equal(verdict_on_stop(NS(200), "c0 5us d1 5us c1 1ms", "80"), "missing-stop");
    assert_string_equal(verdict_on_stop(0, "c0 5us c1d1 1ms", "80"), "data-setup missing-stop");
}

TEST(a_recording_that_ends_in_a_frame_lacks_a_stop_only_if_it_had_gone_quiet)
{
    /* The longest pause within this frame is 20 us. */
    READY(RECORDING, SEGSIM_ET6202);
    play("s0 1ms s1 1ms s0 15us");
    pace.high_ps = US(20);
    put_bits(0x40, 0, 1);
    pace.high_ps = US(5);
    put_bits(0x40, 1, 7);
    run_for(US(75));
    segsim_set_site(sim, 9);
    play("s0");
    assert_findings("");
    run_for(4);
    assert_finding(SEGSIM_MISSING_STOP, .count = 1, .first_ps = AT(2105), .site = 9,
                   .where = "at command 40", .message = "the last frame was never closed");
}

TEST(a_frame_with_no_pause_in_it_goes_quiet_at_once)
{
    READY(RECORDING, SEGSIM_ET6202);
    pace = (struct pace){0};
    begin_frame();
    put_byte(0x40);
    run_for(4);
    assert_int_equal(found(SEGSIM_MISSING_STOP)->count, 1);
}

TEST(no_ack_in_a_recording)
{
    READY(RECORDING, SEGSIM_ET6226);
    begin_frame();
    put_byte(0x68);
    put_bits(0x00, 0, 8);
    put_bit(true);
    end_frame();
    assert_finding(SEGSIM_NO_ACK, .count = 1, .first_ps = AT(180),
                   .where = "in the ACK of byte 1 after command 68",
                   .message = "a capture shows no ACK where the chip gives one");
}

TEST(no_ack_is_owed_in_reset_or_for_a_key_byte)
{
    POWER_ON(RECORDING, SEGSIM_ET6226);
    begin_frame();
    put_bits(0x68, 0, 8);
    put_bit(true);
    end_frame();
    assert_findings("during-reset nothing-understood");

    READY(RECORDING, SEGSIM_ET1651);
    begin_frame();
    put_byte(0x42);
    put_bits(0xFF, 0, 8);
    put_bit(true);
    end_frame();
    assert_findings("");
}

TEST(each_time_is_counted_under_its_own_verdict)
{
    record(SEGSIM_ET6202, NS(100), false);
    send_with_pulse(NS(400));
    send_with_pulse(NS(200));
    send_with_pulse(NS(200));
    assert_int_equal(found(SEGSIM_CLK_PULSE_WIDTH)->count, 2);

    record(SEGSIM_ET6202, NS(100), false);
    send_with_pulse(NS(400));
    play("s0 5us c0 400ns c1 5us s1 5us");
    send_with_pulse(NS(400));
    assert_int_equal(found(SEGSIM_UNPROVEN_TIMING)->count, 2);
}

TEST(a_pause_before_an_ack_does_not_make_a_clock_uneven)
{
    record(SEGSIM_ET1651, US(1), true);
    pace = (struct pace){US(2), US(1), US(1), US(5)};
    begin_frame();
    put_bits(0xC0, 0, 8);
    run_for(US(10));
    get_bit();
    put_bits(0x00, 0, 3);
    end_frame();
    assert_int_equal(found(SEGSIM_PARTIAL_BYTE)->count, 1);
}
