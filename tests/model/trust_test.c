/* Which frames of a sampled recording are trusted, and when the whole of it is. */
#include "expect.h"

static void record(segsim_part part, segsim_ps period_ps)
{
    READY(RECORDING, part);
    segsim_set_sample_period(sim, period_ps, false);
}

static bool is_refused(void)
{
    return verdict()->needed_hertz > 0;
}

/* Clocks of `byte`, over and over. The first `brief` of every other one are high for 1 us. */
static void put_clocks(uint8_t byte, int clocks, int brief)
{
    for (int clock = 0; clock < clocks; clock++) {
        pace.high_ps = clock % 2 && clock / 2 < brief ? US(1) : US(5);
        put_bits(byte, clock % 8, 1);
    }
    pace.high_ps = US(5);
}

static void send_clocks(uint8_t byte, int clocks, int brief)
{
    begin_frame();
    put_clocks(byte, clocks, brief);
    end_frame();
}

TEST(one_sure_error_is_a_verdict_though_other_frames_are_untrusted)
{
    record(SEGSIM_ET6202, US(1));
    send_frames("48");
    send_clocks(0x40, 7, 1);
    assert_findings("test-mode unproven-timing");
    assert_false(is_refused());
}

TEST(errors_that_are_no_longer_in_doubt_take_their_place_among_the_rest)
{
    record(SEGSIM_ET6202, US(1));
    send_frames("40");
    send_clocks(0x41, 15, 1);
    send_clocks(0x45, 13, 0);
    segsim_set_sample_period(sim, NS(100), false);
    assert_finding(SEGSIM_PARTIAL_BYTE, .count = 2, .first_ps = AT(241), .worst = 5, .limit = 8,
                   .where = "at command 41",
                   .message = "a frame ended 5 clocks into a byte, which is lost");
    assert_string_equal(found(SEGSIM_INVALID_COMMAND)->message,
                        "data command 41 has invalid read/write bits, and is ignored");
}

TEST(a_lone_frame_that_makes_no_sense_may_be_several_whose_stb_pulses_were_missed)
{
    static const char *const frames[] = {"3C", "CE 00", "42 0 0 0 0 0 0"};
    for (size_t n = 0; n < COUNT(frames); n++) {
        READY(RECORDING, SEGSIM_ET6202, .waived = UINT64_C(1) << SEGSIM_NOTHING_UNDERSTOOD);
        segsim_set_sample_period(sim, US(2), false);
        send_frames(frames[n]);
        assert_true(is_refused());
    }
}

TEST(an_uneven_clock_counts_only_once_the_period_is_an_estimate)
{
    for (int estimated = 0; estimated < 2; estimated++) {
        READY(RECORDING, SEGSIM_ET6202);
        if (estimated)
            segsim_set_sample_period(sim, US(1), true);
        send_clocks(0x40, 8, 1);
        segsim_set_sample_period(sim, US(1), true);
        pace = (struct pace){US(1), US(1), US(1), US(5)};
        begin_frame();
        put_bits(0x40, 0, 7);
        end_frame();
        assert_int_equal(is_refused(), estimated);
    }
}

TEST(brief_clocks_for_another_chip_cast_no_doubt)
{
    record(SEGSIM_ET6202, US(1));
    send_frames("40");
    put_clocks(0x00, 5, 2);
    send_frames("40");
    assert_true(verdict()->ok);

    record(SEGSIM_ET1651, US(1));
    send_frames("40");
    put_clocks(0x00, 5, 2);
    end_frame();
    assert_true(verdict()->ok);
}

TEST(the_rest_of_a_byte_is_in_doubt_if_a_start_may_hide_in_it)
{
    record(SEGSIM_ET1651, US(1));
    send_frames("40");
    play("c0 5us c1d0 5us");
    put_clocks(0x00, 6, 0);
    end_frame();
    assert_true(is_refused());
}

/* A frame that is cut short: a command and then zeros. `waveform` comes before one of its clocks.
 */
static bool is_refused_with(segsim_part part, uint8_t command, int before, const char *waveform)
{
    record(part, US(1));
    send_frames("40");
    begin_frame();
    for (int clock = 0; clock < (has_ack() ? 13 : 23); clock++) {
        if (clock == before)
            play(waveform);
        put_bit(clock < 8 && command >> clock & 1);
    }
    end_frame();
    return is_refused();
}

#define RUNT "c0d0 5us d1 1us d0 5us"

