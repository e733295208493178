/* The timing rules on exact times. The conformance testbench has each limit to the picosecond. */
#include "expect.h"

TEST(clk_high_too_short)
{
    POWER_ON(BOARD, SEGSIM_ET1651);
    run_until(MS(200));
    segsim_set_site(sim, 7);
    begin_frame();
    pace.high_ps = NS(300);
    put_bits(0x40, 0, 2);
    segsim_set_site(sim, 8);
    pace.high_ps = NS(50);
    put_bits(0x40, 2, 1);
    pace.high_ps = US(5);
    put_bits(0x40, 3, 5);
    get_bit();
    end_frame();
    assert_finding(SEGSIM_CLK_PULSE_WIDTH, .count = 3, .first_ps = AT(10) + NS(300), .site = 7,
                   .worst = NS(50), .limit = NS(400), .where = "in bit 0 of command 40",
                   .message = "CLK high for 50 ns, ET1651 needs 400 ns",
                   .hint = "wait at least 350 ns more after each clock edge");
    assert_findings("clk-pulse-width");
}

TEST(clk_low_too_short)
{
    READY(BOARD, SEGSIM_ET6202);
    begin_frame();
    put_byte(0xC0);
    put_bits(0x00, 0, 2);
    play("c0 399999ps c1 5us");
    put_bits(0x00, 3, 5);
    end_frame();
    assert_finding(SEGSIM_CLK_PULSE_WIDTH, .count = 1, .first_ps = AT(105) + 399999,
                   .worst = 399999, .limit = NS(400),
                   .where = "in bit 2 of byte 1 after command C0",
                   .message = "CLK low for 399.999 ns, ET6202 needs 400 ns",
                   .hint = "wait at least 0.001 ns more after each clock edge");
}

/* Where a short high time is placed, after this many good clocks of a two-byte frame. */
static const char *place_of_clock(segsim_part part, int clock)
{
    READY(BOARD, part);
    begin_frame();
    for (int n = 0; n < 18; n++) {
        pace.high_ps = n == clock ? NS(50) : US(5);
        if (!has_three_wires() && n % 9 == 8)
            get_bit();
        else
            put_bits(part == SEGSIM_ET6226 ? 0x68 : 0xC0, n % (has_three_wires() ? 8 : 9), 1);
    }
    end_frame();
    return found(SEGSIM_CLK_PULSE_WIDTH)->where;
}

TEST(a_place_names_the_bit_as_the_datasheet_numbers_it)
{
    assert_string_equal(place_of_clock(SEGSIM_ET6202, 7), "in bit 7 of command C0");
    assert_string_equal(place_of_clock(SEGSIM_ET6202, 8), "in bit 0 of byte 1 after command C0");
    assert_string_equal(place_of_clock(SEGSIM_ET1651, 7), "in bit 7 of command C0");
    assert_string_equal(place_of_clock(SEGSIM_ET1651, 8), "in the ACK of command C0");
    assert_string_equal(place_of_clock(SEGSIM_ET6226, 0), "in bit 7 of command 68");
    assert_string_equal(place_of_clock(SEGSIM_ET6226, 7), "in bit 0 of command 68");
    assert_string_equal(place_of_clock(SEGSIM_ET6226, 17), "in the ACK of byte 1 after command 68");
}

TEST(a_breach_in_a_command_that_never_ends_is_not_blamed_on_the_next)
{
    READY(BOARD, SEGSIM_ET6202);
    play("s0 5us c0d0 5us c1 50ns c0 5us c1 5us s1 5us");
    send_frames("40");
    assert_string_equal(found(SEGSIM_CLK_PULSE_WIDTH)->where, "in bit 0 of a frame's first byte");
}

