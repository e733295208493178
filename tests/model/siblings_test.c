/* The eight sibling parts, in what is no datasheet row: names, pins, words, hints and framing. */
#include "expect.h"

static const char *summed_up(segsim_part part)
{
    const segsim_part_info *info = segsim_info(part);
    return add(new_text(),
               "%s %s, like %s: %d wires%s%s%s%s%s; %d/%d bytes, %d-%d x %04X; %llX %s %d",
               info->name, info->label, segsim_info(info->relative)->label, info->bus_pins,
               info->has_ack ? ", ACK" : "", info->msb_first ? ", MSB" : "",
               info->common_anode ? ", anode" : "", info->has_modes ? ", modes" : "",
               info->has_registers ? ", registers" : "", info->ram_bytes, info->bytes_per_grid,
               info->min_grids, info->max_grids, info->segments, (unsigned long long)info->keys,
               info->key_column, info->key_bytes);
}

TEST(each_sibling_is_as_its_datasheet_sums_it_up)
{
    static const char *const wanted[] = {
        "tm1637 TM1637, like ET1651: 2 wires, ACK, anode; 6/1 bytes, 6-6 x 00FF; 33333333 K 1",
        "tm1638 TM1638, like ET6202: 3 wires; 16/2 bytes, 8-8 x 03FF; 77777777 K 4",
        "tm1640 TM1640, like ET1651: 2 wires; 16/1 bytes, 16-16 x 00FF; 0 K 0",
        ("tm1650 TM1650, like ET6226: 2 wires, ACK, MSB, registers; 4/1 bytes, 4-4 x 00FF; "
         "FFFFFFF GR 1"),
        "tm1651 TM1651, like ET1651: 2 wires, ACK, anode; 4/1 bytes, 4-4 x 007F; 1111111 K 1",
        "tm1628 TM1628, like ET6202: 3 wires, modes; 14/2 bytes, 4-7 x 3BFF; 3333333333 K 5",
        "tm1620 TM1620, like ETK6207: 3 wires, modes; 12/2 bytes, 4-6 x 30FF; 0 K 0",
        "pt6964 PT6964, like ET6202: 3 wires, modes; 14/2 bytes, 4-7 x 3BFF; 3333333333 K 5",
    };
    assert_int_equal(SEGSIM_TM1637 + COUNT(wanted), SEGSIM_PART_END);
    for (segsim_part part = SEGSIM_TM1637; part < SEGSIM_PART_END; part++)
        assert_string_equal(summed_up(part), wanted[part - SEGSIM_TM1637]);
}

/* A dot stands for a pin that the part lacks, up to the last that it has. */
static const char *pin_names(segsim_part part)
{
    char *names = new_text();
    int last = SEGSIM_WIDE_PIN_COUNT;
    while (last > 0 && !segsim_pin_name(part, last))
        last--;
    for (int number = 0; number <= last; number++)
        add(names, " %s", segsim_pin_name(part, number) ? segsim_pin_name(part, number) : ".");
    return names + 1;
}

#define SG1_TO_SG7 "SG1 SG2 SG3 SG4 SG5 SG6 SG7"

TEST(a_sibling_s_pins_have_their_datasheet_names)
{
    assert_string_equal(pin_names(SEGSIM_TM1637),
                        "CLK DIO . GR1 GR2 GR3 GR4 GR5 GR6 . " SG1_TO_SG7 " SG8 . . . . . . K1 K2");
    assert_string_equal(pin_names(SEGSIM_TM1638),
                        "CLK DIO STB GR1 GR2 GR3 GR4 GR5 GR6 GR7 " SG1_TO_SG7
                        " SG8 SG9 SG10 . . . . K1 K2 K3 GR8");
    assert_string_equal(pin_names(SEGSIM_TM1640),
                        "SCLK DIN . GR1 GR2 GR3 GR4 GR5 GR6 GR7 " SG1_TO_SG7
                        " SG8 . . . . . . . . . GR8 GR9 GR10 GR11 GR12 GR13 GR14 GR15 GR16");
    assert_string_equal(pin_names(SEGSIM_TM1650),
                        "CLK DAT . DIG1 DIG2 DIG3 DIG4 . . . A B C D E F G DP_KP");
    assert_string_equal(pin_names(SEGSIM_TM1651),
                        "CLK DIO . GR1 GR2 GR3 GR4 . . . " SG1_TO_SG7 " . . . . . . . K1");
    assert_string_equal(pin_names(SEGSIM_TM1620), "CLK DIN STB GR1 GR2 GR3 GR4 . . . " SG1_TO_SG7
                                                  " SG8 . . . . SG13_GR6 SG14_GR5");
    const char *shared = "CLK DIO STB GR1 GR2 GR3 GR4 . . . " SG1_TO_SG7
                         " SG8 SG9 SG10 . SG12_GR7 SG13_GR6 SG14_GR5 K1 K2";
    assert_string_equal(pin_names(SEGSIM_TM1628), shared);
    assert_string_equal(pin_names(SEGSIM_PT6964), shared);
}

