/* The rules about commands and their data. */
#include "expect.h"

TEST(invalid_command)
{
    READY(BOARD, SEGSIM_ET6202);
    send_frames("40, 47, 43");
    assert_finding(SEGSIM_INVALID_COMMAND, .count = 2, .first_ps = AT(170),
                   .where = "at command 47",
                   .message = "data command 47 has invalid read/write bits, and is ignored");
}

TEST(test_mode)
{
    READY(BOARD, SEGSIM_ET1651);
    send_frames("4C, 49");
    assert_finding(SEGSIM_TEST_MODE, .count = 2, .first_ps = AT(80), .where = "at command 4C",
                   .message = "data command 4C puts the chip in test mode");
    assert_findings("test-mode invalid-command");
}

TEST(during_reset)
{
    POWER_ON(BOARD, SEGSIM_ET6226);
    send_frames("48 01");
    run_until(MS(25) - 1);
    send_frames("48 01, 48 00");
    assert_finding(SEGSIM_DURING_RESET, .count = 2, .worst = 0, .limit = MS(25),
                   .where = "at command 48",
                   .message = "a command came 0 ns after power-on and was lost: ET6226 is in reset "
                              "for 25 ms");
    assert_findings("during-reset power-on-wait");
}

TEST(et6226_s_reset_may_last_for_60_ms_though_this_chip_s_is_over)
{
    POWER_ON(BOARD, SEGSIM_ET6226);
    run_until(MS(25));
    send_frames("48 00");
    assert_findings("power-on-wait");
    assert_finding(SEGSIM_POWER_ON_WAIT, .count = 1, .first_ps = MS(25), .worst = MS(25),
                   .limit = MS(60), .where = "at command 48",
                   .message = "a command came 25 ms after power-on, ET6226 should have 60 ms",
                   .hint = "wait 60 ms after power-on before the first command; the chip's reset "
                           "can take that long");

    POWER_ON(BOARD, SEGSIM_ET6226);
    run_until(MS(60));
    send_frames("48 00");
    assert_findings("");
}

TEST(nothing_understood)
{
    READY(BOARD, SEGSIM_ET6226);
    send_frames("16 60, 12 80");
    assert_finding(SEGSIM_NOTHING_UNDERSTOOD, .count = 1, .first_ps = AT(80),
                   .where = "at command 16", .message = "ET6226 got 2 frames, and carried out none",
                   .hint = "with its bits reversed, 16 is the valid command 68: ET6226 takes the "
                           "highest bit first");
    send_frames("68");
    assert_findings("undocumented-command");

    /* 40, C0 and 8F, with their bits reversed. The last is an address, of a sort. */
    READY(BOARD, SEGSIM_ET1651);
    send_frames("02, 03 60, F1");
    assert_findings("nothing-understood undocumented-command");
    send_frames("F1 00");
    assert_findings("undocumented-command");

    READY(BOARD, SEGSIM_ET6202);
    send_frames("41");
    assert_findings("invalid-command nothing-understood");
    send_frames("70");
    assert_findings("invalid-command nothing-understood undocumented-command");
    send_frames("40");
    assert_findings("invalid-command undocumented-command");
}

TEST(a_rule_that_is_waived_is_not_reported)
{
    READY(BOARD, SEGSIM_ET6226, .waived = UINT64_C(1) << SEGSIM_NOTHING_UNDERSTOOD);
    send_frames("16 60");
    assert_findings("undocumented-command");
    assert_true(verdict()->ok);
}

TEST(power_on_wait_counts_from_the_chip_s_own_power_on)
{
    READY(BOARD, SEGSIM_ETK6207);
    segsim_power(sim, false);
    send_frames("40");
    begin_frame();
    segsim_power(sim, true);
    put_byte(0x40);
    end_frame();
    assert_findings("nothing-understood");

    run_until(AT(95) + MS(50));
    send_frames("40");
    assert_finding(SEGSIM_POWER_ON_WAIT, .count = 1, .first_ps = AT(95) + MS(50), .worst = MS(50),
                   .limit = MS(200), .where = "at command 40",
                   .message = "a command came 50 ms after power-on, ETK6207 should have 200 ms",
                   .hint = "wait 200 ms after power-on before the first command");
}

TEST(a_command_dates_from_its_first_clock_if_stb_sat_low_for_over_a_millisecond)
{
    for (segsim_ps over_ps = 0; over_ps < 2; over_ps++) {
        POWER_ON(BOARD, SEGSIM_ET6202);
        run_until(MS(199));
        pace.framing_ps = MS(1) - US(5) + over_ps;
        send_frames("40");
        assert_findings(over_ps ? "" : "power-on-wait");
    }
}

TEST(a_chip_that_is_off_or_of_unknown_age_has_no_wait_to_break)
{
    POWER_ON(BOARD, SEGSIM_ET6226);
    segsim_power(sim, false);
    send_frames("48 01");
    assert_findings("nothing-understood");
    POWER_ON(BOARD, SEGSIM_ET6226, .unknown_history = true);
    send_frames("48 01");
    assert_findings("");
}

TEST(which_commands_are_undocumented)
{
    static const int expected[] = {
        [SEGSIM_ET6202] = 204, [SEGSIM_ET6218R] = 32, [SEGSIM_ET1651] = 208, [SEGSIM_ET6226] = 250};
    EACH_PART (part) {
        READY(RECORDING, part);
        for (int command = 0; command < 256; command++)
            send_frames(add(new_text(), "%X", command));
        assert_int_equal(found(SEGSIM_UNDOCUMENTED_COMMAND)->count, expected[part]);
    }
}