TEST(learning_a_command_leaves_earlier_places_as_they_were)
{
    READY(BOARD, SEGSIM_ET6202);
    pace.high_ps = NS(500);
    send_frames("40");
    pace.setup_ps = 0;
    send_frames("80");
    assert_string_equal(found(SEGSIM_CLK_TO_STB)->where, "at command 40");
    pace.high_ps = US(5);
    pace.framing_ps = 0;
    send_frames("C0, 00");
    assert_string_equal(found(SEGSIM_DATA_SETUP)->where, "in bit 7 of command 80");
    assert_string_equal(found(SEGSIM_STB_PULSE_WIDTH)->where, "at command 00");
}

TEST(data_that_turns_into_a_repeated_start_is_placed_at_the_new_frame)
{
    READY(BOARD, SEGSIM_ET1651);
    begin_frame();
    put_byte(0x40);
    play("c0 5us d1 5us c1 50ns");
    send_frames("80");
    assert_string_equal(found(SEGSIM_DATA_HOLD)->where, "at a frame's first byte");
}

TEST(command_00_is_named_like_any_other)
{
    READY(BOARD, SEGSIM_ET6202);
    begin_frame();
    pace.high_ps = NS(500);
    put_byte(0x00);
    end_frame();
    assert_finding(SEGSIM_CLK_TO_STB, .count = 1, .first_ps = AT(49), .worst = NS(500),
                   .limit = US(1), .where = "at command 00",
                   .message = "STB rose 500 ns after the last clock, ET6202 needs 1 us",
                   .hint = "wait at least 500 ns more before raising STB");
}

TEST(data_set_in_the_same_instant_as_the_clock)
{
    READY(BOARD, SEGSIM_ET6226);
    pace.setup_ps = 0;
    send_frames("48 00");
    assert_finding(SEGSIM_DATA_SETUP, .count = 6, .first_ps = AT(20), .worst = 0, .limit = NS(30),
                   .where = "in bit 6 of command 48",
                   .message = "data set 0 ns before CLK rose, ET6226 needs 30 ns",
                   .hint = "wait at least 30 ns more between setting the data and raising CLK");
}

TEST(data_hold_counts_only_the_first_change_after_a_rise)
{
    READY(BOARD, SEGSIM_ETK6207);
    begin_frame();
    put_bits(0x40, 0, 2);
    play("c0 5us c1 20ns d1 20ns d0 5us");
    put_bits(0x40, 3, 5);
    end_frame();
    assert_finding(SEGSIM_DATA_HOLD, .count = 1, .first_ps = AT(30) + NS(20), .worst = NS(20),
                   .limit = NS(100), .where = "in bit 2 of command 40",
                   .message = "data held for 20 ns after CLK rose, ETK6207 needs 100 ns",
                   .hint = "wait at least 80 ns more between raising CLK and changing the data, in "
                           "a STOP too");
}

TEST(setup_and_hold_apply_to_the_clock_before_a_stop)
{
    READY(BOARD, SEGSIM_ET1651);
    begin_frame();
    put_byte(0x40);
    play("c0 5us d0 99ns c1 99ns d1 5us");
    assert_findings("data-setup data-hold");
}

TEST(setup_and_hold_do_not_apply_to_the_chip_s_bits_or_acks)
{
    READY(RECORDING, SEGSIM_ET6202);
    begin_frame();
    put_byte(0x42);
    play("c0 5us d1 10ns c1 10ns d0 5us c0 5us d1 10ns c1 5us s1");
    assert_findings("");

    READY(RECORDING, SEGSIM_ET1651);
    begin_frame();
    put_bits(0x80, 0, 8);
    play("c0 5us d0 10ns c1 10ns d1 5us");
    assert_findings("ack-cut-short");
}

TEST(stb_pulse_too_short)
{
    READY(BOARD, SEGSIM_ET6218R);
    pace.framing_ps = NS(600);
    send_frames("40, C0, 80");
    assert_finding(SEGSIM_STB_PULSE_WIDTH, .count = 2, .first_ps = AT(80) + NS(1200),
                   .worst = NS(600), .limit = US(1), .where = "at command C0",
                   .message = "STB high for 600 ns between frames, ET6218R needs 1 us",
                   .hint = "wait at least 400 ns more after raising STB");
}

