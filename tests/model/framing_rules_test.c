/* Every clock is accounted for. */
#include "expect.h"

static void send_cut(const char *whole, int clocks)
{
    begin_frame();
    if (*whole)
        put_byte(0xC0);
    put_bits(0x00, 0, clocks - !has_three_wires());
    end_frame();
}

TEST(partial_byte)
{
    READY(BOARD, SEGSIM_ET6202);
    send_cut("C0", 7);
    send_cut("", 2);
    send_cut("", 5);
    assert_finding(SEGSIM_PARTIAL_BYTE, .count = 3, .first_ps = AT(155), .worst = 2, .limit = 8,
                   .where = "at command C0",
                   .message = "a frame ended 2 clocks into a byte, which is lost");

    READY(BOARD, SEGSIM_ET1651);
    send_cut("", 3);
    assert_finding(SEGSIM_PARTIAL_BYTE, .count = 1, .first_ps = AT(35), .worst = 3, .limit = 8,
                   .message = "a frame ended 3 clocks into a byte, which is lost");
    assert_int_equal(segsim_frame_count(sim), 0);
}

TEST(one_clock_too_many_is_a_partial_byte)
{
    EACH_PART (part) {
        READY(BOARD, part);
        begin_frame();
        put_byte(part == SEGSIM_ET6226 ? 0x68 : 0xC0);
        put_bit(false);
        end_frame();
        assert_findings("partial-byte");
        assert_string_equal(
            found(SEGSIM_PARTIAL_BYTE)->message,
            "a frame had one clock too many, so the bits after that clock are shifted");
    }
}

TEST(a_stop_in_the_eighth_clock_is_a_partial_byte)
{
    READY(BOARD, SEGSIM_ET1651);
    begin_frame();
    put_bits(0x42, 0, 7);
    end_frame();
    assert_finding(SEGSIM_PARTIAL_BYTE, .count = 1, .first_ps = AT(85), .worst = 8, .limit = 8,
                   .where = "at command 42",
                   .message = "a frame ended in a byte's eighth clock: the chip took the STOP's "
                              "clock for a bit, and there was no ACK");
}

TEST(a_last_frame_that_rests_inside_a_byte_is_a_partial_byte)
{
    READY(BOARD, SEGSIM_ET6202);
    begin_frame();
    put_bits(0x40, 0, 1);
    assert_findings("");
    put_bits(0x40, 1, 7);
    put_bits(0x40, 0, 1);
    assert_findings("partial-byte");
    assert_finding(SEGSIM_PARTIAL_BYTE, .count = 1, .first_ps = AT(90), .worst = 1, .limit = 8,
                   .where = "at command 40",
                   .message = "the last frame was left open 1 clock into a byte");

    /* A recording must go on for a while to show that. */
    READY(RECORDING, SEGSIM_ET1651);
    begin_frame();
    put_byte(0x40);
    put_bits(0x00, 0, 3);
    run_for(US(495) - 1);
    assert_findings("missing-stop");
    run_for(1);
    assert_findings("partial-byte");
}

TEST(a_stop_inside_the_ninth_clock_cuts_the_ack_short)
{
    READY(RECORDING, SEGSIM_ET1651);
    begin_frame();
    put_bits(0x40, 0, 8);
    end_frame();
    assert_findings("ack-cut-short");
    assert_finding(SEGSIM_ACK_CUT_SHORT, .count = 1, .first_ps = AT(95), .where = "at command 40",
                   .message = "a STOP or a START came inside the ninth clock of a byte, while the "
                              "chip holds the data line");
}

/* The findings after a command with no ACK clock, and this in the clock that follows. */
static const char *after_ninth_rise(const char *waveform)
{
    READY(BOARD, SEGSIM_ET1651);
    begin_frame();
    put_bits(0x40, 0, 8);
    put_bit(false);
    play(waveform);
    return findings();
}

#define STOP " 5us c0d0 5us c1 5us d1"

