/* The wires: drivers, pull-ups, rise times and glitches. A rise to U takes RC ln(V / (V - U)). */
#include "expect.h"

#define WORST .readings = 1U << SEGSIM_WORST_THRESHOLD

static bool is_high_to_chip(void)
{
    return pin(SEGSIM_CLK);
}

static bool is_high_to_host(void)
{
    bool level = segsim_read(sim, SEGSIM_CLK);
    assert_int_equal(segsim_host_levels(sim) & 1, level);
    return level;
}

/* How long CLK takes to read high, once it is let go in this way. The board must foretell it. */
static segsim_ps rise_for(bool (*is_high)(void), const char *release)
{
    play("c0 1us");
    segsim_ps start_ps = now();
    play(release);
    while (!is_high()) {
        segsim_ps next_ps = segsim_next_bus_change(sim);
        if (next_ps == SEGSIM_NEVER)
            return SEGSIM_NEVER;
        run_until(next_ps - 1);
        assert_false(is_high());
        run_until(next_ps);
    }
    return now() - start_ps;
}

static segsim_ps rise(const char *release)
{
    return rise_for(is_high_to_chip, release);
}

TEST(every_line_starts_released_and_high_and_a_driven_edge_is_instant)
{
    assert_null(segsim_init(sim, &(segsim_config){.chip = SEGSIM_ET6202}));
    for (segsim_pin line = SEGSIM_CLK; line <= SEGSIM_STB; line++)
        assert_int_equal(segsim_driven(sim, line), SEGSIM_RELEASE);
    segsim_drive(sim, SEGSIM_CLK, SEGSIM_LOW);
    segsim_drive(sim, SEGSIM_CLK, SEGSIM_HIGH);
    assert_int_equal(segsim_next_bus_change(sim), SEGSIM_NEVER);

    READY(BOARD, SEGSIM_ET6202);
    assert_int_equal(pins() & 7, 7);
    play("c0 d0");
    assert_int_equal(pins() & 7, 4);
    play("c1 dz 1us");
    assert_int_equal(pins() & 7, 7);
}

TEST(a_line_reads_high_to_the_chip_halfway_from_v_il_to_v_ih)
{
    POWER_ON(BOARD, SEGSIM_ET6202);
    assert_int_equal(rise("cz"), NS(598)); /* 0.45 VDD */
    POWER_ON(BOARD, SEGSIM_ET6202, .vdd_volts = 3.3);
    assert_int_equal(rise("cz"), NS(799)); /* 0.55 VDD */
    POWER_ON(BOARD, SEGSIM_ET1651, .capacitance_pf = 10e3);
    assert_int_equal(rise("cz"), NS(59784)); /* 0.45 VDD */
    POWER_ON(BOARD, SEGSIM_ET6226, .pullup_ohms = SEGSIM_NO_PULLUP);
    assert_int_equal(rise("cz"), NS(822)); /* 1.4 V, through its own 25k */
}

TEST(a_line_reads_high_to_the_host_at_half_of_its_supply)
{
    POWER_ON(BOARD, SEGSIM_ET6202);
    assert_int_equal(rise_for(is_high_to_host, "cz"), NS(694));
    assert_int_equal(segsim_next_bus_change(sim), SEGSIM_NEVER);
    POWER_ON(BOARD, SEGSIM_ET6202, .host_volts = 3.3);
    assert_int_equal(rise_for(is_high_to_host, "cz"), NS(401));
    assert_false(is_high_to_chip());

    /* At the worst, its V_IH is the same share of its supply as the chip's, or a half. */
    POWER_ON(BOARD, SEGSIM_ET1651, WORST, .host_volts = 3.3);
    assert_int_equal(rise_for(is_high_to_host, "cz"), NS(620));
    POWER_ON(BOARD, SEGSIM_ET6226, WORST, .pullup_ohms = SEGSIM_NO_PULLUP);
    assert_int_equal(rise_for(is_high_to_host, "cz"), NS(1733));
}

TEST(a_line_that_is_driven_high_as_it_rises_is_high_to_all_at_once)
{
    POWER_ON(BOARD, SEGSIM_ET6202);
    assert_int_equal(rise_for(is_high_to_host, "cz 600ns c1 cz"), NS(600));
    play("c0 cz 1ns c0 1ns");
    segsim_drive(sim, SEGSIM_CLK, SEGSIM_HIGH);
    segsim_drive(sim, SEGSIM_CLK, SEGSIM_RELEASE);
    assert_true(is_high_to_host());
}

