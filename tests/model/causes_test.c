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