TEST(a_stop_that_the_chip_s_ack_hides_is_seen_in_what_the_host_does)
{
    assert_string_equal(after_ninth_rise("dz 5us"), "ack-cut-short");
    assert_string_equal(after_ninth_rise("dz du 5us d0" STOP), "ack-cut-short");
    assert_string_equal(found(SEGSIM_ACK_CUT_SHORT)->where, "in the ACK of command 40");

    /* These hosts are only dealing with the ACK. */
    assert_string_equal(after_ninth_rise("dz 5us ? d0" STOP), "");
    assert_string_equal(after_ninth_rise("dz 5us c0" STOP), "");
}

TEST(the_key_byte_s_ack_can_hide_a_stop_too)
{
    READY(BOARD, SEGSIM_ET1651);
    begin_frame();
    put_byte(0x42);
    for (int bit = 0; bit < 8; bit++)
        get_bit();
    play("c0d0 5us cz 5us dz 5us");
    send_frames("40");
    assert_string_equal(found(SEGSIM_ACK_CUT_SHORT)->where,
                        "in the ACK of byte 1 after command 42");
    assert_int_equal(found(SEGSIM_READ_OVERRUN)->cause, SEGSIM_ACK_CUT_SHORT);
}

/* The byte 01, whose first bit comes only after its clock has risen. */
static void put_late_byte(void)
{
    play("c0d0 5us c1 200ns d1 5us");
    put_bits(0x01, 1, 7);
    put_bit(false);
}

TEST(a_stop_after_one_clock_is_a_partial_byte_if_the_rest_is_clocked_outside)
{
    READY(RECORDING, SEGSIM_ET1651);
    begin_frame();
    put_byte(0xC0);
    put_late_byte();
    assert_findings("");
    end_frame();
    assert_findings("partial-byte");
    assert_finding(SEGSIM_PARTIAL_BYTE, .count = 1, .first_ps = AT(100) + NS(200), .worst = 1,
                   .limit = 8, .where = "at command C0",
                   .message = "a STOP came 1 clock into a byte, whose other clocks came outside "
                              "any frame and are lost");

    READY(BOARD, SEGSIM_ET6202);
    play("s0 5us c0 5us c1 5us s1 5us");
    put_bits(0x40, 1, 7);
    assert_findings("partial-byte");
    put_bit(false);
    assert_findings("");
}

TEST(a_frame_that_proves_to_be_real_in_that_way_is_timed)
{
    READY(RECORDING, SEGSIM_ET1651);
    play("d0 5us c0 5us c1 5ns d1 5us");
    put_bits(0x8F, 1, 7);
    put_bit(true);
    end_frame();
    assert_findings("data-hold partial-byte");
    assert_int_equal(found(SEGSIM_PARTIAL_BYTE)->cause, SEGSIM_DATA_HOLD);
}

/* The findings after these frames, and then a byte with no START. */
static const char *without_start(segsim_part part, const char *frames, uint8_t byte)
{
    READY(BOARD, part);
    send_frames(frames);
    put_byte(byte);
    end_frame();
    return findings();
}

TEST(bytes_with_no_start_are_lost)
{
    assert_string_equal(without_start(SEGSIM_ET6226, "48", 0x68), "partial-byte");
    assert_string_equal(without_start(SEGSIM_ET1651, "", 0x8F), "partial-byte");
    assert_finding(SEGSIM_PARTIAL_BYTE, .count = 1, .first_ps = AT(5), .worst = 8, .limit = 8,
                   .message = "bytes were clocked with no START before them, and are lost",
                   .hint = "begin each frame with both lines high, and then lower DIO before CLK; "
                           "pins that were just made outputs may still be low");

    /* Unless all that is lost is the setting that the chip has. */
    assert_string_equal(without_start(SEGSIM_ET1651, "", 0x40), "");
    assert_string_equal(without_start(SEGSIM_ET1651, "", 0x44), "partial-byte");
    assert_string_equal(without_start(SEGSIM_ET1651, "44", 0x44), "");
    assert_string_equal(without_start(SEGSIM_ET1651, "42", 0x40), "partial-byte");
    assert_string_equal(without_start(SEGSIM_ET6226, "", 0x02), "partial-byte");
}

