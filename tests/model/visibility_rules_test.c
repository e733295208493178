/* The rules about what a person sees over time. */
#include "expect.h"

TEST(never_shown)
{
    READY(BOARD, SEGSIM_ET1651);
    send_frames("C0 00 00 00 00");
    assert_findings("");
    send_frames("C2 06, 87");
    assert_finding(
        SEGSIM_NEVER_SHOWN, .count = 1, .first_ps = AT(640), .where = "at byte 1 after command C2",
        .message = "the RAM holds lit segments, and the display was never on to show any",
        .hint = "send 88 to 8F; 80 to 87 set the same brightness, but turn the display off");
    send_frames("88, 80");
    assert_findings("");
}

TEST(a_flash_too_short_to_see_shows_nothing)
{
    for (segsim_ps on_ps = MS(5) - 1; on_ps <= MS(5); on_ps++) {
        READY(BOARD, SEGSIM_ET1651);
        fill_ram(0x06);
        send_frames("8F");
        run_for(on_ps - US(110));
        send_frames("87");
        run_for(MS(100) - US(5) - 1);
        assert_findings("");
        run_for(1);
        assert_findings(on_ps < MS(5) ? "never-shown" : "");
    }
}

TEST(a_display_that_was_on_only_while_it_was_blank_has_shown_nothing)
{
    READY(BOARD, SEGSIM_ET6226);
    fill_ram(0x00);
    send_frames("48 01, 48 70, 68 06");
    assert_string_equal(found(SEGSIM_NEVER_SHOWN)->hint,
                        "send 48 with bit 0 set, and keep that bit when you set the brightness");
    send_frames("48 05");
    assert_string_equal(found(SEGSIM_NEVER_SHOWN)->hint,
                        "the chip is asleep: send 48 with bit 2 clear, and bit 0 set");

    /* A key may show it between two commands. */
    hold_keys(KEY(1, 1));
    run_for(MS(200));
    send_frames("48 00");
    assert_findings("");
}

TEST(a_chip_that_has_lost_its_supply_must_be_turned_on_again)
{
    READY(BOARD, SEGSIM_ET1651);
    fill_ram(0x06);
    light_display();
    segsim_power(sim, false);
    segsim_power(sim, true);
    fill_ram(0x06);
    assert_findings("never-shown");
}

TEST(a_display_may_have_been_on_before_a_recording_or_a_change_of_mode)
{
    POWER_ON(RECORDING, SEGSIM_ET1651, .unknown_history = true);
    send_frames("80, C0 06");
    assert_findings("");
    READY(BOARD, SEGSIM_ET6202);
    send_frames("88, 00, C0 06");
    assert_findings("display-left-off");
}

static void show_ones(segsim_part part)
{
    READY(BOARD, part);
    fill_ram(0x00);
    send_frames(part == SEGSIM_ET1651 ? "C0 06 06" : "C0 06 08");
    light_display();
}

/* Goes dark with the first frames, comes back with the others, and stays for `lit_ps`. */
static uint64_t cycle(int times, const char *off, segsim_ps pause_ps, const char *on,
                      segsim_ps lit_ps)
{
    while (times--) {
        send_frames(off);
        run_for(pause_ps);
        send_frames(on);
        run_for(lit_ps);
    }
    return found(SEGSIM_FLICKER)->count;
}

/* A frame of two bytes, and the pause after it. */
#define FRAME_PS US(200)

TEST(flicker_is_a_digit_that_goes_dark_again_and_again)
{
    show_ones(SEGSIM_ET1651);
    segsim_ps start_ps = now();
    assert_int_equal(cycle(2, "C1 00", MS(10) - FRAME_PS, "C1 06", MS(40) - FRAME_PS), 0);
    cycle(1, "C1 00", MS(10) - FRAME_PS, "C1 06", MS(40) - FRAME_PS);
    cycle(1, "C1 00", MS(20) - FRAME_PS, "C1 06", 0);
    assert_finding(
        SEGSIM_FLICKER, .count = 4, .first_ps = start_ps + US(195), .worst = MS(20),
        .message = "again and again, digit 2 goes dark for up to 20 ms, and comes back as it was");

    show_ones(SEGSIM_ET1651);
    assert_int_equal(cycle(3, "80", MS(10), "8F", MS(50)), 6);
}

TEST(a_gap_too_short_to_see_and_a_blink_are_no_flicker)
{
    static const struct {
        segsim_ps dark_ps, period_ps;
        uint64_t count;
    } cases[] = {
        {MS(5) - 1, MS(200), 0}, {MS(5), MS(200), 3},      {MS(100) - 1, MS(200), 3},
        {MS(100), MS(200), 0},   {MS(10), SEGSIM_S(5), 3}, {MS(10), SEGSIM_S(5) + 1, 0},
    };
    for (size_t n = 0; n < COUNT(cases); n++) {
        show_ones(SEGSIM_ET1651);
        assert_int_equal(cycle(3, "C0 00", cases[n].dark_ps - FRAME_PS, "C0 06",
                               cases[n].period_ps - cases[n].dark_ps - FRAME_PS),
                         cases[n].count);
    }
}