TEST(a_pin_that_a_sibling_lacks_is_always_low)
{
    for (segsim_part part = SEGSIM_TM1637; part < SEGSIM_PART_END; part++) {
        READY(BARE_CHIP, part);
        light_display();
        hold_keys(~UINT64_C(0));
        uint64_t ever_high = 0;
        while (step(MS(250)))
            ever_high |= wide_pins();
        for (int number = 0; number < 64; number++)
            assert_true(!(ever_high >> number & 1) || segsim_pin_name(part, number));
    }
}

TEST(grids_past_the_seventh_have_pins_in_the_wide_set)
{
    assert_int_equal(segsim_grid_pin(SEGSIM_TM1638, 7), SEGSIM_GR1 + 6);
    assert_int_equal(segsim_grid_pin(SEGSIM_TM1638, 8), SEGSIM_GR8);
    assert_int_equal(segsim_grid_pin(SEGSIM_TM1638, 9), -1);
    assert_int_equal(segsim_grid_pin(SEGSIM_TM1640, 16), SEGSIM_GR8 + 8);
    assert_int_equal(segsim_grid_pin(SEGSIM_TM1640, 17), -1);
    assert_int_equal(segsim_grid_pin(SEGSIM_TM1620, 6), SG(13));
    assert_int_equal(segsim_grid_pin(SEGSIM_TM1620, 7), -1);

    /* With the display off, every grid is high. The 32-bit set stops before GR8. */
    READY(BOARD, SEGSIM_TM1640);
    assert_int_equal(wide_pins() >> SEGSIM_GR8, 0x1FF);
    assert_int_equal(pins(), 0x3FB);
    READY(BARE_CHIP, SEGSIM_TM1640);
    assert_int_equal(pins(), 0x3FB);
}

TEST(k3_follows_its_key_s_strobe_and_can_be_driven)
{
    READY(BOARD, SEGSIM_TM1638);
    hold_keys(KEY(4, 3));
    assert_true(await_edge(SEGSIM_K3, true) != SEGSIM_NEVER);
    assert_true(pin(SG(4)) && !pin(SEGSIM_K1) && !pin(SEGSIM_K2));

    READY(BARE_CHIP, SEGSIM_TM1638);
    segsim_chip_set_key_pins(chip, 1U << SEGSIM_K3);
    run_for(MS(20));
    assert_string_equal(read_keys(4), "11 11 11 11");
}

TEST(a_sibling_starts_dark_and_with_nothing_written)
{
    static const int grids[] = {6, 8, 16, 4, 4, 7, 7, 7};
    for (segsim_part part = SEGSIM_TM1637; part < SEGSIM_PART_END; part++) {
        READY(BARE_CHIP, part);
        segsim_state seen = state();
        assert_false(seen.display_on || seen.written || seen.seven_segment || seen.read_mode);
        assert_int_equal(seen.duty_sixteenths, part == SEGSIM_TM1650 ? 16 : 1);
        assert_int_equal(seen.grids, grids[part - SEGSIM_TM1637]);
    }
}

