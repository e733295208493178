/* The rules that need to know who drives the wires. */
#include <string.h>

#include "expect.h"

/* Sends a byte as an open-drain driver does, with this step between changes, and no ACK. */
static void put_open_drain(uint8_t byte, segsim_ps step_ps)
{
    for (int bit = 0; bit < 8; bit++) {
        play("c0");
        run_for(step_ps);
        play(byte >> bit & 1 ? "dz" : "d0");
        run_for(step_ps);
        play("cz");
        run_for(step_ps);
    }
}

static void send_open_drain(uint8_t byte, segsim_ps step_ps)
{
    static const char *const ending[] = {"c0dz", "cz", "c0", "d0", "cz", "dz"};
    play("d0");
    run_for(step_ps);
    put_open_drain(byte, step_ps);
    for (size_t n = 0; n < COUNT(ending); n++) {
        play(ending[n]);
        run_for(step_ps);
    }
}

TEST(ten_nanofarads_lose_the_clock_and_long_steps_cure_it)
{
    READY(BOARD, SEGSIM_ET1651, .capacitance_pf = 10e3);
    send_open_drain(0x8F, US(5));
    assert_false(state().display_on);
    assert_finding(SEGSIM_SLOW_EDGE, .count = 8, .first_ps = AT(20), .worst = US(5),
                   .limit = NS(59784), .where = "in bit 0 of a frame's first byte",
                   .message = "a CLK pulse was lost: the line had 5 us to rise, and takes 59.784 "
                              "us to reach 2.25 V",
                   .hint = "wait at least 54.784 us more after releasing a line, or use a "
                           "stronger pull-up or less capacitance than 10000 pF");

    READY(BOARD, SEGSIM_ET1651, .capacitance_pf = 10e3);
    send_open_drain(0x8F, US(100));
    assert_true(state().display_on);
    assert_findings("marginal-edge uninitialised-ram");

    READY(BOARD, SEGSIM_ET1651, .capacitance_pf = 10e3);
    send_open_drain(0x8F, US(125));
    assert_true(state().display_on);
    assert_findings("uninitialised-ram");
}

TEST(a_line_that_never_gets_high_is_slow_though_the_chip_sees_no_edge)
{
    READY(BOARD, SEGSIM_ET1651, .capacitance_pf = 10e3);
    play("c0d0 1us czdz 1us");
    send_open_drain(0x8F, US(1));
    assert_findings("slow-edge");
    assert_non_null(strstr(found(SEGSIM_SLOW_EDGE)->message, "a START was lost"));
}

TEST(the_last_stop_is_given_time_to_rise)
{
    READY(BOARD, SEGSIM_ET1651);
    begin_frame();
    put_byte(0x40);
    put_bit(false);
    play("dz");
    assert_findings("");
    assert_non_null(segsim_open_frame(sim));
}

/* The slow edge's message up to its colon, and its count: "a STOP was lost x1". */
static const char *loss(void)
{
    const segsim_finding *finding = found(SEGSIM_SLOW_EDGE);
    char *words = new_text();
    for (const char *c = finding->message; *c && *c != ':'; c++)
        add(words, "%c", *c);
    return finding->count ? add(words, " x%d", (int)finding->count) : words;
}

/* The loss after one whole command and then this waveform. A line takes 598 ns to rise. */
static const char *loss_after(segsim_part part, uint8_t command, const char *waveform)
{
    READY(BOARD, part);
    begin_frame();
    put_byte(command);
    play(waveform);
    return loss();
}

#define TWO_CLOCKS " 5us c0 5us c1 5us c0 5us c1 5us"