TEST(only_stb_begins_an_stb_pulse)
{
    READY(BOARD, SEGSIM_ET6202);
    send_frames("40");
    play("d1 100ns");
    send_frames("40");
    assert_findings("");
}

TEST(read_wait_applies_after_the_read_command_only)
{
    READY(BOARD, SEGSIM_ET6202);
    begin_frame();
    pace.high_ps = NS(500);
    put_byte(0x42);
    get_byte();
    get_byte();
    play("1us s1");
    assert_finding(SEGSIM_READ_WAIT, .count = 1, .first_ps = AT(49), .worst = NS(500),
                   .limit = US(1), .where = "at command 42",
                   .message = "CLK fell 500 ns after the read command, ET6202 needs 1 us",
                   .hint = "wait at least 500 ns more after the read command's last clock, with "
                           "CLK high");

    /* On ET1651 it is measured from the ninth clock. */
    READY(BOARD, SEGSIM_ET1651);
    pace.high_ps = NS(500);
    send_frames("40");
    assert_findings("");
    segsim_ps start_ps = now();
    read_keys(1);
    assert_int_equal(found(SEGSIM_READ_WAIT)->count, 1);
    assert_int_equal(found(SEGSIM_READ_WAIT)->first_ps, start_ps + US(5) + 9 * NS(5500));
}

TEST(a_read_that_ends_at_once_owes_no_wait_to_the_next_frame)
{
    READY(BOARD, SEGSIM_ET6202);
    send_frames("42");
    play("c0 5us c1 400ns s0 c0 5us");
    put_byte(0x40);
    end_frame();
    assert_findings("");
}

TEST(et1651_s_clock_rate_is_judged_cycle_by_cycle)
{
    READY(BOARD, SEGSIM_ET1651);
    begin_frame();
    play("c0 1us c1 1us c0 1us c1 5us");
    put_bits(0x40, 2, 6);
    get_bit();
    end_frame();
    assert_finding(SEGSIM_CLK_FREQUENCY, .count = 1, .first_ps = AT(8), .worst = US(2),
                   .limit = NS(2500), .where = "in bit 1 of command 40",
                   .message = "a clock cycle of 2 us, ET1651 needs 2.5 us (400 kHz at most)",
                   .hint = "wait at least 500 ns more in each clock cycle");
}

TEST(a_cycle_that_spans_a_start_is_not_judged)
{
    READY(BOARD, SEGSIM_ET1651);
    play("c0 5us c1 200ns d0 200ns c0 500ns c1 5us");
    put_bits(0x40, 1, 7);
    get_bit();
    end_frame();
    assert_findings("");
}

/* The narrowest pulse of a frame of command 40 that has these waveforms around its bits. */
static segsim_ps narrowest(segsim_part part, const char *opening, const char *closing)
{
    READY(BOARD, part);
    play(opening);
    put_bits(0x40, 1, 7);
    if (!has_three_wires())
        get_bit();
    play(closing);
    return found(SEGSIM_CLK_PULSE_WIDTH)->worst;
}

TEST(a_pulse_that_lies_partly_in_a_frame_is_judged)
{
    const char *const start = "d0 5us c0 5us c1 5us", *const stop = "c0d0 5us c1 5us d1";
    assert_int_equal(narrowest(SEGSIM_ET1651, start, stop), 0);
    assert_int_equal(narrowest(SEGSIM_ET1651, "c0 5us c1 10ns d0 10ns c0 5us c1 5us", stop),
                     NS(20));
    assert_int_equal(narrowest(SEGSIM_ET1651, start, "c0d0 5us c1 150ns d1 10ns c0"), NS(160));
    assert_string_equal(found(SEGSIM_CLK_PULSE_WIDTH)->where, "");
    assert_int_equal(narrowest(SEGSIM_ET1651, start, "c0d0 5us c1 150ns d1 d0 20ns c0 d1"),
                     NS(170));
    assert_int_equal(narrowest(SEGSIM_ET1651, start, "c0d0 5us c1 5us d1 c0 1ns c1 1ns c0"), 0);

    const char *const select = "d0 s0 5us c0 5us c1 5us";
    assert_int_equal(narrowest(SEGSIM_ET6202, "d0 5us c0 100ns s0 100ns c1 5us", "s1"), NS(200));
    assert_int_equal(narrowest(SEGSIM_ET6202, select, "c0 100ns s1 50ns c1"), NS(150));
    assert_int_equal(narrowest(SEGSIM_ET6202, select, "s1 5us c0 1ns s0 1ns s1 1ns c1"), 0);
}