TEST(of_the_siblings_only_pt6964_takes_a_resistor)
{
    for (segsim_part part = SEGSIM_TM1637; part < SEGSIM_PART_END; part++) {
        const char *wrong =
            segsim_chip_init(chip, &(segsim_config){.chip = part, .osc_ohms = 51e3});
        assert_string_equal(wrong ? wrong : "",
                            part == SEGSIM_PT6964 ? "" : "this chip has no OSC pin for a resistor");
    }
    assert_string_equal(
        segsim_chip_init(chip, &(segsim_config){.chip = SEGSIM_TM1620, .vdd_volts = 6.1}),
        "the supply must be from 3 V to 6 V");
}

static const char *readings_of(segsim_part part)
{
    char *names = new_text();
    for (segsim_reading reading = 0; reading < SEGSIM_READING_COUNT; reading++)
        if (segsim_reading_applies(reading, part))
            add(names, "%s ", segsim_reading_name(reading));
    return names;
}

#define WRITE_ONLY "address-wraps data-needs-address commands-chain "
#define WITH_READS \
    "address-wraps data-needs-address address-ends-read commands-chain read-clears-keys "

TEST(each_sibling_has_the_readings_that_its_datasheet_leaves_open)
{
    const char *two_wire = WITH_READS "scan-needs-control start-needs-stop reserved-bits-matter "
                                      "highest-key-wins own-edge-stops worst-threshold ";
    const char *three_wire =
        WITH_READS "overrun-reads-ff scan-needs-control reserved-bits-matter worst-threshold ";
    const char *keyless = WRITE_ONLY "reserved-bits-matter worst-threshold ";

    assert_string_equal(readings_of(SEGSIM_TM1637), two_wire);
    assert_string_equal(readings_of(SEGSIM_TM1651), two_wire);
    assert_string_equal(readings_of(SEGSIM_TM1638), three_wire);
    assert_string_equal(readings_of(SEGSIM_TM1628), three_wire);
    assert_string_equal(readings_of(SEGSIM_TM1640), keyless);
    assert_string_equal(readings_of(SEGSIM_TM1620), keyless);
    assert_string_equal(readings_of(SEGSIM_PT6964),
                        "deaf-at-first " WITH_READS "overrun-reads-ff worst-threshold ");
    assert_string_equal(readings_of(SEGSIM_TM1650),
                        "start-needs-stop sibling-commands last-data-wins quick-key-response "
                        "own-edge-stops worst-threshold ");
}

TEST(tm1637_s_address_wraps_and_only_a_frame_that_comes_round_loses_data)
{
    READY(BOARD, SEGSIM_TM1637);
    send_frames("C3 04 05 06 01 02 03");
    light_display();
    assert_string_equal(ram(), "01 02 03 04 05 06");
    assert_findings("");

    send_frames("C0 11 12 13 14 15 16 17 18");
    assert_string_equal(ram(), "17 18 13 14 15 16");
    assert_int_equal(found(SEGSIM_ADDRESS_RANGE)->count, 2);
    assert_string_equal(found(SEGSIM_ADDRESS_RANGE)->message,
                        "a frame of 8 data bytes wrapped round, and overwrote its own: TM1637's "
                        "RAM has 6");
}

TEST(a_tm1650_driver_s_reversed_commands_are_not_understood_by_tm1637)
{
    READY(BOARD, SEGSIM_TM1637);
    send_frames("92");
    send_frames("52");
    assert_findings("nothing-understood undocumented-command");
}

TEST(the_readings_reach_a_sibling_s_last_byte_and_second_column)
{
    READY(BARE_CHIP, SEGSIM_TM1640, .readings = 1U << SEGSIM_ADDRESS_WRAPS);
    send_frames("CF 11 22");
    assert_string_equal(ram(), "22 -- -- -- -- -- -- -- -- -- -- -- -- -- -- 11");

    READY(BARE_CHIP, SEGSIM_TM1637, .readings = 1U << SEGSIM_HIGHEST_KEY_WINS);
    hold_keys(KEY(2, 2) | KEY(8, 2));
    run_for(MS(20));
    assert_string_equal(read_keys(1), "E8");
    hold_keys(KEY(8, 2) | KEY(1, 1));
    run_for(MS(20));
    assert_string_equal(read_keys(1), "F7");
}