TEST(a_bit_that_is_still_rising_as_the_chip_samples_it)
{
    READY(BOARD, SEGSIM_ET6202);
    begin_frame();
    put_bits(0x00, 0, 1);
    segsim_set_site(sim, 5);
    play("c0 cz dz 400ns c1 5us");
    assert_finding(SEGSIM_SLOW_EDGE, .count = 1, .first_ps = AT(15) + NS(400), .site = 5,
                   .worst = NS(400), .limit = NS(598), .where = "in bit 1 of a frame's first byte",
                   .message = "a bit was sampled too soon: the line had 400 ns to rise, and takes "
                              "598 ns to reach 2.25 V",
                   .hint = "wait at least 198 ns more after releasing a line, or use a stronger "
                           "pull-up or less capacitance than 100 pF");

    assert_string_equal(loss_after(SEGSIM_ET1651, 0xC0, "c0d0 5us dz 400ns c1"),
                        "a bit was sampled too soon x1");
    assert_string_equal(loss_after(SEGSIM_ET1651, 0xC0, "c0d0 5us c1dz"),
                        "a bit was sampled too soon x1");
    assert_string_equal(loss_after(SEGSIM_ET6202, 0xC0, "c0d0 5us cz 100ns dz 5us"),
                        "a bit was sampled too soon x1");
}

TEST(a_lost_clock_pulse)
{
    assert_string_equal(loss_after(SEGSIM_ET6202, 0xC0, "c0 5us cz 597ns c0"),
                        "a CLK pulse was lost x1");
    assert_string_equal(loss_after(SEGSIM_ET6202, 0xC0, "c0 5us cz 598ns c0"), "");
    assert_string_equal(loss_after(SEGSIM_ET6202, 0xC0, "c0 5us cz 500ns c1"), "");
    assert_string_equal(loss_after(SEGSIM_ET6202, 0xC0, "s1 c0 cz c0 cz c0 cz c0 cz c0"), "");
}

TEST(a_lost_stb_pulse_joins_two_frames)
{
    assert_string_equal(loss_after(SEGSIM_ET6202, 0xC0, "sz 500ns"), "");
    send_frames("80");
    assert_string_equal(loss(), "an STB pulse was lost x1");
    assert_string_equal(ram(), "80");

    /* Before any clock it loses nothing. */
    READY(BOARD, SEGSIM_ET6202);
    play("s0 5us sz 500ns");
    send_frames("80");
    assert_findings("");
}

TEST(a_stop_is_lost_if_dio_does_not_rise_in_time)
{
    const char *const lost = "a STOP was lost x1";
    assert_string_equal(loss_after(SEGSIM_ET1651, 0x40, "c0d0 5us c1 5us dz 597ns d0"), lost);
    assert_string_equal(loss_after(SEGSIM_ET1651, 0x40, "c0d0 5us c1 5us dz 597ns c0"), lost);
    assert_string_equal(loss_after(SEGSIM_ET1651, 0x40, "c0d0 5us c1 5us dz 598ns c0"), "");
}

TEST(a_stop_is_lost_if_dio_rises_before_clk)
{
    assert_string_equal(loss_after(SEGSIM_ET1651, 0x40, "c0d0 5us cz 100ns d1 5us"),
                        "a STOP was lost x1");
    assert_string_equal(loss_after(SEGSIM_ET1651, 0x40, "c0d0 5us cz 200ns dz 5us"), "");
    assert_findings("");

    /* These are data bits. */
    assert_string_equal(loss_after(SEGSIM_ET1651, 0x40, "c0d0 5us czd1 5us"), "");
    assert_string_equal(loss_after(SEGSIM_ET1651, 0x40, "c0d1 5us cz 100ns d0" TWO_CLOCKS), "");
    assert_string_equal(
        loss_after(SEGSIM_ET1651, 0x40, "c0d0" TWO_CLOCKS " c0 5us cz 100ns d1 5us"), "");
    assert_string_equal(loss_after(SEGSIM_ET6202, 0x40, "c0d0 5us cz 100ns d1 5us"), "");
}