TEST(at_the_worst_a_line_reads_high_at_v_ih)
{
    POWER_ON(BOARD, SEGSIM_ET6202, WORST);
    assert_int_equal(rise("cz"), NS(917));
    POWER_ON(BOARD, SEGSIM_ET6202, WORST, .vdd_volts = 4.5);
    assert_int_equal(rise("cz"), NS(917));
    POWER_ON(BOARD, SEGSIM_ET6202, WORST, .vdd_volts = 4.49);
    assert_int_equal(rise("cz"), NS(1610));
    POWER_ON(BOARD, SEGSIM_ET1651, WORST, .capacitance_pf = 10e3);
    assert_int_equal(rise("cz"), NS(120398));
    POWER_ON(BOARD, SEGSIM_ET1651, WORST, .pullup_ohms = 1e3);
    assert_int_equal(rise("cz"), NS(121));
}

TEST(pull_ups_add_in_parallel)
{
    POWER_ON(BOARD, SEGSIM_ET6226, WORST, .pullup_ohms = SEGSIM_NO_PULLUP);
    assert_int_equal(rise("cz"), NS(1278)); /* its own 25k */
    POWER_ON(BOARD, SEGSIM_ET6202, WORST, .pullup_ohms = SEGSIM_NO_PULLUP, .capacitance_pf = 1e6);
    assert_int_equal(rise("cu"), NS(32070176)); /* the host's 35k */
    assert_int_equal(rise("cz"), SEGSIM_NEVER);
    POWER_ON(BOARD, SEGSIM_ET6202, WORST, .capacitance_pf = 1e6);
    assert_int_equal(rise("cz"), NS(9162908));
    POWER_ON(BOARD, SEGSIM_ET6202, WORST, .host_pullup_ohms = 10e3);
    assert_int_equal(rise("cu"), NS(459));
}

TEST(the_host_s_pull_up_goes_to_the_host_s_supply)
{
    POWER_ON(BOARD, SEGSIM_ET6202, WORST, .host_pullup_ohms = 10e3, .host_volts = 3);
    assert_int_equal(rise("cu"), NS(694)); /* 5k to 4 V */
    POWER_ON(BOARD, SEGSIM_ET6202, WORST, .pullup_ohms = SEGSIM_NO_PULLUP, .host_volts = 2.9);
    assert_int_equal(rise("cu"), SEGSIM_NEVER);
    POWER_ON(BOARD, SEGSIM_ET6226, WORST, .host_pullup_ohms = 100, .host_volts = 0.5);
    assert_int_equal(rise("cu"), SEGSIM_NEVER);

    POWER_ON(BOARD, SEGSIM_ET6202, WORST, .pullup_ohms = SEGSIM_NO_PULLUP);
    segsim_set_host(sim, 3.3, 1e3);
    assert_int_equal(rise("cu"), NS(240));
    segsim_set_host(sim, 3, 1024); /* just the threshold */
    assert_int_equal(rise("cu"), SEGSIM_NEVER);
    segsim_set_host(sim, 0, 1);
    assert_int_equal(rise("cu"), NS(1));
    segsim_set_host(sim, 0, 0);
    assert_int_equal(rise("cu"), NS(3208));
    segsim_set_host(sim, 0, 1e30);
    assert_int_equal(rise("cu"), NS(916291));
}

TEST(a_line_that_changes_pull_ups_as_it_rises_keeps_the_way_that_it_has_come)
{
    POWER_ON(BOARD, SEGSIM_ET6202, WORST, .host_pullup_ohms = 10e3, .capacitance_pf = 1e4);
    assert_int_equal(rise("cz 45815ns cu"), NS(45815 + 22908));
    POWER_ON(BOARD, SEGSIM_ET6202, WORST, .pullup_ohms = SEGSIM_NO_PULLUP);
    assert_int_equal(rise("cz 1us cu"), NS(1000 + 3208));
    assert_int_equal(rise("cu 1us cz"), SEGSIM_NEVER);
    assert_int_equal(rise("cu 1us cz 5us cu"), NS(5000 + 3208));
}

TEST(a_rise_is_not_disturbed_by_other_lines_and_begins_afresh_after_a_low)
{
    POWER_ON(BOARD, SEGSIM_ET6202, WORST);
    assert_int_equal(rise("cz 500ns d0 cz"), NS(917));
    assert_int_equal(rise("cz 500ns c0 cz"), NS(500 + 917));
}

