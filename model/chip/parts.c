/* The five parts. docs/chips/ gives the source of each figure. */
#include "model/chip/descriptor.h"

/* The tables are laid out by hand. */
/* clang-format off */

#define GR(n) SEGSIM_GRID_PIN(n)
#define SG(n) (SEGSIM_SG1 + (n) - 1)
#define KEYS(rows, columns) \
    (KEY_COLUMN(0) * (columns) & ((UINT64_C(1) << (rows) * SEGSIM_KEY_COLUMNS) - 1))

#define GR1_TO_GR4 [GR(1)] = "GR1", "GR2", "GR3", "GR4"
#define SG1_TO_SG6 [SG(1)] = "SG1", "SG2", "SG3", "SG4", "SG5", "SG6"
#define SHARED_PINS [SG(12)] = "SG12_GR7", "SG13_GR6", "SG14_GR5"
#define SHARED_GRIDS .borrows = {[5] = 14, [6] = 13, [7] = 12}

#define ADDRESSED_COMMANDS                                                                  \
    .commands = COMMANDS_ADDRESSED,                                                         \
    .sixteenths = {1, 2, 4, 10, 11, 12, 13, 14},                                            \
    .pull_delay_ps = SEGSIM_NS(100),                                                        \
    .release_delay_ps = SEGSIM_NS(300)

#define ADDRESSED_READINGS                                                                  \
    (BIT(SEGSIM_ADDRESS_WRAPS) | BIT(SEGSIM_DATA_NEEDS_ADDRESS) |                           \
     BIT(SEGSIM_ADDRESS_ENDS_READ) | BIT(SEGSIM_COMMANDS_CHAIN) | BIT(SEGSIM_READ_CLEARS_KEYS) | \
     BIT(SEGSIM_WORST_THRESHOLD))

#define THREE_WIRE_READINGS                                                                 \
    (ADDRESSED_READINGS | BIT(SEGSIM_DEAF_AT_FIRST) | BIT(SEGSIM_OVERRUN_READS_FF))

#define THREE_WIRE                                                                          \
    ADDRESSED_COMMANDS,                                                                     \
    .limits_ps = {                                                                          \
        [SEGSIM_CLK_PULSE_WIDTH] = SEGSIM_NS(400),                                          \
        [SEGSIM_DATA_SETUP]      = SEGSIM_NS(100),                                          \
        [SEGSIM_DATA_HOLD]       = SEGSIM_NS(100),                                          \
        [SEGSIM_STB_PULSE_WIDTH] = SEGSIM_US(1),                                            \
        [SEGSIM_CLK_TO_STB]      = SEGSIM_US(1),                                            \
        [SEGSIM_READ_WAIT]       = SEGSIM_US(1),                                            \
    },                                                                                      \
    .has_modes = true, SHARED_GRIDS, .bytes_per_grid = 2,                                   \
    .keys = {KEYS_BITMAP, .bits = {{0, 1}, {3, 4}}},                                        \
    .power_on_grids = 7, .settle_ps = SEGSIM_MS(200),                                       \
    .scan = {.slot_clocks = 256, .blank_clocks = 16, .cycles = 1,                           \
             .strobes = 8, .strobe_clocks = 32, .rounds = 2}

/*                                          typical  slow    fast */
#define THREE_WIRE_RATES .hertz =          {500000, 350000, 650000},                        \
                         .low_hertz =      {420000, 300000, 580000}

#define THREE_WIRE_ELECTRICS                                                                \
    .high_share = 0.6, .low_supply_high_share = 0.8, .low_share = 0.3,                      \
    .segment_ma = 25, .low_supply_segment_ma = 20, .max_segment_ma = 50, .max_grid_ma = 250

