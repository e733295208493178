/* Looking up parts, pins and rules, and what a config may say. */
#include <math.h>

#include "expect.h"

static const char *facts(segsim_part part)
{
    const segsim_part_info *info = segsim_info(part);
    return add(new_text(),
               "%s %s: %d wires, %s first, common %s, %d bytes, %d-%d grids, SG %04X, "
               "keys %010llX on %s in %d",
               info->name, info->label, info->bus_pins, info->msb_first ? "MSB" : "LSB",
               info->common_anode ? "anode" : "cathode", info->ram_bytes, info->min_grids,
               info->max_grids, info->segments, (unsigned long long)info->keys, info->key_column,
               info->key_bytes);
}

TEST(each_part_is_as_its_datasheet_sums_it_up)
{
    assert_string_equal(facts(SEGSIM_ET6202),
                        "et6202 ET6202: 3 wires, LSB first, common cathode, 14 bytes, 4-7 grids, "
                        "SG 3BFF, keys 3333333333 on K in 5");
    assert_string_equal(facts(SEGSIM_ETK6207),
                        "etk6207 ETK6207: 3 wires, LSB first, common cathode, 14 bytes, 4-7 grids, "
                        "SG 383F, keys 0000222222 on K in 3");
    assert_string_equal(facts(SEGSIM_ET6218R),
                        "et6218r ET6218R: 3 wires, LSB first, common cathode, 14 bytes, 4-5 grids, "
                        "SG 207F, keys 0001111111 on K in 4");
    assert_string_equal(facts(SEGSIM_ET1651),
                        "et1651 ET1651: 2 wires, LSB first, common anode, 4 bytes, 4-4 grids, SG "
                        "007F, keys 0001111111 on K in 1");
    assert_string_equal(facts(SEGSIM_ET6226),
                        "et6226 ET6226: 2 wires, MSB first, common cathode, 4 bytes, 4-4 grids, SG "
                        "00FF, keys 000FFFFFFF on GR in 1");
    assert_null(segsim_info(SEGSIM_NO_PART));
    assert_null(segsim_info(SEGSIM_PART_END));
}

/* A dot stands for a pin that the part lacks. */
static const char *pin_names(segsim_part part)
{
    char *names = new_text();
    for (int number = 0; number < SEGSIM_PIN_COUNT; number++)
        add(names, " %s", segsim_pin_name(part, number) ? segsim_pin_name(part, number) : ".");
    return names + 1;
}

TEST(pins_have_their_datasheet_names)
{
    assert_string_equal(pin_names(SEGSIM_ET6202),
                        "CLK DIO STB GR1 GR2 GR3 GR4 . . . SG1 SG2 SG3 SG4 SG5 SG6 SG7 SG8 SG9 "
                        "SG10 . SG12_GR7 SG13_GR6 SG14_GR5 K1 K2");
    assert_string_equal(pin_names(SEGSIM_ETK6207),
                        "CLK DIO STB GR1 GR2 GR3 GR4 . . . SG1 SG2 SG3 SG4 SG5 SG6 . . . . . "
                        "SG12_GR7 SG13_GR6 SG14_GR5 . K2");
    assert_string_equal(
        pin_names(SEGSIM_ET6218R),
        "CLK DIO STB GR1 GR2 GR3 GR4 . . . SG1 SG2 SG3 SG4 SG5 SG6 SG7 . . . . . . SG14_GR5 K1 .");
    assert_string_equal(
        pin_names(SEGSIM_ET1651),
        "CLK DIO . DIG1 DIG2 DIG3 DIG4 . . . SG1 SG2 SG3 SG4 SG5 SG6 SG7 . . . . . . . K1 .");
    assert_string_equal(
        pin_names(SEGSIM_ET6226),
        "CLK DAT . GR1 GR2 GR3 GR4 . . . SG1 SG2 SG3 SG4 SG5 SG6 SG7 DP_KP . . . . . . . .");
    assert_null(segsim_pin_name(SEGSIM_ET6202, -1));
    assert_null(segsim_pin_name(SEGSIM_ET6202, SEGSIM_PIN_COUNT));
    assert_null(segsim_pin_name(SEGSIM_NO_PART, SEGSIM_CLK));
}

TEST(a_pin_that_the_part_lacks_is_always_low)
{
    EACH_PART (part) {
        READY(BARE_CHIP, part);
        light_display();
        hold_keys(~UINT64_C(0));
        for (uint32_t levels = pins(); step(MS(250)); levels = pins())
            for (int number = 0; number < 32; number++)
                assert_true(!(levels >> number & 1) || segsim_pin_name(part, number));
    }
}