TEST(a_floating_line_keeps_its_level)
{
    POWER_ON(BOARD, SEGSIM_ET6202, .pullup_ohms = SEGSIM_NO_PULLUP);
    assert_true(play("d1 dz 1000ms ?"));
    assert_false(play("d0 dz 1000ms ?"));
}

TEST(the_chip_s_release_comes_before_the_rise)
{
    READY(BOARD, SEGSIM_ET1651);
    begin_frame();
    put_bits(0x80, 0, 8);
    play("c0dz");
    assert_int_equal(segsim_next_bus_change(sim), AT(85) + NS(100));
    assert_int_equal(await_edge(SEGSIM_DIO, false), AT(85) + NS(100));
    play("4900ns c1 5us c0");
    assert_int_equal(await_edge(SEGSIM_DIO, true), AT(95) + NS(300 + 598));
}

TEST(dio_begins_to_rise_as_stb_ends_a_read)
{
    READY(BOARD, SEGSIM_ET6202);
    begin_frame();
    put_byte(0x42);
    get_bit();
    play("s1");
    assert_int_equal(await_edge(SEGSIM_DIO, true), AT(95) + NS(598));
}

TEST(a_push_pull_high_beats_a_key_bit_but_not_the_ack_of_the_host_s_byte)
{
    READY(BOARD, SEGSIM_ET1651);
    hold_keys(KEY(2, 1));
    run_for(MS(10));
    begin_frame();
    put_bits(0x42, 0, 8);
    assert_true(play("c0d1 5us ?")); /* a host reads back what it drives */
    assert_false(pin(SEGSIM_DIO));
    play("c1 5us");
    assert_false(pin(SEGSIM_DIO));
    play("c0 5us");
    for (int clock = 0; clock < 8; clock++) {
        assert_true(pin(SEGSIM_DIO));
        play("c1 5us c0 5us");
    }
    assert_true(pin(SEGSIM_DIO));
    assert_false(play("d0 ?"));
    play("d1 5us c1 5us");
    assert_null(segsim_found(verdict(), SEGSIM_NO_ACK));
}

TEST(a_pin_that_is_not_on_the_bus_can_be_read_but_not_driven)
{
    POWER_ON(BOARD, SEGSIM_ET1651);
    uint32_t before = pins();
    segsim_drive(sim, SEGSIM_STB, SEGSIM_HIGH);
    segsim_drive(sim, SEGSIM_GR1, SEGSIM_HIGH);
    segsim_drive(sim, (segsim_pin)-1, SEGSIM_LOW);
    assert_int_equal(pins(), before);
    assert_false(segsim_read(sim, SEGSIM_STB));
    assert_false(segsim_read(sim, SEGSIM_GR1));
    assert_true(segsim_read(sim, SEGSIM_SG1));
    assert_true(segsim_read(sim, SEGSIM_K1));
    assert_false(segsim_read(sim, (segsim_pin)32));

    play("c0");
    segsim_drive(sim, SEGSIM_CLK, (segsim_drive_mode)4);
    run_for(US(5));
    assert_false(pin(SEGSIM_CLK));
}

TEST(a_glitch_inverts_clk_for_its_width)
{
    READY(BOARD, SEGSIM_ET6202);
    segsim_glitch(sim, 0, 0);
    assert_int_equal(segsim_next_bus_change(sim), SEGSIM_NEVER);
    assert_true(pin(SEGSIM_CLK));

    segsim_glitch(sim, 0, NS(20));
    assert_false(pin(SEGSIM_CLK));
    segsim_glitch(sim, 0, NS(500));
    assert_int_equal(await_edge(SEGSIM_CLK, true), AT(0) + NS(20));

    segsim_glitch(sim, 0, 1);
    assert_int_equal(await_edge(SEGSIM_CLK, true), AT(0) + NS(20) + 1);
    play("c0");
    segsim_glitch(sim, 0, SEGSIM_NEVER);
    assert_true(pin(SEGSIM_CLK));
    assert_int_equal(segsim_next_bus_change(sim), now() + SEGSIM_S(1));
}

TEST(a_glitch_after_some_clocks_gives_the_chip_one_bit_too_many)
{
    READY(BOARD, SEGSIM_ET6202);
    segsim_glitch(sim, 10, NS(20));
    send_frames("C0 06");
    assert_string_equal(ram(), "0E");
    assert_int_equal(found(SEGSIM_CLK_PULSE_WIDTH)->first_ps, AT(100) + NS(20));
    assert_int_equal(found(SEGSIM_CLK_PULSE_WIDTH)->count, 2);
}