TEST(a_runt_on_dio_is_a_sign_of_missed_pulses_unless_dio_is_changing_hands)
{
    for (int clock = 0; clock < 13; clock++)
        assert_int_equal(is_refused_with(SEGSIM_ET1651, 0xC0, clock, RUNT),
                         clock != 0 && clock != 8 && clock != 9);
    for (int clock = 0; clock < 23; clock++) {
        assert_true(is_refused_with(SEGSIM_ET6202, 0xC0, clock, RUNT));
        assert_int_equal(is_refused_with(SEGSIM_ET6202, 0x42, clock, RUNT), clock != 8);
    }
    assert_false(is_refused_with(SEGSIM_ET1651, 0xC0, 9, "c0d1 1us d0 5us"));
}

TEST(dio_that_changes_with_a_byte_s_first_rise_may_be_a_stop)
{
    assert_true(is_refused_with(SEGSIM_ET1651, 0xC0, 9, "c0 5us c1d1 5us"));
    assert_false(is_refused_with(SEGSIM_ET1651, 0xC0, 10, "c0 5us c1d1 5us"));
}

TEST(a_brief_low_on_stb_is_no_sign)
{
    record(SEGSIM_ET6202, US(1));
    send_frames("40");
    play("s0 1us s1 5us");
    assert_true(verdict()->ok);
}

/* The first byte's seventh clock is high for 20 us. A clock too many follows that byte. */
static bool may_hide_a_stop(segsim_ps period_ps, segsim_ps high_ps)
{
    record(SEGSIM_ET1651, period_ps);
    begin_frame();
    for (int clock = 0; clock < 10; clock++) {
        pace.high_ps = clock == 6 ? US(20) : high_ps;
        put_bit(clock == 6);
    }
    put_byte(0x8F);
    end_frame();
    return is_refused();
}

TEST(a_clock_is_unusual_if_it_is_over_a_quarter_from_the_last_byte_s_seventh)
{
    assert_false(may_hide_a_stop(US(1), US(25)));
    assert_true(may_hide_a_stop(US(1), US(25) + 1));
    assert_false(may_hide_a_stop(NS(100), US(30)));
    assert_true(may_hide_a_stop(NS(100) + 1, US(30)));
}

TEST(a_spike_makes_two_brief_pulses_at_most)
{
    for (int brief = 2; brief <= 3; brief++) {
        record(SEGSIM_ET6202, US(1));
        send_clocks(0x40, 9, brief);
        assert_int_equal(is_refused(), brief == 3);
    }
}

TEST(where_whole_bytes_could_be_missed_a_brief_pulse_needs_four_right_frames)
{
    record(SEGSIM_ET6202, US(4));
    pace = (struct pace){US(20), US(20), US(10), US(20)};
    send_frames("40");
    assert_false(is_refused());

    begin_frame();
    play("c0 20us c1 4us");
    put_bits(0x40, 1, 7);
    end_frame();
    send_frames("40");
    assert_true(is_refused());
    send_frames("40");
    assert_false(is_refused());
}

TEST(a_coarse_frame_that_is_left_open_inside_a_byte_is_untrusted)
{
    record(SEGSIM_ET6202, US(1));
    begin_frame();
    put_clocks(0x40, 11, 1);
    assert_false(is_refused());
    run_for(MS(1));
    assert_true(is_refused());
}

TEST(coarse_frames_that_make_no_sense_on_two_wires_may_be_joined_unless_they_are_many)
{
    record(SEGSIM_ET1651, US(1));
    send_frames("40");
    for (int frames = 1; frames <= 4; frames++) {
        begin_frame();
        put_clocks(0x3C, 9, 1);
        end_frame();
        assert_int_equal(is_refused(), frames < 4);
    }
}

TEST(pins_that_are_being_set_up_may_make_two_coarse_stubs)
{
    for (int stubs = 1; stubs <= 3; stubs++) {
        record(SEGSIM_ET6202, US(1));
        for (int n = 0; n < stubs; n++)
            play("s0 5us c0 1us c1 5us s1 5us");
        send_frames("40, 40");
        assert_int_equal(is_refused(), stubs == 3);
    }

    /* But not after a real frame. */
    record(SEGSIM_ET6202, US(1));
    send_frames("40");
    play("s0 5us c0 1us c1 5us s1 5us");
    assert_true(is_refused());
}

TEST(a_stub_is_an_error_whatever_follows_if_no_legal_pulse_can_be_missed)
{
    record(SEGSIM_ET6202, NS(400));
    send_clocks(0x40, 3, 0);
    begin_frame();
    play("c0 5us c1 500ns");
    put_clocks(0x00, 14, 0);
    end_frame();
    assert_int_equal(found(SEGSIM_PARTIAL_BYTE)->count, 1);
}

