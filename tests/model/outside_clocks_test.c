/* Clocks outside a frame are another chip's, unless they make up bytes that were meant for ours. */
#include "expect.h"

/* A clock for each of these levels of DIO. */
static void clock_levels(const char *levels)
{
    for (; *levels; levels++)
        put_bit(*levels == '1');
}

/* The last level must be 0, for the STOP. */
static const char *clock_and_stop(const char *levels)
{
    clock_levels(levels);
    play("d1 5us");
    return findings();
}

TEST(clocks_before_a_stop_are_a_lost_byte_if_they_have_data_and_the_count_of_one)
{
    static const struct {
        segsim_part part;
        bool lost;
        const char *levels;
    } cases[] = {
        /* DIO may only have gone low for the STOP. */
        {SEGSIM_ET1651, false, "1111111110"},
        {SEGSIM_ET1651, true, "1111111100"},
        {SEGSIM_ET1651, true, "0111111110"},

        /* Nine clocks, one for the STOP, and perhaps one for the START that failed. */
        {SEGSIM_ET1651, false, "101010100"},
        {SEGSIM_ET1651, true, "10101010100"},
        {SEGSIM_ET1651, false, "101010101000"},

        /* With no ACK, the STOP may come in the eighth. Command 40 changes nothing. */
        {SEGSIM_TM1640, true, "10101010"},
        {SEGSIM_TM1640, false, "00000010"},
    };
    for (size_t n = 0; n < COUNT(cases); n++) {
        READY(BOARD, cases[n].part);
        assert_string_equal(clock_and_stop(cases[n].levels), cases[n].lost ? "partial-byte" : "");
    }
}

TEST(clocks_that_no_stop_ends_are_another_chip_s)
{
    READY(BOARD, SEGSIM_ET1651);
    clock_levels("1010101011");
    assert_findings("");
    send_frames("40");
    assert_findings("");
}

TEST(each_run_of_clocks_is_counted_afresh)
{
    READY(BOARD, SEGSIM_ET1651);
    assert_string_equal(clock_and_stop("0"), "");
    assert_string_equal(clock_and_stop("00000000"), "");
    assert_string_equal(clock_and_stop("10101010100"), "partial-byte");
}

TEST(zeros_after_a_stop_are_the_rest_of_its_frame_if_the_ram_could_hold_them)
{
    READY(BOARD, SEGSIM_ET1651);
    send_frames("40");
    assert_string_equal(clock_and_stop(add(new_text(), "%045d", 0)), "partial-byte");
}

TEST(a_byte_that_is_reported_as_cut_is_not_reported_again_for_its_rest)
{
    READY(BOARD, SEGSIM_ET1651);
    begin_frame();
    clock_and_stop("000");
    clock_and_stop("00000000");
    assert_int_equal(found(SEGSIM_PARTIAL_BYTE)->count, 1);

    READY(BOARD, SEGSIM_ET6202);
    put_bits(0x40, 0, 7);
    begin_frame();
    put_bits(0x40, 7, 1);
    end_frame();
    put_bits(0x40, 0, 7);
    assert_int_equal(found(SEGSIM_PARTIAL_BYTE)->count, 1);
}

static void end_read_after(segsim_part part, int clocks)
{
    READY(BOARD, part);
    begin_frame();
    put_byte(0x42);
    while (clocks--)
        get_bit();
    end_frame();
}

TEST(a_key_byte_may_be_cut_two_clocks_from_either_end)
{
    end_read_after(SEGSIM_ET6202, 2);
    clock_levels("111111");
    assert_findings("partial-read");

    end_read_after(SEGSIM_ET1651, 6);
    assert_string_equal(clock_and_stop("00"), "partial-read");
}

TEST(a_recording_must_go_quiet_before_its_last_clocks_are_the_rest_of_a_byte)
{
    READY(RECORDING, SEGSIM_ET6202);
    play("s0 5us c0 5us c1 5us s1 5us");
    put_bits(0x40, 1, 7);
    run_for(US(495) - 1);
    assert_findings("");
    run_for(1);
    assert_findings("partial-byte");
}