TEST(a_line_tells_how_it_is_driven)
{
    POWER_ON(BOARD, SEGSIM_ET1651);
    play("c0du");
    assert_int_equal(segsim_driven(sim, SEGSIM_CLK), SEGSIM_LOW);
    assert_int_equal(segsim_driven(sim, SEGSIM_DIO), SEGSIM_PULL_UP);
    assert_int_equal(segsim_driven(sim, SEGSIM_GR1), SEGSIM_RELEASE);
    assert_int_equal(segsim_next_bus_change(sim), SEGSIM_NEVER);
}

static const char *everything(void)
{
    const segsim_result *result = verdict();
    char *words = add(new_text(), "%X %lld %s", (unsigned)pins(),
                      (long long)segsim_next_bus_change(sim), ram());
    for (const segsim_finding *it = result->findings; it < result->findings + result->finding_count;
         it++)
        add(words, ", %d %d %lld %lld %d", it->rule, (int)it->count, (long long)it->first_ps,
            (long long)it->worst, (int)it->site);
    return words;
}

/* Mostly a push-pull driver that sends key reads, but with random slips. */
static const char *drive_at_random(segsim_part part, uint32_t seed, bool whole_port)
{
    uint32_t random = seed, trail = 0;
    READY(BOARD, part, .host_volts = seed % 8 ? 0 : 1.5);
    for (int turn = 0; turn < 90; turn++) {
        uint32_t dice = (random = random * 1664525 + 1013904223) >> 8;
        bool one = (part == SEGSIM_ET6226 ? 0xF2 : 0x42) >> (turn / 3 - 1 + 8) % 8 & 1;
        segsim_pin line = turn % 3 == 1 ? SEGSIM_DIO : SEGSIM_CLK;
        segsim_drive_mode mode = turn % 3 == 2 || (turn % 3 == 1 && one) ? SEGSIM_HIGH : SEGSIM_LOW;
        if (turn < 3) {
            line = has_three_wires() ? SEGSIM_STB : SEGSIM_DIO;
            mode = turn ? SEGSIM_LOW : SEGSIM_HIGH;
        } else if (turn > 26 && dice % 4 == 0) {
            line = (segsim_pin)(dice / 4 % 3);
            mode = (segsim_drive_mode)(dice / 12 % 4);
        }
        if (dice % 67 == 0)
            segsim_glitch(sim, 2, NS(50));

        segsim_set_site(sim, turn);
        host.modes[line] = mode;
        if (whole_port)
            segsim_drive_all(sim, host.modes);
        else
            segsim_drive(sim, line, mode);
        trail = trail * 31 + pins() + (uint32_t)segsim_next_bus_change(sim);
        run_for(dice / 48 % 4 ? US(2) : NS(20));
    }
    return add(new_text(), "%X %s", (unsigned)trail, everything());
}

TEST(driving_one_line_does_what_writing_the_whole_port_does)
{
    EACH_PART (part)
        for (uint32_t seed = 0; seed < 24; seed++)
            assert_string_equal(drive_at_random(part, seed, false),
                                drive_at_random(part, seed, true));
}

TEST(flipping_one_line_does_not_forget_another_that_is_rising)
{
    READY(BOARD, SEGSIM_ET6202);
    begin_frame();
    put_byte(0x42);
    play("d0 dz");
    segsim_drive(sim, SEGSIM_CLK, SEGSIM_LOW);
    segsim_drive(sim, SEGSIM_STB, SEGSIM_HIGH);
    assert_int_equal(segsim_next_bus_change(sim), now() + NS(598));
}

TEST(a_host_that_turns_too_weak_is_caught_at_its_next_edge)
{
    READY(BOARD, SEGSIM_ET1651);
    play("c0 5us");
    segsim_set_host(sim, 3.3, 0);
    segsim_drive(sim, SEGSIM_CLK, SEGSIM_HIGH);
    assert_findings("logic-level");
}

TEST(a_rise_under_way_outlives_the_clock_edge_that_starts_an_ack)
{
    READY(BOARD, SEGSIM_ET1651, .pullup_ohms = 1000, .capacitance_pf = 15);
    begin_frame();
    put_bits(0x40, 0, 8);
    segsim_drive(sim, SEGSIM_DIO, SEGSIM_RELEASE);
    segsim_drive(sim, SEGSIM_CLK, SEGSIM_LOW);
    assert_int_equal(segsim_next_bus_change(sim), now() + NS(9));
}

