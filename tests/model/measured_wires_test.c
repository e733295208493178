/* What an oscilloscope adds to a recording: each line's levels and rise times. */
#include <math.h>
#include <string.h>

#include "expect.h"

static void assert_thresholds(segsim_config config, const char *volts)
{
    segsim_thresholds got = segsim_input_thresholds(&config);
    assert_string_equal(add(new_text(), "%g %g %g %g", got.low_volts, got.switching_volts,
                            got.high_volts, got.supply_volts),
                        volts);
}

TEST(thresholds_follow_the_chip_its_supply_and_the_reading)
{
    assert_thresholds((segsim_config){.chip = SEGSIM_ET1651}, "1 2.25 3.5 5");
    assert_thresholds((segsim_config){.chip = SEGSIM_ET6202, .vdd_volts = 3}, "0.9 1.65 2.4 3");
    assert_thresholds(
        (segsim_config){.chip = SEGSIM_ET6226, .readings = 1U << SEGSIM_WORST_THRESHOLD},
        "0.8 2 2 5");
    assert_thresholds((segsim_config){.chip = SEGSIM_NO_PART}, "0 0 0 0");
}

static void begin_recording(void)
{
    READY(RECORDING, SEGSIM_ET1651);
    send_frames("40");
}

TEST(levels_at_the_datasheets_limits_pass)
{
    begin_recording();
    segsim_replay_level(sim, SEGSIM_CLK, AT(5), 3.5);
    segsim_replay_level(sim, SEGSIM_DIO, AT(5), 5.5);
    segsim_replay_low_level(sim, SEGSIM_DIO, AT(5), 1);
    assert_findings("");
}

TEST(a_measured_high_level_is_held_to_both_limits)
{
    begin_recording();
    segsim_replay_level(sim, SEGSIM_DIO, AT(5), 3.499);
    segsim_replay_level(sim, SEGSIM_CLK, AT(7), 25);
    assert_finding(SEGSIM_LOGIC_LEVEL, .count = 1, .first_ps = AT(5), .worst = 3499, .limit = 3500,
                   .message = "DIO's high level is 3.499 V, ET1651 needs 3.5 V at a 5 V supply");
    assert_finding(
        SEGSIM_OVER_VOLTAGE, .count = 1, .first_ps = AT(7), .worst = 25000, .limit = 5500,
        .message = "CLK's high level is 25 V, ET1651 stands at most 5.5 V at a 5 V supply");
}

TEST(a_level_that_no_host_has_points_at_the_probe)
{
    begin_recording();
    segsim_replay_level(sim, SEGSIM_CLK, AT(7), 25.001);
    assert_string_equal(
        found(SEGSIM_OVER_VOLTAGE)->hint,
        "check that the oscilloscope is set for the probe's attenuation, 1X or 10X");
}

TEST(a_measured_low_level_is_held_to_v_il)
{
    begin_recording();
    segsim_replay_low_level(sim, SEGSIM_DIO, AT(5), 1.001);
    assert_finding(SEGSIM_LOGIC_LEVEL, .count = 1, .first_ps = AT(5), .worst = 1001, .limit = 1000,
                   .message =
                       "DIO's low level is 1.001 V, ET1651 needs at most 1 V at a 5 V supply",
                   .hint = "check the ground, of the probe too, and use a weaker pull-up or less "
                           "series resistance");
}

TEST(what_is_no_measurement_of_a_bus_line_is_ignored)
{
    begin_recording();
    segsim_replay_level(sim, SEGSIM_STB, AT(5), 9);
    segsim_replay_low_level(sim, SEGSIM_STB, AT(5), 2);
    segsim_replay_level(sim, SEGSIM_CLK, AT(5), 1e9);
    segsim_replay_level(sim, SEGSIM_CLK, AT(5), NAN);
    assert_findings("");
}

TEST(a_rise_of_no_bus_line_changes_nothing)
{
    static unsigned char before[sizeof *sim];
    begin_recording();
    memcpy(before, sim, sizeof before);
    segsim_replay_rise(sim, (segsim_pin)SEGSIM_BUS_PINS, AT(5), US(1), US(1));
    assert_memory_equal(sim, before, sizeof before);
}

/* Command 40, whose first clock rises at AT(10) and is high for `high_ps`. */
static void send_with_rise(segsim_ps time_ps, segsim_ps lead_ps, segsim_ps lag_ps,
                           segsim_ps high_ps)
{
    READY(RECORDING, SEGSIM_ET1651);
    begin_frame();
    play("c0 5us");
    segsim_replay_rise(sim, SEGSIM_CLK, time_ps, lead_ps, lag_ps);
    play("c1");
    run_for(high_ps);
    put_bits(0x40, 1, 7);
    put_bit(false); /* the ACK */
    end_frame();
}

TEST(a_measured_rise_must_leave_a_whole_pulse_above_v_ih)
{
    send_with_rise(AT(10), US(1), NS(4600), US(5));
    assert_findings("");

    send_with_rise(AT(10), US(1), NS(4600) + 1, US(5));
    assert_findings("marginal-edge");

    send_with_rise(AT(10), US(1), US(6), US(5));
    assert_int_equal(found(SEGSIM_MARGINAL_EDGE)->worst, US(6) - NS(400));
    assert_int_equal(found(SEGSIM_MARGINAL_EDGE)->limit, US(7));
}

TEST(a_negative_time_in_a_measured_rise_is_taken_as_zero)
{
    send_with_rise(-1, US(1), AT(16), US(5));
    assert_int_equal(found(SEGSIM_MARGINAL_EDGE)->limit, AT(16));

    send_with_rise(AT(10), -1, US(6), US(5));
    assert_int_equal(found(SEGSIM_MARGINAL_EDGE)->limit, US(6));

    send_with_rise(AT(10), US(1), -1, NS(400));
    assert_findings("");
}

TEST(a_measured_rise_lags_by_an_hour_at_most)
{
    send_with_rise(AT(10), 0, INT64_MAX, US(5));
    assert_int_equal(found(SEGSIM_MARGINAL_EDGE)->limit, SEGSIM_S(3600));
}
