/* Where one fault brings several findings, the cause leads. */
#include "expect.h"

/* Each finding in its order, with its cause: "partial-byte test-mode<partial-byte". */
static const char *chain(void)
{
    const segsim_result *result = verdict();
    char *text = new_text();
    for (int n = 0; n < result->finding_count; n++) {
        const segsim_finding *finding = &result->findings[n];
        add(text, n ? " %s" : "%s", segsim_rule_about(finding->rule)->name);
        if (finding->cause != SEGSIM_RULE_COUNT)
            add(text, "<%s", segsim_rule_about(finding->cause)->name);
    }
    return text;
}

static void send_with_extra_clock(uint8_t command)
{
    begin_frame();
    put_byte(command);
    put_bit(false);
    end_frame();
}

TEST(a_wrong_command_follows_from_a_stray_clock_in_its_frame_though_it_is_seen_sooner)
{
    READY(BOARD, SEGSIM_ET6202);
    send_with_extra_clock(0x48);
    assert_string_equal(chain(), "partial-byte test-mode<partial-byte");

    READY(BOARD, SEGSIM_ET6202);
    send_frames("48, 40");
    send_with_extra_clock(0x40);
    assert_string_equal(chain(), "test-mode partial-byte");

    for (int between = 0; between < 2; between++) {
        READY(BOARD, SEGSIM_ET6202);
        send_with_extra_clock(0x40);
        send_frames(between ? "40, 48" : "48");
        assert_string_equal(chain(), between ? "partial-byte test-mode"
                                             : "partial-byte test-mode<partial-byte");
    }
}

TEST(a_stray_clock_follows_from_a_glitch_but_not_from_a_clock_that_is_fast_throughout)
{
    READY(BOARD, SEGSIM_ET6202);
    segsim_glitch(sim, 8, NS(20));
    send_frames("40");
    assert_string_equal(chain(), "clk-pulse-width partial-byte<clk-pulse-width");

    READY(BOARD, SEGSIM_ET6202);
    pace.low_ps = pace.setup_ps = NS(300);
    send_with_extra_clock(0x40);
    assert_string_equal(chain(), "clk-pulse-width partial-byte");
}

TEST(what_a_slow_line_loses_follows_from_it)
{
    READY(BOARD, SEGSIM_ET6202);
    begin_frame();
    put_bits(0x40, 0, 3);
    play("c0 5us cz 100ns c0");
    put_bits(0x40, 4, 4);
    end_frame();
    segsim_report(sim, SEGSIM_STUCK, "waits");
    assert_string_equal(chain(), "slow-edge partial-byte<slow-edge stuck<slow-edge");
    assert_string_equal(add(new_text(), "%s", found(SEGSIM_STUCK)->hint),
                        found(SEGSIM_SLOW_EDGE)->hint);
}

TEST(a_short_pulse_follows_from_a_slow_line_only_if_it_comes_after_it)
{
    static const char *const orders[] = {"c0 5us c1 100ns c0 5us cz 100ns c0 5us",
                                         "c0 5us cz 100ns c0 5us c1 100ns c0 5us"};
    for (int is_after = 0; is_after < 2; is_after++) {
        READY(BOARD, SEGSIM_ET6202);
        begin_frame();
        put_bits(0x40, 0, 3);
        play(orders[is_after]);
        put_bits(0x40, 4, 4);
        end_frame();
        assert_string_equal(chain(), is_after ? "slow-edge clk-pulse-width<slow-edge"
                                              : "clk-pulse-width slow-edge");
    }
}

TEST(a_dark_display_follows_from_a_command_that_was_lost_in_reset)
{
    POWER_ON(BOARD, SEGSIM_ET6226);
    light_display();
    assert_string_equal(chain(), "during-reset nothing-understood<during-reset");
    run_until(MS(100));
    fill_ram(0x06);
    assert_string_equal(chain(), "during-reset never-shown<during-reset");
}

