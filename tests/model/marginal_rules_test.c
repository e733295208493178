/* Rises that are in time for a typical input, and not for the promised one. */
#include "expect.h"

/*
 * Through 10k and 100 pF, a line reads high to a three-wire part after 598 ns, and is sure to after
 * 917 ns. For ET1651 that is 598 ns and 1204 ns. ET6226, with no pull-ups but its own, takes 822 ns
 * and 1278 ns on CLK, and 548 ns and 852 ns on DAT.
 */
static const struct {
    segsim_part part;
    uint8_t command;
    const char *before, *after; /* a pause */
    int least_ns;               /* for that pause, at the promised threshold */
} cases[] = {
    {SEGSIM_ET6202, 0xC0, "c0 5us cz", "c0", 917 + 400},
    {SEGSIM_ET6202, 0xC0, "c0d0 5us dz", "c1", 917 + 100},
    {SEGSIM_ET6202, 0xC0, "c0d1 5us cz", "d0", 917 + 100},
    {SEGSIM_ET6202, 0xC0, "c0 5us cz", "s1", 917 + 1000},
    {SEGSIM_ET6202, 0xC0, "sz", "s0", 917 + 1000},
    {SEGSIM_ET6202, 0x42, "c0dz", "?", 300 + 917},
    {SEGSIM_ET1651, 0x40, "c0d0 5us cz", "d1", 1204 + 100},
    {SEGSIM_ET1651, 0x40, "c0d0 5us c1 5us dz", "d0", 1204},
    {SEGSIM_ET1651, 0x40, "c0d0 5us c1 5us dz", "c0", 1204},
    {SEGSIM_ET1651, 0x40, "c0d0 5us c1 5us d1 5us c0 5us cz", "d0", 1204},
    {SEGSIM_TM1640, 0xC0, "c0 5us cz", "c0", 1204 + 400},
    {SEGSIM_ET6226, 0x48, "c0d0 5us cz", "d1", 1278 + 100},
    {SEGSIM_ET6226, 0x48, "c0d0 5us c1 5us dz", "d0", 852 + 100},
    {SEGSIM_ET6226, 0x48, "c0d0 5us c1 5us dz", "c0", 852 + 100},
    {SEGSIM_ET6226, 0x48, "c0d0 5us c1 5us d1 5us c0 5us cz", "d0", 1278 + 100},
};

static void play_case(size_t n, int pause_ns, uint32_t readings)
{
    READY(BOARD, cases[n].part, .readings = readings,
          .pullup_ohms = cases[n].part == SEGSIM_ET6226 ? SEGSIM_NO_PULLUP : 0);
    begin_frame();
    put_byte(cases[n].command);
    play(add(new_text(), "%s %dns %s", cases[n].before, pause_ns, cases[n].after));
}

TEST(every_time_that_begins_with_a_rise_is_held_to_the_promised_threshold)
{
    for (size_t n = 0; n < COUNT(cases); n++) {
        play_case(n, cases[n].least_ns, 0);
        assert_int_equal(found(SEGSIM_MARGINAL_EDGE)->count, 0);
        play_case(n, cases[n].least_ns - 1, 0);
        assert_int_equal(found(SEGSIM_MARGINAL_EDGE)->count, 1);
        assert_int_equal(found(SEGSIM_MARGINAL_EDGE)->limit - found(SEGSIM_MARGINAL_EDGE)->worst,
                         NS(1));
        play_case(n, cases[n].least_ns - 1, 1U << SEGSIM_WORST_THRESHOLD);
        assert_int_equal(found(SEGSIM_MARGINAL_EDGE)->count, 0);
    }
}

TEST(a_marginal_edge_names_the_line_and_both_thresholds)
{
    READY(BOARD, SEGSIM_ET6202);
    begin_frame();
    put_bits(0x40, 0, 2);
    segsim_set_site(sim, 7);
    play("c0 5us cz");
    segsim_set_site(sim, 8);
    play("1100ns");
    put_bits(0x40, 3, 5);
    end_frame();
    assert_findings("marginal-edge");
    assert_finding(SEGSIM_MARGINAL_EDGE, .count = 1, .first_ps = AT(31) + NS(100), .site = 8,
                   .worst = NS(700), .limit = NS(917), .where = "in bit 3 of command 40",
                   .message = "CLK had 700 ns to rise: enough for a typical input (2.25 V), but it "
                              "takes 917 ns to reach the 3 V that ET6202 asks for",
                   .hint = "wait at least 217 ns more after releasing a line, or use a stronger "
                           "pull-up or less capacitance than 100 pF");

    play_case(5, 1000, 0);
    assert_finding(SEGSIM_MARGINAL_EDGE, .count = 1, .first_ps = AT(86), .worst = US(1),
                   .limit = NS(1217), .where = "in bit 0 of byte 1 after command 42",
                   .message = "a key bit was read after 1 us: in time for a typical input, but it "
                              "takes 1.217 us to reach 3 V",
                   .hint = "read at least 217 ns later, or use a stronger pull-up");
}