TEST(a_second_source_s_name_finds_its_original)
{
    char *list = new_text();
    for (segsim_part part = SEGSIM_NO_PART + 1; part < SEGSIM_PART_END; part++) {
        const segsim_second_source *source;
        assert_int_equal(segsim_find_part(segsim_info(part)->label), part);
        for (int index = 0; (source = segsim_second_source_of(part, index)); index++) {
            add(list, "%s %s %s, ", segsim_info(part)->label, source->name, source->label);
            assert_int_equal(segsim_find_part(source->name), part);
            assert_int_equal(segsim_find_part(source->label), part);
            assert_true(source->note[0]);
        }
    }
    assert_string_equal(list, "TM1640 aip1640 AiP1640, TM1640 hbs640 HBS640, TM1650 fd650 FD650, "
                              "TM1650 aip650e AiP650E, TM1628 fd628 FD628, TM1628 aip1628 AiP1628, "
                              "TM1628 sm1628c SM1628C, TM1628 ht1628b HT1628B, ");
    assert_null(segsim_second_source_of(SEGSIM_TM1628, -1));
    assert_null(segsim_second_source_of(SEGSIM_NO_PART, 0));
    assert_int_equal(segsim_find_part("tm1620b"), SEGSIM_NO_PART);
    assert_int_equal(segsim_find_part("aip650"), SEGSIM_NO_PART);
}

#define KEYS_READ(part, ...) \
    segsim_keys_read(part, (const uint8_t[]){__VA_ARGS__}, sizeof(const uint8_t[]){__VA_ARGS__})

TEST(key_bytes_are_turned_back_into_keys)
{
    assert_int_equal(KEYS_READ(SEGSIM_TM1637, 0xF0), KEY(8, 1));
    assert_int_equal(KEYS_READ(SEGSIM_TM1637, 0xEF), KEY(1, 2));
    assert_int_equal(KEYS_READ(SEGSIM_TM1637, 0xE8), KEY(8, 2));
    assert_int_equal(KEYS_READ(SEGSIM_TM1637, 0xE7), 0);
    assert_int_equal(KEYS_READ(SEGSIM_TM1651, 0xF1), KEY(7, 1));
    assert_int_equal(KEYS_READ(SEGSIM_TM1651, 0xF0), 0);
    assert_int_equal(KEYS_READ(SEGSIM_TM1638, 0x01, 0x20, 0x88, 0x44, 0xFF),
                     KEY(1, 3) | KEY(4, 2) | KEY(7, 1) | KEY(8, 1));
    assert_int_equal(KEYS_READ(SEGSIM_TM1628, 0x01, 0, 0, 0, 0x10), KEY(1, 1) | KEY(10, 2));
    assert_int_equal(KEYS_READ(SEGSIM_TM1650, 0x7E), KEY(1, 3) | KEY(2, 3));
    assert_int_equal(KEYS_READ(SEGSIM_TM1650, 0x15), 0);
    assert_int_equal(KEYS_READ(SEGSIM_TM1640, 0xF7), 0);
    assert_int_equal(KEYS_READ(SEGSIM_NO_PART, 0xF7), 0);

    /* Only the bytes that were read count. */
    assert_int_equal(segsim_keys_read(SEGSIM_TM1638, (const uint8_t[]){0x04, 0x04}, 1), KEY(1, 1));
    assert_int_equal(segsim_keys_read(SEGSIM_TM1637, (const uint8_t[]){0xF7}, 0), 0);
}