TEST(a_fault_is_not_the_cause_of_what_came_before_it)
{
    for (int first = 0; first < 2; first++) {
        READY(BOARD, SEGSIM_ET1651);
        if (first)
            send_with_extra_clock(0x40);
        light_display();
        send_with_extra_clock(0x40);
        assert_string_equal(chain(), first ? "partial-byte uninitialised-ram<partial-byte"
                                           : "partial-byte uninitialised-ram");
    }
}

TEST(firmware_on_the_wrong_pins_is_the_cause_of_its_broken_bytes)
{
    READY(BOARD, SEGSIM_ET6202);
    begin_frame();
    put_bits(0x00, 0, 3);
    end_frame();
    segsim_report(sim, SEGSIM_STUCK, "never sent a frame");
    assert_string_equal(chain(), "stuck partial-byte<stuck");
    send_frames("40");
    assert_string_equal(chain(), "partial-byte stuck");
}

TEST(errors_stay_before_a_warning_that_is_their_cause)
{
    READY(BOARD, SEGSIM_ET6226);
    send_frames("12 80");
    assert_string_equal(chain(), "nothing-understood<undocumented-command undocumented-command");
}

/* The name of a finding's cause, "none", or "not found". */
static const char *cause_of(segsim_rule rule)
{
    const segsim_finding *finding = found(rule);
    if (!finding->count)
        return "not found";
    return finding->cause == SEGSIM_RULE_COUNT ? "none" : segsim_rule_about(finding->cause)->name;
}

/* A whole command, with a further clock pulse in it that is too short to rise. */
static void send_with_lost_pulse(uint8_t command)
{
    begin_frame();
    put_bits(command, 0, 3);
    play("c0 5us cz 100ns c0");
    put_bits(command, 3, 5);
    if (has_ack())
        get_bit();
    end_frame();
}

TEST(a_wrong_command_in_the_next_frame_follows_from_a_slow_line)
{
    static const struct {
        const char *frames;
        segsim_rule rule;
        uint8_t first;
    } cases[] = {
        {"41", SEGSIM_INVALID_COMMAND, 0x40},       {"3C", SEGSIM_UNDOCUMENTED_COMMAND, 0x40},
        {"80 00", SEGSIM_UNEXPECTED_DATA, 0x40},    {"CE 00", SEGSIM_ADDRESS_RANGE, 0x40},
        {"C0 00", SEGSIM_WRITE_IN_READ_MODE, 0x42}, {"42 FF", SEGSIM_BUS_CONTENTION, 0x40},
        {"8F", SEGSIM_UNINITIALISED_RAM, 0x40},
    };
    for (size_t n = 0; n < COUNT(cases); n++) {
        READY(BOARD, SEGSIM_ET6202);
        send_with_lost_pulse(cases[n].first);
        send_frames(cases[n].frames);
        assert_string_equal(cause_of(cases[n].rule), "slow-edge");
    }
}

TEST(a_short_time_or_a_missing_stop_follows_from_a_slow_line)
{
    READY(BOARD, SEGSIM_ET6202);
    send_with_lost_pulse(0x40);
    pace = (struct pace){NS(300), US(5), NS(50), US(5)};
    begin_frame();
    put_byte(0x40);
    assert_string_equal(cause_of(SEGSIM_CLK_PULSE_WIDTH), "slow-edge");
    assert_string_equal(cause_of(SEGSIM_DATA_SETUP), "slow-edge");
    assert_string_equal(cause_of(SEGSIM_MISSING_STOP), "slow-edge");
}

TEST(a_short_pulse_follows_from_a_line_that_is_too_slow_at_the_same_edge)
{
    READY(BOARD, SEGSIM_ET6202);
    begin_frame();
    put_bits(0x40, 0, 6);
    play("c0 dz 100ns c1 5us");
    put_bits(0x40, 7, 1);
    end_frame();
    assert_int_equal(found(SEGSIM_SLOW_EDGE)->first_ps, AT(65) + NS(100));
    assert_int_equal(found(SEGSIM_CLK_PULSE_WIDTH)->first_ps, AT(65) + NS(100));
    assert_string_equal(cause_of(SEGSIM_CLK_PULSE_WIDTH), "slow-edge");
}