static const struct segsim_descriptor et6202 = {
    .info = {
        .name = "et6202", .label = "ET6202",
        .summary = "three wires; 4x13 to 7x10 LEDs; 10x2 keys",
        .bus_pins = 3, .ram_bytes = 14, .min_grids = 4, .max_grids = 7, .segments = 0x3BFF,
        .keys = KEYS(10, 0x3), .key_column = "K", .key_bytes = 5,
    },
    .pins = {"CLK", "DIO", "STB", GR1_TO_GR4, SG1_TO_SG6, "SG7", "SG8", "SG9", "SG10", SHARED_PINS,
             [SEGSIM_K1] = "K1", "K2"},
    .digit = {1, 2, 3, 4, 5, 6, 7, 8},
    THREE_WIRE,
    .reserved_bits = {0x3C, 0x30, 0x30, 0x30}, .scans_at_power_on = true,
    .oscillator = {THREE_WIRE_RATES, .low_volts = 3.3, .has_resistor = true},
    .electrical = {THREE_WIRE_ELECTRICS, .recommended_share = 0.8},
    .readings = THREE_WIRE_READINGS | BIT(SEGSIM_SCAN_NEEDS_CONTROL),
};

static const struct segsim_descriptor etk6207 = {
    .info = {
        .name = "etk6207", .label = "ETK6207",
        .summary = "three wires; 4x9 to 7x6 LEDs; 6x1 keys",
        .bus_pins = 3, .ram_bytes = 14, .min_grids = 4, .max_grids = 7, .segments = 0x383F,
        .keys = KEYS(6, 0x2), .key_column = "K", .key_bytes = 3,
    },
    .pins = {"CLK", "DIO", "STB", GR1_TO_GR4, SG1_TO_SG6, SHARED_PINS, [SEGSIM_K2] = "K2"},
    .digit = {1, 2, 3, 4, 5, 6, 12, 13},
    THREE_WIRE,
    .oscillator = {THREE_WIRE_RATES, .low_volts = 3.0, .has_resistor = true},
    .electrical = {THREE_WIRE_ELECTRICS},
    .readings = THREE_WIRE_READINGS,
};

static const struct segsim_descriptor et6218r = {
    .info = {
        .name = "et6218r", .label = "ET6218R",
        .summary = "three wires; 4x8 or 5x7 LEDs; 7x1 keys",
        .bus_pins = 3, .ram_bytes = 14, .min_grids = 4, .max_grids = 5, .segments = 0x207F,
        .keys = KEYS(7, 0x1), .key_column = "K", .key_bytes = 4,
    },
    .pins = {"CLK", "DIO", "STB", GR1_TO_GR4, SG1_TO_SG6, "SG7", [SG(14)] = "SG14_GR5",
             [SEGSIM_K1] = "K1"},
    .digit = {1, 2, 3, 4, 5, 6, 7, 14},
    THREE_WIRE,
    .oscillator = {THREE_WIRE_RATES, .low_volts = 3.0},
    .electrical = {THREE_WIRE_ELECTRICS},
    .readings = THREE_WIRE_READINGS,
};

static const struct segsim_descriptor et1651 = {
    .info = {
        .name = "et1651", .label = "ET1651",
        .summary = "two wires, LSB first; 4x7 common-anode LEDs; 7x1 keys",
        .bus_pins = 2, .common_anode = true,
        .ram_bytes = 4, .min_grids = 4, .max_grids = 4, .segments = 0x007F,
        .keys = KEYS(7, 0x1), .key_column = "K", .key_bytes = 1,
    },
    .pins = {"CLK", "DIO", [GR(1)] = "DIG1", "DIG2", "DIG3", "DIG4", SG1_TO_SG6, "SG7",
             [SEGSIM_K1] = "K1"},
    .digit = {1, 2, 3, 4, 5, 6, 7},
    ADDRESSED_COMMANDS,
    .acks_key_byte = true,
    .limits_ps = {
        [SEGSIM_CLK_PULSE_WIDTH] = SEGSIM_NS(400),
        [SEGSIM_DATA_SETUP]      = SEGSIM_NS(100),
        [SEGSIM_DATA_HOLD]       = SEGSIM_NS(100),
        [SEGSIM_READ_WAIT]       = SEGSIM_US(1),
        [SEGSIM_CLK_FREQUENCY]   = SEGSIM_NS(2500),
    },
    .reserved_bits = {0x30, 0x30, 0x30, 0x30}, .bytes_per_grid = 1,
    .keys = {KEYS_ONE_CODE, .first_codes = {0xF7}},
    .power_on_grids = 4, .scans_at_power_on = true,
    .scan = {.slot_clocks = 256, .blank_clocks = 16, .cycles = 1,
             .strobes = 8, .strobe_clocks = 32, .rounds = 1},
    .oscillator = {.hertz = {450000, 315000, 585000}},
    .electrical = {.high_share = 0.7, .low_supply_high_share = 0.7, .low_share = 0.2,
                   .segment_ma = 25, .low_supply_segment_ma = 25,
                   .max_segment_ma = 50, .max_grid_ma = 200},
    .readings = ADDRESSED_READINGS | BIT(SEGSIM_SCAN_NEEDS_CONTROL) | BIT(SEGSIM_START_NEEDS_STOP) |
                BIT(SEGSIM_RESERVED_BITS_MATTER) | BIT(SEGSIM_HIGHEST_KEY_WINS) |
                BIT(SEGSIM_OWN_EDGE_STOPS) | BIT(SEGSIM_KEY_BITS_ON_RISE),
};