static uint64_t marginal_after(segsim_part part, uint8_t command, const char *waveform)
{
    READY(BOARD, part);
    begin_frame();
    put_byte(command);
    play(waveform);
    return found(SEGSIM_MARGINAL_EDGE)->count;
}

TEST(what_is_too_late_for_any_input_is_an_error_and_no_more)
{
    assert_int_equal(marginal_after(SEGSIM_ET6202, 0xC0, "c0 5us cz 997ns c0"), 0);
    assert_int_equal(found(SEGSIM_CLK_PULSE_WIDTH)->count, 1);
    assert_int_equal(marginal_after(SEGSIM_ET6202, 0xC0, "c0 5us cz 998ns c0"), 1);
}

TEST(two_lines_that_rise_alike_keep_their_distance)
{
    assert_int_equal(marginal_after(SEGSIM_ET6202, 0xC0, "c0d0 5us dz 100ns cz 5us"), 0);
    assert_int_equal(marginal_after(SEGSIM_ET1651, 0x40, "c0d0 5us cz 100ns dz 5us"), 0);
}

TEST(a_rise_that_nothing_depends_on_is_not_marginal)
{
    assert_int_equal(marginal_after(SEGSIM_ET6202, 0xC0, "s1 5us c0 cz 700ns d0 400ns c0"), 0);
    assert_int_equal(marginal_after(SEGSIM_ET6202, 0xC0, "c0d0 5us dz 700ns d0 200ns c1"), 0);
    assert_int_equal(marginal_after(SEGSIM_ET6202, 0xC0, "d0 5us dz 700ns s1 c0"), 0);
    assert_int_equal(marginal_after(SEGSIM_ET6202, 0xC0, "c0 5us cz 600ns c1 400ns c0"), 0);

    /* Nor are pins that are being set up. */
    READY(BOARD, SEGSIM_ET6202);
    play("s0 c0 cz 1us c0 s1");
    assert_findings("");
}

TEST(the_read_command_s_wait_begins_with_a_rise_too)
{
    for (int pause_ns = 917 + 999; pause_ns <= 917 + 1000; pause_ns++) {
        READY(BOARD, SEGSIM_ET6202);
        begin_frame();
        put_bits(0x42, 0, 7);
        play(add(new_text(), "c0d0 5us cz %dns c0", pause_ns));
        assert_int_equal(found(SEGSIM_MARGINAL_EDGE)->count, pause_ns < 917 + 1000);
    }
}

TEST(a_marginal_rise_in_a_frame_s_first_clock_counts_once_the_frame_proves_real)
{
    READY(BOARD, SEGSIM_ET6202);
    play("d0 s0 5us c0 5us cz 1100ns c0");
    assert_findings("");
    put_bits(0x40, 1, 7);
    end_frame();
    assert_findings("marginal-edge");
    assert_string_equal(found(SEGSIM_MARGINAL_EDGE)->where, "in bit 1 of command 40");

    READY(BOARD, SEGSIM_ET6202);
    play("s0 5us c0 5us cz 1100ns c0 5us s1 5us c1");
    send_frames("40");
    assert_findings("");
}

TEST(a_key_bit_that_never_reaches_the_host_s_v_ih_is_marginal)
{
    READY(BOARD, SEGSIM_ET1651, .vdd_volts = 3.3, .host_volts = 5);
    read_keys(1);
    assert_string_equal(found(SEGSIM_MARGINAL_EDGE)->message,
                        "a key bit of 1 is high enough for a typical input, but never reaches the "
                        "3.5 V that the host may ask for");
    assert_int_equal(found(SEGSIM_MARGINAL_EDGE)->worst, 0);
}

TEST(every_marginal_rise_before_a_frame_proves_real_is_counted)
{
    READY(BOARD, SEGSIM_ET6202);
    play("s0 5us sz 1700ns s0 5us c0d0 5us dz 900ns c1 5us c0d0 5us dz 900ns c1 5us");
    assert_int_equal(found(SEGSIM_MARGINAL_EDGE)->count, 3);
}

TEST(clk_need_not_be_high_before_stb_falls_or_once_it_has_fallen_itself)
{
    marginal_after(SEGSIM_ET6202, 0x40, "s1 5us c0 5us cz 1700ns s0 5us");
    put_byte(0x40);
    assert_int_equal(found(SEGSIM_MARGINAL_EDGE)->count, 0);
    assert_int_equal(marginal_after(SEGSIM_ET6202, 0xC0, "c0d1 5us cz 650ns c0 100ns d0"), 0);
}

TEST(an_ack_is_valid_at_its_delay_though_a_1_would_never_reach_the_host_s_v_ih)
{
    READY(BOARD, SEGSIM_ET1651, .vdd_volts = 3.3, .host_volts = 5);
    begin_frame();
    put_bits(0x40, 0, 8);
    assert_false(play("c0dz 100ns ?"));
    assert_int_equal(found(SEGSIM_MARGINAL_EDGE)->count, 0);
}