TEST(a_part_is_found_by_its_whole_name_in_any_case)
{
    assert_int_equal(segsim_find_part("et6202"), SEGSIM_ET6202);
    assert_int_equal(segsim_find_part("ET6218r"), SEGSIM_ET6218R);
    assert_int_equal(segsim_find_part("Et6226"), SEGSIM_ET6226);
    assert_int_equal(segsim_find_part("et6218"), SEGSIM_NO_PART);
    assert_int_equal(segsim_find_part("et62026"), SEGSIM_NO_PART);
    assert_int_equal(segsim_find_part(""), SEGSIM_NO_PART);
}

TEST(rules_have_their_names_severities_and_units)
{
    char *list = new_text();
    for (segsim_rule rule = 0; rule < SEGSIM_RULE_COUNT; rule++) {
        const segsim_rule_info *about = segsim_rule_about(rule);
        add(list, "%s %s %s, ", about->name, segsim_severity_name(about->severity),
            about->unit ? about->unit : "-");
        assert_int_equal(segsim_find_rule(about->name), rule);
        assert_true(about->meaning[0] && about->remedy[0]);
    }
    assert_string_equal(
        list, "clk-pulse-width error ps, data-setup error ps, data-hold error ps, "
              "stb-pulse-width error ps, clk-to-stb error ps, read-wait error ps, "
              "clk-frequency error ps, start-setup error ps, start-hold error ps, "
              "stop-setup error ps, stop-hold error ps, partial-byte error bits, "
              "invalid-command error -, test-mode error -, during-reset error ps, "
              "floating-line error -, slow-edge error ps, early-sample error ps, stuck error -, "
              "crash error -, undocumented-command warning -, address-range warning address, "
              "read-overrun warning bytes, unexpected-data warning -, "
              "write-in-read-mode warning -, missing-stop warning -, no-ack warning -, "
              "bus-contention warning ps, power-on-wait warning ps, mode-not-set warning -, "
              "uninitialised-ram warning -, hidden-data warning -, display-left-off warning -, "
              "keys-not-scanning warning -, logic-level warning mV, over-current warning mA, "
              "unproven-timing note ps, marginal-edge warning ps, over-voltage error mV, "
              "ack-cut-short warning -, partial-read warning bits, nothing-understood error -, "
              "never-shown warning -, flicker warning ps, bus-collision error -, "
              "missing-setup warning -, assumed-timing warning -, strapping-pin warning -, "
              "unchecked-bus warning -, ");
    assert_int_equal(segsim_find_rule("Data-Setup"), SEGSIM_DATA_SETUP);
    assert_int_equal(segsim_find_rule("data"), SEGSIM_RULE_COUNT);
    assert_null(segsim_rule_about(SEGSIM_RULE_COUNT));
}

TEST(only_a_timing_rule_of_the_part_has_a_limit)
{
    assert_int_equal(segsim_limit(SEGSIM_ET1651, SEGSIM_CLK_FREQUENCY), NS(2500));
    assert_int_equal(segsim_limit(SEGSIM_ET6202, SEGSIM_CLK_FREQUENCY), 0);
    assert_int_equal(segsim_limit(SEGSIM_ET6226, SEGSIM_PARTIAL_BYTE), 0);
    assert_int_equal(segsim_limit(SEGSIM_NO_PART, SEGSIM_DATA_SETUP), 0);
}

TEST(a_duration_is_written_in_the_unit_that_suits_it)
{
    static const struct {
        segsim_ps duration_ps;
        const char *words;
    } cases[] = {
        {0, "0 ns"},       {1, "0.001 ns"},          {999999, "999.999 ns"},
        {US(1), "1 us"},   {2499999, "2.499999 us"}, {MS(200), "200 ms"},
        {-US(1), "-1 us"}, {-999999, "-999.999 ns"}, {SEGSIM_S(86400), "86400 s"},
    };
    for (size_t n = 0; n < COUNT(cases); n++)
        assert_string_equal(segsim_duration(cases[n].duration_ps, new_text()), cases[n].words);
}

static const char *refusal(const segsim_config *config)
{
    const char *wrong = segsim_init(sim, config);
    return wrong ? wrong : "";
}
#define REFUSAL(...) refusal(&(segsim_config){.chip = __VA_ARGS__})

TEST(a_config_needs_a_chip_and_only_what_that_chip_has)
{
    assert_string_equal(REFUSAL(SEGSIM_NO_PART), "no chip was chosen");
    assert_string_equal(REFUSAL(SEGSIM_ET6202, .corner = (segsim_corner)3),
                        "the corner must be slow, typical or fast");
    for (segsim_part part = SEGSIM_ET6218R; part <= SEGSIM_ET6226; part++)
        assert_string_equal(REFUSAL(part, .osc_ohms = 51e3),
                            "this chip has no OSC pin for a resistor");
    assert_string_equal(REFUSAL(SEGSIM_ET6226, .readings = 1U << SEGSIM_ADDRESS_WRAPS),
                        "that reading does not apply to this chip");
}