TEST(a_sibling_s_frames_are_put_in_words)
{
    static const struct {
        segsim_part part;
        segsim_frame frame;
        const char *words;
    } cases[] = {
        {SEGSIM_TM1637, {.count = 2, .sent = 1, .bytes = {0x42, 0xE8}}, "read keys: KS8/K2"},
        {SEGSIM_TM1638, {.count = 2, .sent = 1, .bytes = {0x42, 0x14}}, "read keys: KS1/K1 KS2/K3"},
        {SEGSIM_TM1638, {.count = 1, .sent = 1, .bytes = {0x03}}, "no such command"},
        {SEGSIM_TM1620, {.count = 1, .sent = 1, .bytes = {0x02}}, "mode: 6 grids"},
        {SEGSIM_TM1620, {.count = 1, .sent = 1, .bytes = {0x42}}, "no such command"},
        {SEGSIM_TM1640, {.count = 1, .sent = 1, .bytes = {0x46}}, "no such command"},
        {SEGSIM_TM1640, {.count = 1, .sent = 1, .bytes = {0x43}}, "invalid data command"},
        {SEGSIM_TM1640, {.count = 1, .sent = 1, .bytes = {0xCF}, .stray_bits = 1}, "address 0F"},
        {SEGSIM_TM1650, {.count = 2, .sent = 1, .bytes = {0x49, 0x55}}, "read keys: KS3/GR2"},
        {SEGSIM_TM1650, {.count = 2, .sent = 2, .bytes = {0x4A, 0x01}}, "no such command"},
    };
    for (size_t n = 0; n < COUNT(cases); n++)
        assert_string_equal(segsim_describe(cases[n].part, &cases[n].frame, new_text(), 100),
                            cases[n].words);
}

static const char *hint_for(segsim_part part, const char *frames, segsim_rule rule)
{
    READY(BOARD, part);
    send_frames(frames);
    return found(rule)->hint;
}

TEST(a_command_of_a_related_part_gets_a_hint)
{
    const segsim_rule rule = SEGSIM_UNDOCUMENTED_COMMAND;
    assert_string_equal(hint_for(SEGSIM_TM1640, "42", rule),
                        "42 reads the keys, and TM1640 has none");
    assert_string_equal(hint_for(SEGSIM_TM1620, "46", rule),
                        "46 reads the keys, and TM1620 has none");
    assert_string_equal(hint_for(SEGSIM_TM1620, "03", rule),
                        "03 is ET6202's mode of 7 grids; TM1620 has at most 6, with 02");
    assert_string_equal(
        hint_for(SEGSIM_TM1638, "03", rule),
        "03 sets the number of grids on ET6202 and TM1628; TM1638 has no modes, so leave it out");
    assert_string_equal(
        hint_for(SEGSIM_TM1650, "4A 01", rule),
        "some TM1650 drivers send 4A as a parameter for one digit; TM1650 has only 48, for all");
    assert_string_equal(hint_for(SEGSIM_TM1637, "12", rule),
                        "this is command 48 of ET6226 and TM1650, whose bits come in the other "
                        "order; check --chip and the driver");
}

TEST(data_past_the_ram_names_a_part_on_the_same_bus_that_would_hold_it)
{
    const segsim_rule rule = SEGSIM_ADDRESS_RANGE;
    const char *remedy = segsim_rule_about(rule)->remedy;
    assert_string_equal(
        hint_for(SEGSIM_TM1651, "C0 0 0 0 0 0 0", rule),
        "TM1637 has 6 bytes of RAM, so this driver may be for that chip; TM1651 has 4");
    assert_string_equal(
        hint_for(SEGSIM_TM1628, "CF 0", rule),
        "TM1638 has 16 bytes of RAM, so this driver may be for that chip; TM1628 has 14");
    /* TM1640 has 16 too, but no ACK. */
    assert_string_equal(hint_for(SEGSIM_TM1637, "CF 0", rule), remedy);
}

TEST(a_clock_that_suits_writes_can_be_too_quick_for_key_bits)
{
    READY(BOARD, SEGSIM_TM1637, .capacitance_pf = 10);
    pace = (struct pace){US(1), US(1), NS(500), US(5)};
    send_frames("40");
    assert_findings("");
    read_keys(1);
    assert_findings("clk-frequency");
    assert_int_equal(found(SEGSIM_CLK_FREQUENCY)->count, 7);
    assert_string_equal(
        found(SEGSIM_CLK_FREQUENCY)->message,
        "a clock cycle of 2 us, TM1637 needs 4 us (250 kHz at most, while keys are read)");
}