TEST(et6226_s_parameter_has_two_undefined_bits)
{
    READY(BOARD, SEGSIM_ET6226);
    send_frames("48 7C, 48 80, 48 02");
    assert_finding(SEGSIM_UNDOCUMENTED_COMMAND, .count = 2, .first_ps = AT(370),
                   .where = "at byte 1 after command 48",
                   .message = "parameter 80 sets a bit that ET6226 does not define",
                   .hint = "keep bits 7 and 1 clear; the brightest level, 8, is written as 0");
}

TEST(address_range)
{
    READY(BOARD, SEGSIM_ET6202);
    send_frames("CD 00 00 00 00");
    assert_finding(SEGSIM_ADDRESS_RANGE, .count = 3, .first_ps = AT(240), .worst = 0x10,
                   .limit = 0x0D, .where = "at byte 2 after command CD",
                   .message = "data for address 10 was dropped: ET6202's RAM ends at 0D");

    READY(BOARD, SEGSIM_ET1651);
    send_frames("C5, 44, C5 00 00 00, 40 00 00 00 00 00 00 00 00");
    assert_int_equal(found(SEGSIM_ADDRESS_RANGE)->count, 11);
    assert_int_equal(found(SEGSIM_ADDRESS_RANGE)->worst, 5);
}

TEST(read_overrun)
{
    READY(BOARD, SEGSIM_ET6202);
    read_keys(7);
    assert_finding(SEGSIM_READ_OVERRUN, .count = 2, .first_ps = AT(560), .worst = 7, .limit = 5,
                   .where = "at byte 6 after command 42",
                   .message = "7 key bytes were read, ET6202 has 5");
    READY(BOARD, SEGSIM_ET1651);
    read_keys(2);
    assert_findings("read-overrun");
}

TEST(unexpected_data)
{
    READY(BOARD, SEGSIM_ET6226);
    send_frames("68 00 00 00");
    assert_finding(SEGSIM_UNEXPECTED_DATA, .count = 2, .first_ps = AT(260),
                   .where = "at byte 2 after command 68",
                   .message = "a byte too many followed command 68, and was ignored");
}

TEST(a_byte_that_replaces_another_of_its_frame_is_unexpected)
{
    READY(BOARD, SEGSIM_ET6202);
    send_frames("44, C0 00 00, C0 06");
    assert_int_equal(found(SEGSIM_UNEXPECTED_DATA)->count, 0);
    send_frames("C0 06 8F");
    assert_finding(
        SEGSIM_UNEXPECTED_DATA, .count = 1, .first_ps = AT(750),
        .where = "at byte 2 after command C0",
        .message = "the address is fixed, so a second byte after command C0 replaced the first",
        .hint = "send 40 for the address to count up, or give each byte a frame of its own");
}

TEST(data_may_follow_a_write_command_but_an_address_is_unexpected)
{
    READY(BOARD, SEGSIM_ET1651);
    send_frames("40 BF C0, C0 C0, 40 C4, 41 C0");
    assert_int_equal(found(SEGSIM_UNEXPECTED_DATA)->count, 0);
    send_frames("40 C3");
    assert_string_equal(
        found(SEGSIM_UNEXPECTED_DATA)->message,
        "address command C3 came in the frame of a write command, and is not one there");
    assert_string_equal(found(SEGSIM_UNEXPECTED_DATA)->hint,
                        "send a STOP and a START between the two commands");
    READY(BOARD, SEGSIM_ET6202);
    send_frames("40 C0");
    assert_string_equal(found(SEGSIM_UNEXPECTED_DATA)->hint, "raise STB between the two commands");
}

TEST(write_in_read_mode)
{
    READY(BOARD, SEGSIM_ET6202);
    send_frames("42, C0 06 5B");
    assert_finding(SEGSIM_WRITE_IN_READ_MODE, .count = 2, .first_ps = AT(250),
                   .where = "at byte 1 after command C0",
                   .message = "display data came while the chip was set to read keys, and was "
                              "dropped");
}

TEST(keys_not_scanning)
{
    READY(BOARD, SEGSIM_ETK6207);
    read_keys(3);
    send_frames("80");
    read_keys(3);
    assert_finding(SEGSIM_KEYS_NOT_SCANNING, .count = 1, .first_ps = AT(80),
                   .where = "at command 42",
                   .message = "keys were read while the key scan was stopped");
    READY(BOARD, SEGSIM_ET6226);
    read_keys(1);
    assert_findings("keys-not-scanning");
}

TEST(a_host_reports_what_only_it_can_see)
{
    READY(BOARD, SEGSIM_ET1651);
    segsim_report(sim, SEGSIM_NO_ACK, "not the host's to say");
    begin_frame();
    put_bits(0x40, 0, 8);
    play("c0dz 5us");
    segsim_report(sim, SEGSIM_STUCK, "waits for 100% of an ACK");
    segsim_report(sim, SEGSIM_STUCK, "and again");
    assert_finding(SEGSIM_STUCK, .count = 2, .first_ps = AT(90),
                   .where = "in the ACK of command 40", .message = "waits for 100% of an ACK");
    assert_findings("stuck");

    READY(BOARD, SEGSIM_ET1651);
    segsim_report(sim, SEGSIM_CRASH, "a bad pointer");
    begin_frame();
    put_byte(0x40);
    assert_finding(SEGSIM_CRASH, .count = 1, .first_ps = AT(0), .message = "a bad pointer");
    assert_findings("crash");
}

TEST(every_rule_can_be_waived_at_once)
{
    READY(BOARD, SEGSIM_ET6202, .waived = UINT64_MAX);
    pace.high_ps = NS(300);
    send_frames("48");
    assert_findings("");
}