static void assert_range(segsim_config *config, double *field, double least, double most,
                         const char *message)
{
    const double wrong[] = {least * 0.9999999, most * 1.00000001, -2, NAN, INFINITY};
    for (size_t n = 0; n < COUNT(wrong); n++) {
        *field = wrong[n];
        assert_string_equal(refusal(config), message);
    }
    const double right[] = {least, most, 0};
    for (size_t n = 0; n < COUNT(right); n++) {
        *field = right[n];
        assert_string_equal(refusal(config), "");
    }
}

TEST(a_quantity_is_taken_to_both_ends_of_its_range_and_no_further)
{
    segsim_config config = {.chip = SEGSIM_ET6202};
    assert_range(&config, &config.vdd_volts, 3, 5.5, "the supply must be from 3 V to 5.5 V");
    assert_range(&config, &config.osc_ohms, 5100, 510e3,
                 "the OSC resistor must be from 5.1k to 510k");
    assert_range(&config, &config.pullup_ohms, 100, 10e6,
                 "the pull-up must be from 100 ohms to 10M, or none");
    assert_range(&config, &config.capacitance_pf, 0.1, 100e6,
                 "the capacitance must be from 0.1 pF to 100 uF");
    assert_range(&config, &config.host_volts, 0.5, 12,
                 "the host's high level must be from 0.5 V to 12 V");
    assert_range(&config, &config.host_pullup_ohms, 100, 10e6,
                 "the host's pull-up must be from 100 ohms to 10M");
}

TEST(a_board_must_fit_the_chip)
{
    segsim_board *board = builtin(SEGSIM_ET6202, "matrix");
    assert_string_equal(REFUSAL(SEGSIM_ET1651, .board = board),
                        "the board has an LED that this chip cannot light");
    board->element_count = SEGSIM_ELEMENTS;
    assert_string_equal(REFUSAL(SEGSIM_ET6202, .board = board), "");
    board->element_count++;
    assert_string_equal(REFUSAL(SEGSIM_ET6202, .board = board), "the board has too many elements");
    board->element_count = -1;
    assert_string_equal(REFUSAL(SEGSIM_ET6202, .board = board), "the board has too many elements");

    /* What lies past the count is not on the board. */
    *board = (segsim_board){.elements = {{.leds = {{7, 14}}}}};
    assert_string_equal(REFUSAL(SEGSIM_ET1651, .board = board), "");
}

TEST(a_board_s_bounce_and_current_have_ranges)
{
    segsim_board board = {.bounce_ps = SEGSIM_S(1), .segment_ma = 1000};
    assert_string_equal(REFUSAL(SEGSIM_ET1651, .board = &board), "");
    board.segment_ma = 1000.1;
    assert_string_equal(REFUSAL(SEGSIM_ET1651, .board = &board),
                        "the segment current must be from 0 to 1 A");
    board.segment_ma = -0.1;
    assert_string_equal(REFUSAL(SEGSIM_ET1651, .board = &board),
                        "the segment current must be from 0 to 1 A");
    board.bounce_ps++;
    assert_string_equal(REFUSAL(SEGSIM_ET1651, .board = &board),
                        "key bounce must be from 0 to 1 s");
    board.bounce_ps = -1;
    assert_string_equal(REFUSAL(SEGSIM_ET1651, .board = &board),
                        "key bounce must be from 0 to 1 s");
}

TEST(a_grid_has_a_pin_of_its_own_or_a_segment_s)
{
    static const int pins[] = {-1, GR(1), GR(2), GR(3), GR(4), SG(14), SG(13), SG(12), -1};
    for (int grid = 0; grid <= 8; grid++) {
        assert_int_equal(segsim_grid_pin(SEGSIM_ET6202, grid), pins[grid]);
        assert_int_equal(segsim_grid_pin(SEGSIM_ET6218R, grid), grid <= 5 ? pins[grid] : -1);
        assert_int_equal(segsim_grid_pin(SEGSIM_ET1651, grid), grid <= 4 ? pins[grid] : -1);
    }
    assert_int_equal(segsim_grid_pin(SEGSIM_NO_PART, 1), -1);
}

TEST(a_board_may_name_forty_keys)
{
    segsim_board board = {.named_key_count = 40};
    assert_string_equal(REFUSAL(SEGSIM_ET6202, .board = &board), "");
    board.named_key_count++;
    assert_string_equal(REFUSAL(SEGSIM_ET6202, .board = &board),
                        "the board has too many named keys");
}

TEST(a_command_is_a_byte_that_the_datasheet_gives_a_meaning)
{
    assert_true(segsim_is_command(SEGSIM_ET6226, 0x48));
    assert_false(segsim_is_command(SEGSIM_ET6226, 0xd0));
    assert_true(segsim_is_command(SEGSIM_ET6202, 0x03));
    assert_false(segsim_is_command(SEGSIM_ET1651, 0x03));
    assert_false(segsim_is_command(SEGSIM_NO_PART, 0x40));
}