static const struct segsim_descriptor et6226 = {
    .info = {
        .name = "et6226", .label = "ET6226",
        .summary = "two wires, like I2C; 4x8 LEDs; 7x4 keys; sleep",
        .bus_pins = 2, .msb_first = true,
        .ram_bytes = 4, .min_grids = 4, .max_grids = 4, .segments = 0x00FF,
        .keys = KEYS(7, 0xF), .key_column = "GR", .key_bytes = 1,
    },
    .pins = {"CLK", "DAT", GR1_TO_GR4, SG1_TO_SG6, "SG7", "DP_KP"},
    .digit = {1, 2, 3, 4, 5, 6, 7, 8},
    .pull_delay_ps = SEGSIM_NS(30), .release_delay_ps = SEGSIM_NS(40),
    .limits_ps = {
        [SEGSIM_CLK_PULSE_WIDTH] = SEGSIM_NS(100),
        [SEGSIM_DATA_SETUP]      = SEGSIM_NS(30),
        [SEGSIM_DATA_HOLD]       = SEGSIM_NS(10),
        [SEGSIM_CLK_FREQUENCY]   = SEGSIM_NS(250),
        [SEGSIM_START_SETUP]     = SEGSIM_NS(100),
        [SEGSIM_START_HOLD]      = SEGSIM_NS(100),
        [SEGSIM_STOP_SETUP]      = SEGSIM_NS(100),
        [SEGSIM_STOP_HOLD]       = SEGSIM_NS(100),
    },
    .mean_clock_rate = true,
    .commands = COMMANDS_REGISTER, .bytes_per_grid = 1,
    .keys = {KEYS_DEBOUNCED, .power_on_code = 0x2E, .waking_rows = 4},
    .sixteenths = {16, 2, 4, 6, 8, 10, 12, 14},
    .power_on_grids = 4, .scans_at_power_on = true,
    .settle_ps = SEGSIM_MS(60), .reset_ps = {SEGSIM_MS(25), SEGSIM_MS(60), SEGSIM_MS(10)},
    .scan = {.slot_clocks = 32, .cycles = 5,
             .strobes = 4, .strobe_clocks = 1, .rounds = 1, .strobes_grids = true},
    .oscillator = {.tick_ps = {SEGSIM_NS(62500), SEGSIM_NS(124000), SEGSIM_NS(31250)}},
    .electrical = {.high_volts = 2.0, .low_volts = 0.8, .pullup_ua = {200, 300},
                   .segment_ma = 25, .low_supply_segment_ma = 25},
    .readings = BIT(SEGSIM_START_NEEDS_STOP) | BIT(SEGSIM_SIBLING_COMMANDS) |
                BIT(SEGSIM_LAST_DATA_WINS) | BIT(SEGSIM_WAKE_NEEDS_ENABLE) |
                BIT(SEGSIM_QUICK_KEY_RESPONSE) | BIT(SEGSIM_OWN_EDGE_STOPS) |
                BIT(SEGSIM_WORST_THRESHOLD),
};

/* clang-format on */

/* The one list of parts, in the order of segsim_part. */
static const struct segsim_descriptor *const parts[] = {
    NULL, &et6202, &etk6207, &et6218r, &et1651, &et6226,
};

_Static_assert(sizeof parts / sizeof *parts == SEGSIM_PART_END, "a part has no descriptor");

const struct segsim_descriptor *segsim_descriptor(segsim_part part)
{
    return (unsigned)part < SEGSIM_PART_END ? parts[part] : NULL;
}