TEST(unwritten_ram_on_show_follows_from_data_that_was_lost_in_reset)
{
    POWER_ON(BOARD, SEGSIM_ET6226);
    fill_ram(0x00);
    run_until(MS(100));
    light_display();
    assert_string_equal(cause_of(SEGSIM_UNINITIALISED_RAM), "during-reset");
}

TEST(a_fight_for_dio_and_a_dark_display_follow_from_a_stray_clock)
{
    READY(BOARD, SEGSIM_ET6202);
    send_with_extra_clock(0x40);
    send_frames("42 FF, 40, C0 06");
    assert_string_equal(cause_of(SEGSIM_BUS_CONTENTION), "partial-byte");
    assert_string_equal(cause_of(SEGSIM_NEVER_SHOWN), "partial-byte");
}

TEST(data_past_the_ram_follows_from_a_command_that_was_taken_for_data)
{
    READY(BOARD, SEGSIM_ET1651);
    send_frames("40 C0 00 00 00 00");
    assert_string_equal(cause_of(SEGSIM_ADDRESS_RANGE), "unexpected-data");
}

TEST(short_pulses_explain_a_stray_clock_if_they_are_at_most_twice_as_many)
{
    for (int pulses = 2; pulses <= 3; pulses++) {
        READY(BOARD, SEGSIM_ET6202);
        for (int frame = 0; frame < 2; frame++) {
            begin_frame();
            for (int clock = 0; clock < 7; clock++) {
                pace.high_ps = clock < pulses ? NS(300) : US(5);
                put_bit(false);
            }
            end_frame();
        }
        assert_string_equal(cause_of(SEGSIM_PARTIAL_BYTE),
                            pulses == 2 ? "clk-pulse-width" : "none");
    }
}

TEST(a_stray_clock_follows_from_a_collision_in_its_frame)
{
    READY(BOARD, SEGSIM_ET6202);
    begin_frame();
    put_byte(0x40);
    assert_int_equal(segsim_broken_rules(sim), 0);
    segsim_report(sim, SEGSIM_BUS_COLLISION, "an interrupt came");
    assert_int_equal(segsim_broken_rules(sim), UINT64_C(1) << SEGSIM_BUS_COLLISION);
    put_bit(false);
    end_frame();
    assert_string_equal(chain(), "bus-collision partial-byte<bus-collision");
    assert_string_equal(found(SEGSIM_BUS_COLLISION)->message, "an interrupt came");
}

TEST(a_wrong_command_or_a_fight_for_dio_follows_from_a_collision)
{
    READY(BOARD, SEGSIM_ET6202);
    segsim_report(sim, SEGSIM_BUS_COLLISION, "an interrupt came");
    send_frames("48");
    assert_string_equal(cause_of(SEGSIM_TEST_MODE), "bus-collision");

    READY(BOARD, SEGSIM_ET6202);
    segsim_report(sim, SEGSIM_BUS_COLLISION, "an interrupt came");
    send_frames("42 FF");
    assert_string_equal(cause_of(SEGSIM_BUS_CONTENTION), "bus-collision");
}

TEST(firmware_that_sends_no_frame_is_stuck_because_of_its_missing_setup)
{
    for (int sends = 0; sends < 2; sends++) {
        READY(BOARD, SEGSIM_ET6202);
        segsim_report(sim, SEGSIM_MISSING_SETUP, "no clock");
        if (sends)
            send_frames("40");
        segsim_report(sim, SEGSIM_STUCK, "no frame");
        assert_string_equal(cause_of(SEGSIM_STUCK), sends ? "none" : "missing-setup");
        assert_string_equal(found(SEGSIM_MISSING_SETUP)->message, "no clock");
        assert_string_equal(found(SEGSIM_STUCK)->message, "no frame");
    }
}