TEST(a_recording_may_begin_inside_a_frame)
{
    POWER_ON(RECORDING, SEGSIM_ET1651, .unknown_history = true);
    for (int frame = 0; frame < 2; frame++) {
        put_byte(0x8F);
        end_frame();
        assert_findings(frame ? "partial-byte" : "");
    }
}

TEST(another_chip_s_clocks_are_not_the_rest_of_a_byte)
{
    /* This driver parks both lines low after a STOP, while the other module gets its frames. */
    for (int clocks = 45; clocks < 100; clocks++) {
        READY(BOARD, SEGSIM_ET1651);
        send_frames("40");
        for (int n = 0; n <= clocks; n++)
            put_bit(false);
        play("d1 5us");
        send_frames("80");
        assert_findings("");
    }

    /* A shift register shares both lines. */
    READY(BOARD, SEGSIM_ET1651);
    send_frames("40");
    for (int n = 0; n < 4; n++)
        put_bits(0x5A, 0, 8);
    end_frame();
    assert_findings("");
}

static const char *after_key_clocks(segsim_part part, int clocks)
{
    READY(BOARD, part);
    begin_frame();
    put_byte(0x42);
    while (clocks--)
        get_bit();
    end_frame();
    return found(SEGSIM_PARTIAL_READ)->message;
}

TEST(a_key_read_may_be_short_but_not_out_by_one_clock)
{
    const char *const many =
        "a key read had one clock too many, so the host may have its bits shifted";
    const char *const few =
        "a key read had one clock too few, so the host may have its bits shifted";
    for (int clocks = 0; clocks <= 41; clocks++)
        assert_string_equal(after_key_clocks(SEGSIM_ET6202, clocks), clocks % 8 == 7 ? few
                                                                     : clocks % 8 == 1 && clocks > 1
                                                                         ? many
                                                                         : "");
    for (int clocks = 0; clocks <= 11; clocks++)
        assert_string_equal(after_key_clocks(SEGSIM_ET1651, clocks), clocks == 10 ? many : "");
}

TEST(a_key_read_that_is_ended_while_the_host_clocks_on)
{
    after_key_clocks(SEGSIM_ET6202, 3);
    for (int clock = 3; clock < 16; clock++)
        get_bit();
    assert_finding(SEGSIM_PARTIAL_READ, .count = 1, .first_ps = AT(115), .worst = 3, .limit = 8,
                   .where = "at command 42",
                   .message = "a key read was ended 3 clocks into a byte, and the host clocked on");
}

TEST(stb_that_falls_late_loses_the_first_clocks)
{
    READY(BOARD, SEGSIM_ET6202);
    put_bits(0x40, 0, 7);
    begin_frame();
    put_bits(0x40, 7, 1);
    end_frame();
    assert_string_equal(found(SEGSIM_PARTIAL_BYTE)->message,
                        "STB fell after a frame's first clocks, which are lost");
}

TEST(two_chips_on_one_clock_may_each_be_read_for_half_a_byte)
{
    after_key_clocks(SEGSIM_ET6202, 4);
    for (int turn = 0; turn < 4; turn++) {
        if (turn % 2)
            begin_frame();
        put_byte(0x42);
        for (int clock = 0; clock < 4; clock++)
            get_bit();
        end_frame();
    }
    assert_findings("");
}

TEST(a_read_command_with_no_data_is_normal_though_the_chip_passes_over_its_stop)
{
    READY(BOARD, SEGSIM_ET1651);
    begin_frame();
    put_byte(0x42);
    play("c0d0 5us c1 5us dz 5us");
    assert_non_null(segsim_open_frame(sim));
    assert_findings("");
    send_frames("40");
    assert_findings("");
    assert_int_equal(segsim_frame_count(sim), 2);
}