static bool is_refused_for_data_outside(segsim_part part, segsim_ps period_ps, const char *data)
{
    record(part, period_ps);
    send_frames("40");
    play("c0 2us d0 3us c1 500ns");
    for (; *data; data++)
        put_bit(*data == '1');
    end_frame();
    return is_refused();
}

TEST(coarse_data_outside_a_frame_on_two_wires_may_have_lost_its_start)
{
    assert_true(is_refused_for_data_outside(SEGSIM_ET1651, US(1), "10"));
    assert_true(is_refused_for_data_outside(SEGSIM_TM1640, US(1), "10"));
    assert_false(is_refused_for_data_outside(SEGSIM_ET1651, US(1), "00"));
    assert_false(is_refused_for_data_outside(SEGSIM_ET1651, NS(400), "10"));
    assert_false(is_refused_for_data_outside(SEGSIM_ET6202, US(1), "10"));
}

TEST(a_coarse_recording_with_no_brief_pulse_is_held_to_the_key_read_s_slower_clock)
{
    record(SEGSIM_TM1637, US(1));
    begin_frame();
    put_byte(0x42);
    pace = (struct pace){NS(1500), NS(1500), NS(1500), US(5)};
    put_bits(0xFF, 0, 8);
    assert_int_equal(found(SEGSIM_CLK_FREQUENCY)->count, 7);
}

TEST(the_shortest_time_is_kept_though_every_time_is_unproven)
{
    record(SEGSIM_ET6202, US(2));
    play("s0 5us c0 5us c1 5us c0 5us c1 1000ns c0 5us c1 600ns c0");
    assert_int_equal(verdict()->margins[0].shortest_ps, NS(600));
}

TEST(a_coarse_recording_may_have_two_more_empty_frames_than_right_ones)
{
    record(SEGSIM_ET6202, US(1));
    send_clocks(0x40, 8, 1);
    for (int empty = 1; empty <= 4; empty++) {
        play("s0 5us s1 5us");
        assert_int_equal(is_refused(), empty == 4);
    }
}

TEST(a_whole_byte_can_be_missed_from_a_period_of_eight_pulses_up)
{
    for (segsim_ps period_ps = NS(3200); period_ps <= NS(3200) + 1; period_ps++) {
        record(SEGSIM_ET6202, period_ps);
        send_clocks(0x40, 8, 1);
        assert_int_equal(is_refused(), period_ps > NS(3200));
    }
}

TEST(an_stb_pulse_is_of_one_sample_if_it_is_under_one_and_a_half)
{
    for (segsim_ps high_ps = US(3) - 1; high_ps <= US(3); high_ps++) {
        record(SEGSIM_ET6202, US(2));
        pace.framing_ps = high_ps;
        send_frames("40");
        begin_frame();
        put_byte(0xC0);
        play("50us");
        put_byte(0x06);
        end_frame();
        assert_int_equal(is_refused(), high_ps < US(3));
    }
}

/* The clock pauses for 20 us over the one STB pulse, and for 10 us and this between two bytes. */
TEST(an_stb_pulse_of_one_sample_casts_doubt_only_if_the_clock_pauses_as_long_inside_a_frame)
{
    for (segsim_ps pause_ps = US(7); pause_ps <= US(7) + 1; pause_ps++) {
        record(SEGSIM_ET6202, US(2));
        begin_frame();
        put_byte(0x40);
        segsim_ps rise_ps = now() - pace.high_ps;
        play("s1 2us s0");
        segsim_wait_until(sim, rise_ps + US(20) - pace.low_ps);
        put_byte(0xC0);
        segsim_wait(sim, pause_ps);
        put_byte(0x8F);
        end_frame();
        assert_int_equal(is_refused(), pause_ps > US(7));
    }
}

TEST(a_stub_is_no_error_if_the_only_frame_with_a_byte_is_untrusted)
{
    record(SEGSIM_ET6202, US(1));
    send_clocks(0x40, 3, 0);
    send_clocks(0x40, 15, 1);
    assert_true(is_refused());
}

TEST(a_broken_frame_with_a_guessed_start_is_untrusted_if_a_clock_came_before_it)
{
    for (int clocks = 0; clocks < 2; clocks++) {
        record(SEGSIM_ET1651, US(1));
        send_frames("40");
        if (clocks)
            play("c0 5us c1 5us");
        play("c0d0 5us");
        put_bits(0x40, 0, 5);
        end_frame();
        assert_int_equal(is_refused(), clocks);
        assert_int_equal(found(SEGSIM_PARTIAL_BYTE)->count, !clocks);
    }
}