TEST(a_lost_start_counts_once_clocks_show_that_a_frame_was_meant)
{
    const char *const lost = "a START was lost x1";
    READY(BOARD, SEGSIM_ET1651);
    play("c0 d0 c1 5us dz 597ns d0 5us c0 5us c1 5us");
    assert_string_equal(loss(), "");
    play("c0 5us c1" TWO_CLOCKS);
    assert_string_equal(loss(), lost);
    assert_int_equal(found(SEGSIM_SLOW_EDGE)->first_ps, AT(5) + NS(597));

    READY(BOARD, SEGSIM_ET1651);
    play("c0 5us cz 100ns d0" TWO_CLOCKS);
    assert_string_equal(loss(), lost);

    /* Clocks that are lost themselves show it too. */
    READY(BOARD, SEGSIM_ET1651);
    play("c0 5us cz 100ns d0 c0 cz c0 cz c0");
    assert_string_equal(loss(), "a START was lost x2");
}

TEST(slow_lines_while_pins_are_set_up_do_no_harm)
{
    READY(BOARD, SEGSIM_ET1651);
    play("c0 d0 c1 dz d0 d1 5us");
    send_frames("40");
    play("c0 d0 cz 100ns d1" TWO_CLOCKS);
    assert_findings("");

    READY(BOARD, SEGSIM_ET6202);
    play("d0 dz d0" TWO_CLOCKS);
    assert_findings("");
}

TEST(runts_on_dio_while_it_changes_hands_are_normal)
{
    assert_string_equal(loss_after(SEGSIM_ET1651, 0x40, "c0 500ns d0 5us c1 5us d1"), "");
    assert_findings("");
    assert_string_equal(loss_after(SEGSIM_ET1651, 0xC0, "c0d0 5us c1 5us c0 dz 100ns d0"), "");
}

TEST(releasing_dio_just_before_clk_falls_works_because_the_line_is_slow)
{
    READY(BOARD, SEGSIM_ET1651);
    begin_frame();
    put_bits(0x40, 0, 8);
    play("dz 500ns");
    assert_false(get_bit());
    end_frame();
    assert_findings("");

    /* In the same instant as CLK it is no STOP, even where one could come. */
    assert_string_equal(loss_after(SEGSIM_ET1651, 0xC0, "c0d0 5us c1 5us dz c0"), "");
    assert_string_equal(loss_after(SEGSIM_ET1651, 0xC0, "c0d0 5us c1dz 500ns c0"),
                        "a bit was sampled too soon x1");
    assert_string_equal(loss_after(SEGSIM_ET6202, 0xC0, "c0d0 5us c1 5us dz 500ns c0"), "");
}

TEST(no_stop_is_due_in_a_first_byte_or_in_the_key_byte)
{
    READY(BOARD, SEGSIM_ET1651);
    play("d0 5us c0 5us c1 5us dz 500ns c0" TWO_CLOCKS);
    assert_string_equal(loss(), "");
    assert_string_equal(loss_after(SEGSIM_ET1651, 0x42, "c0d0 5us c1 5us dz 500ns c0"), "");

    READY(BOARD, SEGSIM_ET1651);
    begin_frame();
    put_byte(0x42);
    get_byte();
    play("c0d0 5us c1 5us dz 500ns c0");
    assert_string_equal(loss(), "a STOP was lost x1");
}

TEST(a_pull_up_to_too_low_a_supply_never_gives_a_high)
{
    READY(BOARD, SEGSIM_ET1651, .vdd_volts = 3, .host_volts = 6);
    play("d0 5us");
    put_open_drain(0x42, US(5));
    play("c0dz 5us cz 5us c0 5us ? cz");
    assert_finding(SEGSIM_SLOW_EDGE, .count = 1, .first_ps = AT(140),
                   .where = "in bit 0 of byte 1 after command 42",
                   .message = "the host cannot read a 1: the line's pull-up never brings it to 3 V",
                   .hint = "pull the line up to the host's supply");

    READY(BOARD, SEGSIM_ET1651, .pullup_ohms = SEGSIM_NO_PULLUP, .host_volts = 1.8);
    play("c1d1 d0" TWO_CLOCKS " c0 cu 5us c0");
    assert_string_equal(found(SEGSIM_SLOW_EDGE)->message,
                        "a CLK pulse was lost: the line's pull-up never brings it to 2.25 V");
    assert_string_equal(found(SEGSIM_SLOW_EDGE)->hint, "pull the line up to the chip's supply");
}