TEST(driving_a_line_high_ends_a_rise_that_would_never_have)
{
    READY(BOARD, SEGSIM_ET6202, .pullup_ohms = SEGSIM_NO_PULLUP);
    play("c1d0s1 5us dz 5us");
    segsim_drive(sim, SEGSIM_DIO, SEGSIM_HIGH);
    play("5us");
    host.modes[SEGSIM_DIO] = SEGSIM_HIGH;
    send_frames("C3");
    assert_findings("");
}

TEST(a_board_s_pull_up_serves_unless_the_config_has_one)
{
    segsim_board board = {.pullup_ohms = 1000};
    POWER_ON(BOARD, SEGSIM_ET6202, .board = &board);
    assert_int_equal(rise("cz"), NS(60));
    POWER_ON(BOARD, SEGSIM_ET6202, .board = &board, .pullup_ohms = 10000);
    assert_int_equal(rise("cz"), NS(598));
}

TEST(a_pull_up_to_a_very_low_supply_is_weak_but_the_line_does_not_float)
{
    READY(BOARD, SEGSIM_ET6202, .pullup_ohms = SEGSIM_NO_PULLUP, .host_volts = 0.9);
    begin_frame();
    put_bits(0x00, 0, 3);
    play("c0du 5us c1 5us");
    assert_int_equal(found(SEGSIM_FLOATING_LINE)->count, 0);
    assert_int_equal(found(SEGSIM_SLOW_EDGE)->count, 1);
}

TEST(the_host_s_levels_have_every_line_driven_released_or_recorded)
{
    READY(BOARD, SEGSIM_ET6202);
    assert_int_equal(segsim_host_levels(sim), 7);
    segsim_glitch(sim, 0, NS(100));
    assert_int_equal(segsim_host_levels(sim), 6);
    play("1us d0 s1");
    assert_int_equal(segsim_host_levels(sim), 5);

    READY(RECORDING, SEGSIM_ET6202);
    play("c0");
    assert_int_equal(segsim_host_levels(sim), 6);
}

/* The ACK is let go after 300 ns, and the first key bit is a 1. */
TEST(the_chip_sees_its_own_key_bit_rise_at_its_usual_threshold)
{
    READY(BOARD, SEGSIM_ET1651);
    begin_frame();
    put_byte(0x42);
    play("c0 897ns");
    assert_false(pin(SEGSIM_DIO));
    play("1ns");
    assert_true(pin(SEGSIM_DIO));
}

TEST(a_high_level_of_exactly_v_ih_is_enough)
{
    READY(BOARD, SEGSIM_ET1651, .host_volts = 3.5);
    send_frames("40");
    assert_findings("");
}

/* With nothing to pull it, a line rests where it has got to. */
TEST(a_line_may_change_pull_ups_twice_as_it_rises)
{
    POWER_ON(BOARD, SEGSIM_ET6202, .pullup_ohms = SEGSIM_NO_PULLUP, .host_pullup_ohms = 10000);
    assert_int_equal(rise("cu 200ns cz 1us cu 200ns cz 1us cu"), NS(2598));

    /* This pull-up brings it to 0.9 V, and the next one on from there. */
    POWER_ON(BOARD, SEGSIM_ET6202, .pullup_ohms = SEGSIM_NO_PULLUP, .host_pullup_ohms = 10000,
             .host_volts = 0.9);
    play("c0 1us cu 50us cz");
    segsim_set_host(sim, 5, 10000);
    play("cu 399ns");
    assert_false(pin(SEGSIM_CLK));
    play("1ns");
    assert_true(pin(SEGSIM_CLK));
}

TEST(a_line_that_is_driven_high_as_it_rises_stays_high_when_it_is_let_go)
{
    POWER_ON(BOARD, SEGSIM_ET6202);
    play("c0 1us cz 100ns c1 cz");
    assert_true(pin(SEGSIM_CLK));
}

/* 13.3k and 1 nF reach half of the supply after 9218 ns. */
TEST(tm1620_pulls_each_line_up_itself)
{
    for (segsim_pin line = SEGSIM_CLK; line <= SEGSIM_STB; line++) {
        POWER_ON(BOARD, SEGSIM_TM1620, .pullup_ohms = SEGSIM_NO_PULLUP, .capacitance_pf = 1000);
        segsim_drive(sim, line, SEGSIM_LOW);
        segsim_drive(sim, line, SEGSIM_RELEASE);
        run_for(NS(9217));
        assert_false(pin(line));
        run_for(NS(1));
        assert_true(pin(line));
    }
}