TEST(a_stop_is_held_until_either_line_falls)
{
    for (segsim_ps hold_ps = NS(99); hold_ps <= NS(100); hold_ps += NS(1)) {
        READY(BOARD, SEGSIM_ET6226);
        begin_frame();
        put_byte(0x48);
        put_bit(false);
        play("d1");
        run_for(hold_ps);
        send_frames("68");
        assert_string_equal(found(SEGSIM_STOP_HOLD)->message,
                            hold_ps < NS(100) ? "START came 99 ns after STOP, ET6226 needs 100 ns"
                                              : "");
    }
}

TEST(et6226_s_clock_rate_is_the_mean_over_a_byte)
{
    READY(BOARD, SEGSIM_ET6226);
    begin_frame();
    pace = (struct pace){NS(100), NS(100), NS(50), US(5)};
    put_bits(0x48, 0, 7);
    run_for(NS(350));
    put_bits(0x48, 7, 1);
    get_bit();
    assert_findings("missing-stop");

    put_byte(0x00);
    assert_finding(SEGSIM_CLK_FREQUENCY, .count = 1, .first_ps = AT(5) + NS(350 + 16 * 200 + 100),
                   .worst = NS(200), .limit = NS(250),
                   .where = "in bit 0 of byte 1 after command 48",
                   .message = "a clock cycle of 200 ns, ET6226 needs 250 ns (4000 kHz at most)",
                   .hint = "wait at least 50 ns more in each clock cycle");
}

TEST(et6226_s_start_and_stop_times)
{
    READY(BOARD, SEGSIM_ET6226);
    play("c0 5us c1 10ns d0 20ns");
    put_byte(0x48);
    play("c0 5us d0 5us c1 30ns d1 40ns c0 1ns c1 1ns c0");
    assert_finding(SEGSIM_START_SETUP, .count = 1, .first_ps = AT(5) + NS(10), .worst = NS(10),
                   .limit = NS(100), .where = "at command 48",
                   .message = "START came 10 ns after CLK rose, ET6226 needs 100 ns",
                   .hint = "wait at least 90 ns more before each START");
    assert_finding(SEGSIM_START_HOLD, .count = 1, .first_ps = AT(5) + NS(30), .worst = NS(20),
                   .limit = NS(100), .where = "at command 48",
                   .message = "CLK fell 20 ns after START, ET6226 needs 100 ns",
                   .hint = "wait at least 80 ns more between a START and lowering CLK");
    assert_finding(SEGSIM_STOP_SETUP, .count = 1, .first_ps = AT(105) + NS(60), .worst = NS(30),
                   .limit = NS(100), .where = "at command 48",
                   .message = "STOP came 30 ns after CLK rose, ET6226 needs 100 ns",
                   .hint = "wait at least 70 ns more between raising CLK and a STOP");
    assert_finding(SEGSIM_STOP_HOLD, .count = 1, .first_ps = AT(105) + NS(100), .worst = NS(40),
                   .limit = NS(100), .message = "CLK fell 40 ns after STOP, ET6226 needs 100 ns",
                   .hint = "wait at least 60 ns more after each STOP");
}