TEST(pt6964_sets_no_limit_on_the_clock_cycle)
{
    READY(BOARD, SEGSIM_PT6964);
    pace = (struct pace){NS(400), NS(400), NS(200), US(5)};
    begin_frame();
    put_byte(0x40);
    play("1us s1");
    assert_findings("");
}

/* TM1640's framing */

/* Lights one LED, so that the display rules have nothing to say. */
static void ready_tm1640(enum rig rig)
{
    READY(rig, SEGSIM_TM1640);
    fill_ram(0x00);
    send_frames("C1 01, 8F");
}

TEST(tm1640_stores_a_byte_at_its_eighth_rise)
{
    READY(BOARD, SEGSIM_TM1640);
    begin_frame();
    put_byte(0xC0);
    put_bits(0x81, 0, 7);
    play("c0 2us d1 2us");
    assert_string_equal(ram(), "");
    play("c1");
    assert_string_equal(ram(), "81");
}

TEST(tm1640_needs_no_stop_after_a_last_bit_of_1_nor_an_ack_in_a_recording)
{
    for (enum rig rig = BOARD; rig <= RECORDING; rig++) {
        ready_tm1640(rig);
        host.stops_early = true;
        send_frames("40, C0 81, 8F");
        run_for(MS(10));
        assert_findings("");
        assert_int_equal(verdict()->frame_count, 7);

        /* Some drivers then add a START, one clock and a STOP. */
        play("d0 5us c0 5us c1 5us d1 5us");
        assert_findings("");
        assert_int_equal(verdict()->frame_count, 7);
    }
}

TEST(a_start_after_a_clock_of_its_own_is_a_missing_stop_on_tm1640)
{
    ready_tm1640(BOARD);
    begin_frame();
    put_byte(0x40);
    put_bit(true);
    send_frames("40");
    assert_findings("missing-stop");
}

static const char *after_clocks(int clocks)
{
    ready_tm1640(BOARD);
    begin_frame();
    put_byte(0xC0);
    for (int clock = 0; clock < clocks; clock++)
        put_bit(false);
    play("d1 5us");
    return findings();
}

TEST(a_tm1640_frame_has_whole_bytes_and_at_most_one_clock_more)
{
    for (int clocks = 0; clocks <= 17; clocks++)
        assert_string_equal(after_clocks(clocks), clocks % 8 <= 1 ? "" : "partial-byte");
}

TEST(a_ninth_clock_for_an_ack_shifts_tm1640_s_data)
{
    READY(BOARD, SEGSIM_TM1640);
    begin_frame();
    put_byte(0xC0);
    get_bit();
    put_byte(0x06);
    get_bit();
    end_frame();
    assert_string_equal(ram(), "0D");
    assert_int_equal(found(SEGSIM_PARTIAL_BYTE)->worst, 3);
}

TEST(bytes_with_no_start_are_lost_on_tm1640_with_either_stop)
{
    for (int early = 0; early <= 1; early++) {
        ready_tm1640(BOARD);
        host.stops_early = early;
        send_frames("40");
        put_byte(0xC0);
        put_byte(0x06);
        end_frame();
        assert_string_equal(found(SEGSIM_PARTIAL_BYTE)->message,
                            "bytes were clocked with no START before them, and are lost");
    }
}

/* Of a recording in which CLK is low for `low_ps` at a time. */
static double rate_needed(segsim_part part, segsim_ps period_ps, segsim_ps low_ps)
{
    READY(RECORDING, part);
    segsim_set_sample_period(sim, period_ps, false);
    pace = (struct pace){low_ps, US(5), low_ps, US(5)};
    send_frames("40, 40, 40, 40, 40");
    return verdict()->needed_hertz;
}

TEST(a_count_of_clocks_cannot_clear_a_coarse_recording_of_tm1640)
{
    assert_true(rate_needed(SEGSIM_TM1640, NS(401), NS(401)) == 5e6);
    assert_true(rate_needed(SEGSIM_TM1640, NS(400), NS(400)) == 0);
    assert_true(rate_needed(SEGSIM_TM1640, US(1), US(2)) == 0);
    assert_true(rate_needed(SEGSIM_TM1637, NS(401), NS(401)) == 0);
}