TEST(the_chip_samples_a_floating_line)
{
    READY(BOARD, SEGSIM_ET6202, .pullup_ohms = SEGSIM_NO_PULLUP);
    begin_frame();
    put_byte(0xC0);
    play("c0dz 5us c1 5us");
    assert_finding(SEGSIM_FLOATING_LINE, .count = 1, .first_ps = AT(90),
                   .where = "in bit 0 of byte 1 after command C0",
                   .message = "the chip sampled DIO while nothing drove or pulled it");
    play("c0du 5us c1 5us");
    assert_int_equal(found(SEGSIM_FLOATING_LINE)->count, 1);

    READY(BOARD, SEGSIM_ET6202, .pullup_ohms = SEGSIM_NO_PULLUP);
    put_byte(0x40);
    assert_string_equal(found(SEGSIM_FLOATING_LINE)->message,
                        "the chip sampled STB while nothing drove or pulled it");

    READY(BOARD, SEGSIM_ET1651, .pullup_ohms = SEGSIM_NO_PULLUP);
    send_open_drain(0x40, US(5));
    assert_string_equal(found(SEGSIM_FLOATING_LINE)->message,
                        "the chip sampled CLK while nothing drove or pulled it");
}

TEST(a_push_pull_driver_needs_no_pull_up_to_write)
{
    EACH_PART (part) {
        READY(BOARD, part, .pullup_ohms = SEGSIM_NO_PULLUP);
        play("c1d1s1");
        fill_ram(0x00);
        assert_findings("");
    }
}

TEST(the_host_samples_a_floating_line)
{
    READY(BOARD, SEGSIM_ET1651, .pullup_ohms = SEGSIM_NO_PULLUP);
    assert_string_equal(read_keys(1), "00");
    assert_finding(SEGSIM_FLOATING_LINE, .count = 8, .first_ps = AT(100),
                   .where = "in bit 0 of byte 1 after command 42",
                   .message = "the host read DIO with nothing to pull it high");
}

TEST(key_bits_need_a_pull_up_even_if_all_are_0)
{
    READY(BOARD, SEGSIM_ET6202, .pullup_ohms = SEGSIM_NO_PULLUP);
    assert_string_equal(read_keys(1), "00");
    assert_finding(SEGSIM_FLOATING_LINE, .count = 8, .first_ps = AT(90),
                   .where = "in bit 0 of byte 1 after command 42",
                   .message = "the host read DIO with nothing to pull it high");
}

TEST(a_read_before_the_first_fall_of_clk_gets_no_key_bit)
{
    READY(BOARD, SEGSIM_ET6202);
    begin_frame();
    put_byte(0x42);
    assert_true(play("dz 2us ? c0 5us c1 5us s1"));
    assert_finding(SEGSIM_EARLY_SAMPLE, .count = 1, .first_ps = AT(87), .limit = NS(1217),
                   .where = "in bit 7 of command 42",
                   .message = "DIO read before the fall of CLK that brings the first key bit",
                   .hint = "lower CLK first, and read 1.217 us or more after that");
}

/* The early samples after a read command and this waveform. No key is pressed. */
static uint64_t early_samples(segsim_part part, const char *waveform)
{
    loss_after(part, part == SEGSIM_ET6226 ? 0x4F : 0x42, waveform);
    return found(SEGSIM_EARLY_SAMPLE)->count;
}

TEST(a_host_that_never_lets_go_reads_its_own_level)
{
    READY(BOARD, SEGSIM_ET6202);
    begin_frame();
    put_byte(0x42);
    play("c0 5us");
    assert_false(segsim_read(sim, SEGSIM_DIO));
    play("c1 5us c0 5us");
    assert_string_equal(found(SEGSIM_EARLY_SAMPLE)->message,
                        "the host read a key bit while it still drove DIO, and so read its own "
                        "level");

    /* It may look again once it has. */
    segsim_read(sim, SEGSIM_DIO);
    play("dz 5us");
    segsim_read(sim, SEGSIM_DIO);
    play("c1 5us c0 5us");
    assert_int_equal(found(SEGSIM_EARLY_SAMPLE)->count, 1);
}