TEST(a_frame_of_fewer_than_two_clocks_has_no_timing_to_break)
{
    READY(BOARD, SEGSIM_ET6202);
    play("s0 d0 c0 c1 d1 c0 s1 c1 5us");
    send_frames("40");
    assert_findings("");
    play("s0 d0 c0 c1 d1 c0 c1 s1");
    assert_findings("clk-pulse-width data-setup data-hold clk-to-stb partial-byte");

    READY(BOARD, SEGSIM_ET6226);
    play("d0 c0 c1 d1 c0 c1 5us");
    send_frames("48 00");
    assert_findings("");
}

static const char *margins(void)
{
    const segsim_result *result = verdict();
    char *words = new_text();
    for (const segsim_margin *it = result->margins; it < result->margins + result->margin_count;
         it++)
        add(words, "%s %g/%g at %g; ", segsim_rule_about(it->rule)->name,
            (double)it->shortest_ps / 1e3, (double)it->limit_ps / 1e3,
            (double)(it->at_ps - AT(0)) / 1e6);
    return words;
}

TEST(the_tightest_margin_of_each_rule_that_was_met_with_is_kept)
{
    READY(BOARD, SEGSIM_ET6202);
    assert_string_equal(margins(), "");
    send_frames("40");
    pace.setup_ps = US(1);
    send_frames("40");
    assert_string_equal(margins(), "clk-pulse-width 5000/400 at 10; data-setup 1000/100 at 160; "
                                   "data-hold 7500/100 at 67.5; stb-pulse-width 5000/1000 at 90; "
                                   "clk-to-stb 5000/1000 at 85; ");
}

TEST(a_first_frame_at_time_0_or_at_the_end_of_time_has_no_edge_before_it)
{
    for (int late = 0; late < 2; late++) {
        POWER_ON(BOARD, SEGSIM_ETK6207, .unknown_history = true);
        run_until(late ? SEGSIM_TIME_MAX - MS(1) : 0);
        send_frames("FF");
        assert_findings("");
        assert_int_equal(verdict()->margin_count, 2);
    }
}

TEST(a_start_and_a_stop_are_each_timed_once)
{
    READY(BOARD, SEGSIM_ET6226);
    begin_frame();
    put_byte(0x48);
    play("c0d0 5us c1 5us d1 10ns d0 10ns c0 10ns c1 10ns c0 5us c1 5us");
    assert_int_equal(found(SEGSIM_STOP_HOLD)->count, 1);
    assert_int_equal(found(SEGSIM_START_HOLD)->count, 1);
}

TEST(a_first_clock_is_timed_once_though_its_frame_is_continued_outside)
{
    READY(BOARD, SEGSIM_ET6202);
    play("s0 5us c0d0 300ns c1 5us");
    put_bits(0x42, 1, 7);
    for (int clock = 0; clock < 8; clock++) {
        if (clock == 3)
            end_frame();
        get_bit();
    }
    assert_findings("clk-pulse-width partial-read");
    assert_int_equal(found(SEGSIM_CLK_PULSE_WIDTH)->count, 1);
}

static bool has_margin(segsim_rule rule)
{
    const segsim_result *result = verdict();
    for (int n = 0; n < result->margin_count; n++)
        if (result->margins[n].rule == rule)
            return true;
    return false;
}

/* A longer one is taken for a time since an edge that never was. */
TEST(a_pause_of_nearly_six_days_still_has_a_margin)
{
    for (int shorter_ps = 0; shorter_ps < 2; shorter_ps++) {
        READY(BOARD, SEGSIM_ET6202);
        send_frames("40");
        run_for(SEGSIM_S(499999) - US(4) - shorter_ps);
        send_frames("40");
        assert_int_equal(has_margin(SEGSIM_STB_PULSE_WIDTH), shorter_ps);
    }
}

TEST(stb_need_not_stay_high_after_a_frame_that_only_set_the_pins_up)
{
    READY(BOARD, SEGSIM_ET6202);
    play("s0 5us s1 100ns");
    send_frames("40");
    assert_int_equal(found(SEGSIM_STB_PULSE_WIDTH)->count, 0);
    play("s0 5us s1 100ns");
    send_frames("40");
    assert_int_equal(found(SEGSIM_STB_PULSE_WIDTH)->count, 1);
}