TEST(missing_stop_before_a_start)
{
    READY(BOARD, SEGSIM_ET1651);
    begin_frame();
    put_byte(0x40);
    put_bit(true);
    send_frames("80");
    assert_finding(SEGSIM_MISSING_STOP, .count = 1, .first_ps = AT(105), .where = "at command 40",
                   .message = "a frame ended with a new START, and no STOP");
    assert_int_equal(segsim_frame_count(sim), 2);
}

TEST(missing_stop_at_the_end_is_placed_at_the_last_clock)
{
    READY(BOARD, SEGSIM_ET6202);
    begin_frame();
    assert_findings("");
    segsim_set_site(sim, 3);
    put_byte(0x40);
    segsim_set_site(sim, 4);
    assert_finding(SEGSIM_MISSING_STOP, .count = 1, .first_ps = AT(80), .site = 3,
                   .where = "at command 40", .message = "the last frame was never closed");
}

TEST(a_start_after_a_finished_key_read_is_no_missing_stop)
{
    for (int bits = 7; bits <= 8; bits++) {
        READY(BOARD, SEGSIM_ET1651);
        begin_frame();
        put_byte(0x42);
        for (int n = 0; n < bits; n++)
            get_bit();
        send_frames("80");
        assert_findings(bits == 8 ? "" : "missing-stop");
    }
}

TEST(a_stop_that_is_still_rising_counts_even_at_the_end_of_time)
{
    READY(BOARD, SEGSIM_ET1651);
    run_until(SEGSIM_TIME_MAX - MS(1));
    begin_frame();
    put_byte(0x40);
    put_bit(false);
    run_until(SEGSIM_TIME_MAX - NS(598));
    play("dz");
    assert_findings("");
}

TEST(a_byte_that_is_cut_after_a_whole_one_is_not_taken_for_a_clock_too_many)
{
    READY(BOARD, SEGSIM_ET6202);
    send_cut("C0", 3);
    assert_string_equal(found(SEGSIM_PARTIAL_BYTE)->message,
                        "a frame ended 3 clocks into a byte, which is lost");
}

TEST(a_last_stop_that_the_ack_hides_is_placed_at_the_ninth_clock)
{
    after_ninth_rise("dz 5us");
    assert_finding(SEGSIM_ACK_CUT_SHORT, .count = 1, .first_ps = AT(90), .where = "at command 40",
                   .message = "a STOP or a START came inside the ninth clock of a byte, while the "
                              "chip holds the data line");
}

TEST(a_recorded_key_bit_that_is_not_the_model_s_is_no_missing_ack)
{
    READY(RECORDING, SEGSIM_ET1651);
    hold_keys(KEY(2, 1));
    run_for(MS(100));
    begin_frame();
    put_byte(0x42);
    play("c0 5us c1 1us d1 5us");
    assert_int_equal(found(SEGSIM_NO_ACK)->count, 0);
}

TEST(a_stop_and_a_start_inside_the_ack_are_counted_once)
{
    after_ninth_rise("dz 5us d0 5us");
    assert_finding(SEGSIM_ACK_CUT_SHORT, .count = 1, .first_ps = AT(100),
                   .where = "in the ACK of command 40",
                   .message = "a STOP or a START came inside the ninth clock of a byte, while the "
                              "chip holds the data line");
}

TEST(with_no_ack_a_stop_is_due_in_a_byte_s_last_clock_and_the_next)
{
    for (int clocks = 0; clocks < 4; clocks++) {
        READY(BOARD, SEGSIM_TM1640);
        begin_frame();
        put_byte(0x40);
        put_bits(0x00, 0, clocks);
        play("dz 100ns d0");
        assert_int_equal(found(SEGSIM_SLOW_EDGE)->count, clocks < 2);
    }
}