TEST(a_key_bit_is_held_to_the_time_that_a_1_takes)
{
    READY(BOARD, SEGSIM_ET6202);
    begin_frame();
    put_byte(0x42);
    assert_false(play("c0dz 993ns ? c1 5us c0 500ns ? 5us c1 5us c0 994ns ? c1 5us s1"));
    assert_finding(SEGSIM_EARLY_SAMPLE, .count = 2, .first_ps = AT(85) + NS(993), .worst = NS(500),
                   .limit = NS(994), .where = "in bit 0 of byte 1 after command 42",
                   .message = "DIO read 500 ns after CLK fell, and a key bit can take 994 ns to "
                              "be valid",
                   .hint = "wait at least 494 ns more between lowering CLK and reading, or use a "
                           "stronger pull-up");
}

TEST(a_key_bit_is_late_if_the_host_lets_go_late)
{
    assert_int_equal(early_samples(SEGSIM_ET1651, "c0d0 5us dz 693ns ?"), 1);
    assert_int_equal(found(SEGSIM_EARLY_SAMPLE)->limit, NS(5694));
    assert_int_equal(early_samples(SEGSIM_ET1651, "c0d0 5us dz 694ns ?"), 0);
}

TEST(only_the_last_read_of_a_bit_is_judged)
{
    assert_int_equal(early_samples(SEGSIM_ET6202, "c0dz ? ? 5us ? c1 5us c0"), 0);
    assert_int_equal(early_samples(SEGSIM_ET6202, "c0dz ? ? ? 5us c1 5us c0 5us c1 5us s1"), 1);
}

TEST(a_read_of_anything_but_the_chip_s_bit_is_never_early)
{
    assert_int_equal(early_samples(SEGSIM_ET6202, "c0dz s1 s0 ?"), 0);
    assert_int_equal(early_samples(SEGSIM_ET6202, "c0d0 s1 s0 ?"), 0);
    READY(BOARD, SEGSIM_ET6202);
    begin_frame();
    put_byte(0x42);
    play("c0dz cz");
    segsim_read(sim, SEGSIM_CLK);
    assert_int_equal(found(SEGSIM_EARLY_SAMPLE)->count, 0);

    assert_string_equal(loss_after(SEGSIM_ET1651, 0xC0, "c0 ? 500ns ? 5us d0 5us c1 5us d1"), "");
    assert_findings("");
    READY(BOARD, SEGSIM_ET6226);
    begin_frame();
    put_byte(0x4F);
    for (int bit = 0; bit < 8; bit++)
        get_bit();
    play("c0 ?");
    assert_int_equal(found(SEGSIM_EARLY_SAMPLE)->count, 0);
}

TEST(an_ack_is_valid_after_the_chip_s_delay)
{
    READY(BOARD, SEGSIM_ET6226);
    begin_frame();
    put_bits(0x48, 0, 8);
    play("c0dz 29ns ? 5us c1 5us");
    put_bits(0x00, 0, 8);
    play("c0dz 30ns ? 5us c1 5us");
    end_frame();
    assert_finding(SEGSIM_EARLY_SAMPLE, .count = 1, .first_ps = AT(85) + NS(29), .worst = NS(29),
                   .limit = NS(30), .where = "in the ACK of command 48",
                   .message =
                       "DAT read 29 ns after CLK fell, and an ACK can take 30 ns to be valid",
                   .hint = "wait at least 1 ns more between lowering CLK and reading");
}

TEST(bus_contention_has_its_duration)
{
    READY(BOARD, SEGSIM_ET1651);
    begin_frame();
    segsim_set_site(sim, 11);
    put_bits(0x80, 0, 8);
    segsim_set_site(sim, 12);
    put_bit(true);
    end_frame();
    assert_finding(SEGSIM_BUS_CONTENTION, .count = 1, .first_ps = AT(85) + NS(100), .site = 11,
                   .worst = NS(10200), .where = "in the ACK of command 80",
                   .message = "the host drove DIO high for 10.2 us while the chip pulled it low");
    assert_findings("bus-contention");
    assert_int_equal(segsim_frame_count(sim), 1);
}