TEST(a_digit_that_comes_back_changed_or_only_dims_does_not_flicker)
{
    show_ones(SEGSIM_ET1651);
    for (int n = 0; n < 5; n++) {
        cycle(1, "C0 00", MS(10), "C0 5B", MS(50));
        cycle(1, "C0 00", MS(10), "C0 06, C0 5B, C0 06", MS(50));
    }
    assert_int_equal(cycle(5, "C1 02", MS(10), "C1 06", MS(50)), 0);
}

TEST(an_animation_is_no_flicker)
{
    /* A dash that moves to and fro. */
    show_ones(SEGSIM_ET1651);
    assert_int_equal(cycle(9, "C0 40 00", MS(30), "C0 00 40", MS(30)), 0);

    /* A bar that fills and empties. */
    show_ones(SEGSIM_ET1651);
    for (int n = 0; n < 9; n++) {
        cycle(1, "C0 00", MS(40), "C0 30", MS(20));
        cycle(1, "C0 36", MS(200), "C0 30", MS(20));
    }
    assert_findings("");
}

TEST(a_digit_flickers_though_the_next_one_changes)
{
    show_ones(SEGSIM_ET1651);
    for (int n = 1; n <= 4; n++)
        cycle(1, "C1 00, C0 00", MS(20), add(new_text(), "C1 %X, C0 06", n), MS(200));
    assert_int_equal(found(SEGSIM_FLICKER)->count, 4);
}

TEST(a_digit_of_two_bytes_may_flicker_a_byte_at_a_time)
{
    show_ones(SEGSIM_ETK6207);
    assert_int_equal(cycle(3, "C0 00, C1 00", MS(10), "C0 06, C1 08", MS(50)), 3);
}

TEST(one_led_may_flicker_and_its_blinks_and_changes_are_no_flicker)
{
    show_ones(SEGSIM_ET1651);
    send_frames("C0 01");
    assert_int_equal(cycle(5, "C0 00", MS(200), "C0 01", MS(50)), 0);
    assert_int_equal(cycle(5, "C0 06", 0, "C0 01", 0), 0);
    assert_int_equal(cycle(3, "C0 00", MS(10), "C0 01", MS(50)), 3);
    assert_string_equal(found(SEGSIM_FLICKER)->hint,
                        "write the new digits over the old ones, without clearing them or turning "
                        "the display off first");

    /* Nor does it flicker once more by coming back from something else. */
    show_ones(SEGSIM_ET1651);
    cycle(3, "C0 00", MS(10), "C0 06", MS(50));
    assert_int_equal(cycle(1, "C0 02", 0, "C0 06", 0), 3);
}

TEST(after_a_long_rest_flickers_are_counted_from_none)
{
    show_ones(SEGSIM_ET1651);
    run_for(MS(10));
    assert_int_equal(cycle(2, "C0 00", MS(10), "C0 06", MS(50)), 0);
    run_for(SEGSIM_S(6));
    assert_int_equal(cycle(2, "C0 00", MS(10), "C0 06", MS(50)), 0);
}

TEST(another_pattern_ends_a_run_of_flickers_if_it_stays_long_enough_to_see)
{
    for (segsim_ps other_ps = MS(5) - 1; other_ps <= MS(5); other_ps++) {
        show_ones(SEGSIM_ET1651);
        cycle(2, "C0 00", MS(10), "C0 06", MS(50));
        cycle(1, "C0 02", other_ps - FRAME_PS, "C0 06", 0);
        assert_int_equal(cycle(1, "C0 00", MS(10), "C0 06", 0), other_ps < MS(5) ? 3 : 0);
    }
}

TEST(the_board_s_first_sixteen_digits_are_watched_and_nothing_past_its_count)
{
    for (int count = 16; count <= 17; count++) {
        segsim_board *board = builtin(SEGSIM_TM1640, "default");
        board->elements[16] = board->elements[0];
        board->element_count = count;
        if (count == 16)
            board->elements[15].shape = SEGSIM_LAMP;
        READY(BOARD, SEGSIM_TM1640, .board = board);
        fill_ram(0x06);
        light_display();
        assert_int_equal(cycle(3, "C0 00", MS(10), "C0 06", MS(50)), 3);
    }
}

TEST(a_display_that_a_key_wakes_again_and_again_does_not_flicker)
{
    READY(BOARD, SEGSIM_ET6226);
    fill_ram(0x06);
    light_display();
    hold_keys(KEY(1, 1));
    for (int n = 0; n < 5; n++) {
        send_frames("48 05");
        run_for(MS(90));
        read_keys(1);
        assert_false(state().asleep);
    }
    assert_int_equal(found(SEGSIM_FLICKER)->count, 0);
}

TEST(a_segment_in_a_grid_s_second_byte_may_be_all_that_was_never_shown)
{
    READY(BOARD, SEGSIM_ET6202);
    send_frames("C0 00 01");
    assert_string_equal(found(SEGSIM_NEVER_SHOWN)->where, "at byte 2 after command C0");
}
