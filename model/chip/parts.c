/* The one list of parts. docs/chips/ gives the source of each figure. */
#include "model/chip/families.h"

/* The tables are laid out by hand. */
/* clang-format off */

#define ETEK_THREE_WIRE                                                                     \
    ADDRESSED, SHARED_GRIDS, TWO_COLUMN_BITMAP, ADDRESSED_SCAN(2),                          \
    .limits_ps = {BIT_LIMITS(400), STB_LIMITS, [SEGSIM_READ_WAIT] = US(1)},                 \
    .power_on_grids = 7, .settle_ps = MS(200)

#define ETEK_THREE_WIRE_ELECTRICS                                                           \
    .high_share = 0.6, .low_supply_high_share = 0.8, .low_share = 0.3,                      \
    .segment_ma = 25, .low_supply_segment_ma = 20, .max_segment_ma = 50, .max_grid_ma = 250

/* With this V_IH over VDD, and this typical current in a segment. */
#define SIBLING_ELECTRICS(share, ma)                                                        \
    .high_share = (share), .low_supply_high_share = (share), .low_share = 0.3,              \
    .segment_ma = (ma), .low_supply_segment_ma = (ma), .max_segment_ma = 50, .max_grid_ma = 200

/* In the order of segsim_part. */
static const struct segsim_descriptor parts[] = {
{
    .info = {
        .name = "et6202", .label = "ET6202", .relative = SEGSIM_ET6202,
        .summary = "three wires; 4x13 to 7x10 LEDs; 10x2 keys",
        .bus_pins = 3, .ram_bytes = 14, .bytes_per_grid = 2,
        .has_modes = true, .min_grids = 4, .max_grids = 7, .segments = 0x3BFF,
        .keys = KEYS(10, 0x3), .key_column = "K", .key_bytes = 5,
    },
    .pins = {"CLK", "DIO", "STB", GR1_TO_GR4, SG1_TO_SG6, "SG7", "SG8", "SG9", "SG10", SHARED_PINS,
             [SEGSIM_K1] = "K1", "K2"},
    .digit = {1, 2, 3, 4, 5, 6, 7, 8},
    ETEK_THREE_WIRE, STRICT_BITS, .scans_at_power_on = true,
    .oscillator = {THREE_WIRE_RATES, .low_volts = 3.3, .has_resistor = true},
    .electrical = {ETEK_THREE_WIRE_ELECTRICS, .recommended_share = 0.8},
    .readings = THREE_WIRE_READINGS | READING(DEAF_AT_FIRST) | READING(SCAN_NEEDS_CONTROL),
},
{
    .info = {
        .name = "etk6207", .label = "ETK6207", .relative = SEGSIM_ETK6207,
        .summary = "three wires; 4x9 to 7x6 LEDs; 6x1 keys",
        .bus_pins = 3, .ram_bytes = 14, .bytes_per_grid = 2,
        .has_modes = true, .min_grids = 4, .max_grids = 7, .segments = 0x383F,
        .keys = KEYS(6, 0x2), .key_column = "K", .key_bytes = 3,
    },
    .pins = {"CLK", "DIO", "STB", GR1_TO_GR4, SG1_TO_SG6, SHARED_PINS, [SEGSIM_K2] = "K2"},
    .digit = {1, 2, 3, 4, 5, 6, 12, 13},
    ETEK_THREE_WIRE,
    .oscillator = {THREE_WIRE_RATES, .low_volts = 3.0, .has_resistor = true},
    .electrical = {ETEK_THREE_WIRE_ELECTRICS},
    .readings = THREE_WIRE_READINGS | READING(DEAF_AT_FIRST),
},
{
    .info = {
        .name = "et6218r", .label = "ET6218R", .relative = SEGSIM_ET6218R,
        .summary = "three wires; 4x8 or 5x7 LEDs; 7x1 keys",
        .bus_pins = 3, .ram_bytes = 14, .bytes_per_grid = 2,
        .has_modes = true, .min_grids = 4, .max_grids = 5, .segments = 0x207F,
        .keys = KEYS(7, 0x1), .key_column = "K", .key_bytes = 4,
    },
    .pins = {"CLK", "DIO", "STB", GR1_TO_GR4, SG1_TO_SG6, "SG7", [SG(14)] = "SG14_GR5",
             [SEGSIM_K1] = "K1"},
    .digit = {1, 2, 3, 4, 5, 6, 7, 14},
    ETEK_THREE_WIRE,
    .oscillator = {THREE_WIRE_RATES, .low_volts = 3.0},
    .electrical = {ETEK_THREE_WIRE_ELECTRICS},
    .readings = THREE_WIRE_READINGS | READING(DEAF_AT_FIRST),
},
{
    .info = {
        .name = "et1651", .label = "ET1651", .relative = SEGSIM_ET1651,
        .summary = "two wires, LSB first; 4x7 common-anode LEDs; 7x1 keys",
        .bus_pins = 2, .has_ack = true, .common_anode = true,
        .ram_bytes = 4, .bytes_per_grid = 1, .min_grids = 4, .max_grids = 4, .segments = 0x007F,
        .keys = KEYS(7, 0x1), .key_column = "K", .key_bytes = 1,
    },
    .pins = {"CLK", "DIO", [GR(1)] = "DIG1", "DIG2", "DIG3", "DIG4", SG1_TO_SG6, "SG7",
             [SEGSIM_K1] = "K1"},
    .digit = {1, 2, 3, 4, 5, 6, 7},
    ADDRESSED, STRICT_BITS, ADDRESSED_SCAN(1), .acks_key_byte = true,
    .limits_ps = {BIT_LIMITS(400), [SEGSIM_CLK_FREQUENCY] = NS(2500), [SEGSIM_READ_WAIT] = US(1)},
    .keys = {KEYS_ONE_CODE, .first_codes = {0xF7}},
    .power_on_grids = 4, .scans_at_power_on = true,
    .oscillator = {TWO_WIRE_RATES},
    .electrical = {.high_share = 0.7, .low_supply_high_share = 0.7, .low_share = 0.2,
                   .segment_ma = 25, .low_supply_segment_ma = 25,
                   .max_segment_ma = 50, .max_grid_ma = 200},
    .readings = TWO_WIRE_READINGS | READING(KEY_BITS_ON_RISE),
},
{
    .info = {
        .name = "et6226", .label = "ET6226", REGISTER_INFO,
        .summary = "two wires, like I2C; 4x8 LEDs; 7x4 keys; sleep",
    },
    .pins = {"CLK", "DAT", GR1_TO_GR4, SG1_TO_SG6, "SG7", "DP_KP"},
    REGISTERS,
    .keys = {KEYS_DEBOUNCED, .power_on_code = 0x2E, .waking_rows = 4, .scans_in_sleep = true},
    .electrical = {.high_volts = 2.0, .low_volts = 0.8, .pullup_ua = {200, 300},
                   .segment_ma = 25, .low_supply_segment_ma = 25},
    .readings = REGISTER_READINGS | READING(WAKE_NEEDS_ENABLE),
},
{
    .info = {
        .name = "tm1637", .label = "TM1637", .relative = SEGSIM_ET1651,
        .summary = "two wires, LSB first; 6x8 common-anode LEDs; 8x2 keys",
        .bus_pins = 2, .has_ack = true, .common_anode = true,
        .ram_bytes = 6, .bytes_per_grid = 1, .min_grids = 6, .max_grids = 6, .segments = 0x00FF,
        .keys = KEYS(8, 0x3), .key_column = "K", .key_bytes = 1,
    },
    .pins = {"CLK", "DIO", GR1_TO_GR4, "GR5", "GR6", SG1_TO_SG6, "SG7", "SG8",
             [SEGSIM_K1] = "K1", "K2"},
    .digit = {1, 2, 3, 4, 5, 6, 7, 8},
    ADDRESSED, STRICT_BITS, ADDRESSED_SCAN(1), .acks_key_byte = true,
    .limits_ps = {BIT_LIMITS(400), [SEGSIM_CLK_FREQUENCY] = US(2), [SEGSIM_READ_WAIT] = US(1)},
    .read_cycle_ps = US(4), .address_wraps = true,
    .keys = {KEYS_ONE_CODE, .first_codes = {0xF7, 0xEF}},
    .power_on_grids = 6, .scans_at_power_on = true,
    .oscillator = {TWO_WIRE_RATES},
    .electrical = {SIBLING_ELECTRICS(0.7, 30)},
    .readings = TWO_WIRE_READINGS,
},
{
    .info = {
        .name = "tm1638", .label = "TM1638", .relative = SEGSIM_ET6202,
        .summary = "three wires; 8x10 LEDs; 8x3 keys",
        .bus_pins = 3, .ram_bytes = 16, .bytes_per_grid = 2,
        .min_grids = 8, .max_grids = 8, .segments = 0x03FF,
        .keys = KEYS(8, 0x7), .key_column = "K", .key_bytes = 4,
    },
    .pins = {"CLK", "DIO", "STB", GR1_TO_GR4, "GR5", "GR6", "GR7",
             SG1_TO_SG6, "SG7", "SG8", "SG9", "SG10", [SEGSIM_K1] = "K1", "K2", "K3", "GR8"},
    .digit = {1, 2, 3, 4, 5, 6, 7, 8},
    ADDRESSED, STRICT_BITS, ADDRESSED_SCAN(1),
    .limits_ps = {BIT_LIMITS(400), STB_LIMITS,
                  [SEGSIM_CLK_FREQUENCY] = US(1), [SEGSIM_READ_WAIT] = US(1)},
    .keys = {KEYS_BITMAP, .bits = {{2, 1, 0}, {6, 5, 4}}},
    .power_on_grids = 8, .scans_at_power_on = true,
    .oscillator = {THREE_WIRE_RATES, .low_volts = 3.3},
    .electrical = {SIBLING_ELECTRICS(0.7, 25)},
    .readings = THREE_WIRE_READINGS | READING(SCAN_NEEDS_CONTROL) | READING(RESERVED_BITS_MATTER),
},
{
    .info = {
        .name = "tm1640", .label = "TM1640", .relative = SEGSIM_ET1651,
        .summary = "two wires, LSB first, no ACK; 16x8 LEDs; no keys",
        .bus_pins = 2, .ram_bytes = 16, .bytes_per_grid = 1,
        .min_grids = 16, .max_grids = 16, .segments = 0x00FF, .key_column = "K",
    },
    .second_sources = {
        {"aip1640", "AiP1640", "its segments take 25 mA, not 50"},
        {"hbs640", "HBS640", "only a driver's notes say that the two are alike"},
    },
    .pins = {"SCLK", "DIN", GR1_TO_GR4, "GR5", "GR6", "GR7", SG1_TO_SG6, "SG7", "SG8",
             [GR(8)] = "GR8", "GR9", "GR10", "GR11", "GR12", "GR13", "GR14", "GR15", "GR16"},
    .digit = {1, 2, 3, 4, 5, 6, 7, 8},
    ADDRESSED, STRICT_BITS,
    .limits_ps = {BIT_LIMITS(400), [SEGSIM_CLK_FREQUENCY] = US(1)},
    .power_on_grids = 16, .scans_at_power_on = true,
    .scan = {.slot_clocks = 224, .blank_clocks = 14, .cycles = 1, .strobe_clocks = 1, .rounds = 1},
    .oscillator = {TWO_WIRE_RATES},
    .electrical = {SIBLING_ELECTRICS(0.7, 50)},
    .readings = WRITE_READINGS | READING(RESERVED_BITS_MATTER),
},
{
    .info = {
        .name = "tm1650", .label = "TM1650", REGISTER_INFO,
        .summary = "two wires, like I2C; 4x8 LEDs; 7x4 keys; sleep",
    },
    .second_sources = {
        {"fd650", "FD650", "its V_IH is 2.0 V, and FD650B reads keys only with 4F, as ET6226 does"},
        {"aip650e", "AiP650E", "its V_IH is 2.0 V, not 2.2 V"},
    },
    .pins = {"CLK", "DAT", [GR(1)] = "DIG1", "DIG2", "DIG3", "DIG4",
             [SG(1)] = "A", "B", "C", "D", "E", "F", "G", "DP_KP"},
    REGISTERS, .read_spare_bits = 0x06,
    .keys = {KEYS_DEBOUNCED, .power_on_code = 0x2E, .waking_rows = 4, .held_key_wins = true},
    .electrical = {.high_volts = 2.2, .low_volts = 0.8, .pullup_ua = {200, 300},
                   .segment_ma = 25, .low_supply_segment_ma = 25,
                   .max_segment_ma = 30, .max_grid_ma = 150},
    .readings = REGISTER_READINGS,
},
{
    .info = {
        .name = "tm1651", .label = "TM1651", .relative = SEGSIM_ET1651,
        .summary = "two wires, LSB first; 4x7 common-anode LEDs; 7x1 keys",
        .bus_pins = 2, .has_ack = true, .common_anode = true,
        .ram_bytes = 4, .bytes_per_grid = 1, .min_grids = 4, .max_grids = 4, .segments = 0x007F,
        .keys = KEYS(7, 0x1), .key_column = "K", .key_bytes = 1,
    },
    .pins = {"CLK", "DIO", GR1_TO_GR4, SG1_TO_SG6, "SG7", [SEGSIM_K1] = "K1"},
    .digit = {1, 2, 3, 4, 5, 6, 7},
    ADDRESSED, STRICT_BITS, ADDRESSED_SCAN(1), .acks_key_byte = true,
    .limits_ps = {BIT_LIMITS(400), [SEGSIM_CLK_FREQUENCY] = US(2), [SEGSIM_READ_WAIT] = US(1)},
    .read_cycle_ps = US(4),
    .keys = {KEYS_ONE_CODE, .first_codes = {0xF7}},
    .power_on_grids = 4, .scans_at_power_on = true,
    .oscillator = {TWO_WIRE_RATES},
    .electrical = {SIBLING_ELECTRICS(0.7, 30)},
    .readings = TWO_WIRE_READINGS,
},
{
    .info = {
        .name = "tm1628", .label = "TM1628", .relative = SEGSIM_ET6202,
        .summary = "three wires; 4x13 to 7x10 LEDs; 10x2 keys",
        .bus_pins = 3, .ram_bytes = 14, .bytes_per_grid = 2,
        .has_modes = true, .min_grids = 4, .max_grids = 7, .segments = 0x3BFF,
        .keys = KEYS(10, 0x3), .key_column = "K", .key_bytes = 5,
    },
    .second_sources = {
        {"fd628", "FD628", "it has pull-ups of 15k on the bus"},
        {"aip1628", "AiP1628", "it runs at 400 kHz, takes 400 ns pulses, and pulls DIO up with 24k"},
        {"sm1628c", "SM1628C", "it starts with 4 grids and its key scan stopped, so always send a "
                               "mode and a display command"},
        {"ht1628b", "HT1628B", "only one user's report says that the two are alike"},
    },
    .pins = {"CLK", "DIO", "STB", GR1_TO_GR4, SG1_TO_SG6, "SG7", "SG8", "SG9", "SG10", SHARED_PINS,
             [SEGSIM_K1] = "K1", "K2"},
    .digit = {1, 2, 3, 4, 5, 6, 7, 8},
    ADDRESSED, STRICT_BITS, SHARED_GRIDS, TWO_COLUMN_BITMAP, ADDRESSED_SCAN(2),
    .limits_ps = {BIT_LIMITS(500), STB_LIMITS,
                  [SEGSIM_CLK_FREQUENCY] = US(1), [SEGSIM_READ_WAIT] = US(2)},
    .power_on_grids = 7, .scans_at_power_on = true,
    .oscillator = {THREE_WIRE_RATES, .low_volts = 3.3},
    .electrical = {SIBLING_ELECTRICS(0.7, 35)},
    .readings = THREE_WIRE_READINGS | READING(SCAN_NEEDS_CONTROL) | READING(RESERVED_BITS_MATTER),
},
{
    .info = {
        .name = "tm1620", .label = "TM1620", .relative = SEGSIM_ETK6207,
        .summary = "three wires; 4x10 to 6x8 LEDs; no keys",
        .bus_pins = 3, .ram_bytes = 12, .bytes_per_grid = 2,
        .has_modes = true, .min_grids = 4, .max_grids = 6, .segments = 0x30FF, .key_column = "K",
    },
    .pins = {"CLK", "DIN", "STB", GR1_TO_GR4, SG1_TO_SG6, "SG7", "SG8",
             [SG(13)] = "SG13_GR6", "SG14_GR5"},
    .digit = {1, 2, 3, 4, 5, 6, 7, 8},
    ADDRESSED, STRICT_BITS, SHARED_GRIDS, ADDRESSED_SCAN(2),
    .limits_ps = {BIT_LIMITS(500), STB_LIMITS, [SEGSIM_CLK_FREQUENCY] = US(1)},
    .power_on_grids = 7, .scans_at_power_on = true,
    .oscillator = {THREE_WIRE_RATES, .low_volts = 3.3},
    .electrical = {SIBLING_ELECTRICS(0.7, 35), .takes_six_volts = true,
                   .pullup_ua = {376, 376, 376}}, /* 13.3k */
    .readings = WRITE_READINGS | READING(RESERVED_BITS_MATTER),
},
{
    .info = {
        .name = "pt6964", .label = "PT6964", .relative = SEGSIM_ET6202,
        .summary = "three wires; 4x13 to 7x10 LEDs; 10x2 keys",
        .bus_pins = 3, .ram_bytes = 14, .bytes_per_grid = 2,
        .has_modes = true, .min_grids = 4, .max_grids = 7, .segments = 0x3BFF,
        .keys = KEYS(10, 0x3), .key_column = "K", .key_bytes = 5,
    },
    .pins = {"CLK", "DIO", "STB", GR1_TO_GR4, SG1_TO_SG6, "SG7", "SG8", "SG9", "SG10", SHARED_PINS,
             [SEGSIM_K1] = "K1", "K2"},
    .digit = {1, 2, 3, 4, 5, 6, 7, 8},
    ETEK_THREE_WIRE, .scans_at_power_on = true,
    .oscillator = {THREE_WIRE_RATES, .low_volts = 3.3, .has_resistor = true},
    .electrical = {SIBLING_ELECTRICS(0.8, 25)},
    .readings = THREE_WIRE_READINGS | READING(DEAF_AT_FIRST),
},
};

/* clang-format on */

_Static_assert(sizeof parts / sizeof *parts == SEGSIM_PART_END - 1, "a part has no descriptor");

const struct segsim_descriptor *segsim_descriptor(segsim_part part)
{
    return part > SEGSIM_NO_PART && part < SEGSIM_PART_END ? &parts[part - 1] : NULL;
}