TEST(contention_counts_at_the_end_of_a_run_but_not_if_it_takes_no_time)
{
    loss_after(SEGSIM_ET6202, 0x42, "c0dz 5us d1 dz");
    assert_int_equal(found(SEGSIM_BUS_CONTENTION)->count, 0);
    play("d1 2us");
    assert_int_equal(found(SEGSIM_BUS_CONTENTION)->worst, US(2));
}

TEST(logic_level)
{
    READY(BOARD, SEGSIM_ET1651, .host_volts = 3.3);
    play("c0 cz c0 cu");
    assert_findings("");
    assert_true(play("1us d1 c1 c1 ?"));
    segsim_drive(sim, SEGSIM_STB, SEGSIM_HIGH);
    assert_finding(SEGSIM_LOGIC_LEVEL, .count = 2, .first_ps = AT(1), .worst = 3300, .limit = 3500,
                   .message = "the host's high level is 3.3 V, ET1651 needs 3.5 V at a 5 V supply");

    /* With no other pull-up, the host's own sets the high level. */
    READY(BOARD, SEGSIM_ET6202, .host_volts = 3.995, .pullup_ohms = SEGSIM_NO_PULLUP);
    play("c0 cz");
    assert_findings("");
    play("cu");
    assert_findings("logic-level");
    READY(BOARD, SEGSIM_ET6202, .host_volts = 3.996, .vdd_volts = 5.495);
    play("c1");
    assert_string_equal(
        found(SEGSIM_LOGIC_LEVEL)->message,
        "the host's high level is 3.996 V, ET6202 needs 4.396 V at a 5.495 V supply");

    READY(BOARD, SEGSIM_ET6202, .vdd_volts = 3.3);
    play("c1");
    segsim_set_host(sim, 0.9, 0);
    assert_findings("");
    play("d1");
    assert_int_equal(found(SEGSIM_LOGIC_LEVEL)->worst, 900);
}

TEST(over_voltage)
{
    READY(BOARD, SEGSIM_ET6202, .vdd_volts = 3.3, .host_volts = 5);
    play("c0 cz c0 cu"); /* 35k to 5 V against 10k to 3.3 V gives 3.68 V */
    assert_findings("");
    play("1us d1");
    assert_finding(SEGSIM_OVER_VOLTAGE, .count = 1, .first_ps = AT(1), .worst = 5000, .limit = 3800,
                   .message =
                       "the host's high level is 5 V, ET6202 stands at most 3.8 V at a 3.3 V "
                       "supply");

    READY(BOARD, SEGSIM_ET6202, .vdd_volts = 3.3, .host_volts = 5, .pullup_ohms = 35e3);
    play("cu");
    assert_int_equal(found(SEGSIM_OVER_VOLTAGE)->worst, 4150);

    EACH_PART (part) {
        READY(BOARD, part, .vdd_volts = 4.5, .host_volts = 5);
        play("c1");
        assert_findings("");
        READY(BOARD, part, .vdd_volts = 4.499, .host_volts = 5);
        play("c1");
        assert_findings("over-voltage");
    }
}

TEST(a_slow_rise_belongs_to_the_call_that_released_the_line)
{
    READY(BOARD, SEGSIM_ET6202);
    begin_frame();
    put_bits(0x40, 0, 7);
    play("c0d0 5us");
    segsim_set_site(sim, 1);
    play("cz");
    segsim_set_site(sim, 2);
    play("cu 400ns d1 5us");
    assert_int_equal(found(SEGSIM_DATA_SETUP)->site, 1);
    segsim_report(sim, SEGSIM_CRASH, "");
    assert_int_equal(found(SEGSIM_CRASH)->site, 2);
}
