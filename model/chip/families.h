/* What the parts of a family share, for their descriptors. */
#ifndef SEGSIM_MODEL_CHIP_FAMILIES_H
#define SEGSIM_MODEL_CHIP_FAMILIES_H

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

#define NS SEGSIM_NS
#define US SEGSIM_US
#define MS SEGSIM_MS
#define READING(name) BIT(SEGSIM_##name)

/* The addressed commands: all but ET6226 and TM1650 */

#define ADDRESSED                                                                           \
    .sixteenths = {1, 2, 4, 10, 11, 12, 13, 14},                                            \
    .pull_delay_ps = NS(100), .release_delay_ps = NS(300)

#define BIT_LIMITS(pulse_ns)                                                                \
    [SEGSIM_CLK_PULSE_WIDTH] = NS(pulse_ns),                                                \
    [SEGSIM_DATA_SETUP] = NS(100), [SEGSIM_DATA_HOLD] = NS(100)

#define STB_LIMITS [SEGSIM_STB_PULSE_WIDTH] = US(1), [SEGSIM_CLK_TO_STB] = US(1)

/* Bits 5 and 4 must be 0, and so must bits 3 and 2 of a mode. */
#define STRICT_BITS .reserved_bits = {0x3C, 0x30, 0x30, 0x30}

/* A key scan takes this many cycles. */
#define ADDRESSED_SCAN(cycles_a_scan)                                                       \
    .scan = {.slot_clocks = 256, .blank_clocks = 16, .cycles = 1,                           \
             .strobes = 8, .strobe_clocks = 32, .rounds = (cycles_a_scan)}

#define TWO_COLUMN_BITMAP .keys = {KEYS_BITMAP, .bits = {{0, 1}, {3, 4}}}

/*                                          typical  slow    fast */
#define THREE_WIRE_RATES .hertz =          {500000, 350000, 650000},                        \
                         .low_hertz =      {420000, 300000, 580000}
#define TWO_WIRE_RATES   .hertz =          {450000, 315000, 585000}

#define WRITE_READINGS                                                                      \
    (READING(ADDRESS_WRAPS) | READING(DATA_NEEDS_ADDRESS) | READING(COMMANDS_CHAIN) |       \
     READING(WORST_THRESHOLD))
#define READ_READINGS (WRITE_READINGS | READING(ADDRESS_ENDS_READ) | READING(READ_CLEARS_KEYS))
#define THREE_WIRE_READINGS (READ_READINGS | READING(OVERRUN_READS_FF))
#define TWO_WIRE_READINGS                                                                   \
    (READ_READINGS | READING(SCAN_NEEDS_CONTROL) | READING(START_NEEDS_STOP) |              \
     READING(RESERVED_BITS_MATTER) | READING(HIGHEST_KEY_WINS) | READING(OWN_EDGE_STOPS))

/* The register commands: ET6226 and TM1650 */

#define REGISTER_INFO                                                                       \
    .bus_pins = 2, .has_ack = true, .msb_first = true, .has_registers = true,               \
    .ram_bytes = 4, .bytes_per_grid = 1, .min_grids = 4, .max_grids = 4,                    \
    .segments = 0x00FF, .keys = KEYS(7, 0xF), .key_column = "GR", .key_bytes = 1,           \
    .relative = SEGSIM_ET6226

#define REGISTERS                                                                           \
    .digit = {1, 2, 3, 4, 5, 6, 7, 8},                                                      \
    .pull_delay_ps = NS(30), .release_delay_ps = NS(40),                                    \
    .limits_ps = {                                                                          \
        [SEGSIM_CLK_PULSE_WIDTH] = NS(100), [SEGSIM_CLK_FREQUENCY] = NS(250),               \
        [SEGSIM_DATA_SETUP]      = NS(30),  [SEGSIM_DATA_HOLD]     = NS(10),                \
        [SEGSIM_START_SETUP]     = NS(100), [SEGSIM_START_HOLD]    = NS(100),               \
        [SEGSIM_STOP_SETUP]      = NS(100), [SEGSIM_STOP_HOLD]     = NS(100),               \
    },                                                                                      \
    .mean_clock_rate = true,                                                                \
    .sixteenths = {16, 2, 4, 6, 8, 10, 12, 14},                                             \
    .power_on_grids = 4, .scans_at_power_on = true,                                         \
    .settle_ps = MS(60), .reset_ps = {MS(25), MS(60), MS(10)},                              \
    .scan = {.slot_clocks = 32, .cycles = 5,                                                \
             .strobes = 4, .strobe_clocks = 1, .rounds = 1, .strobes_grids = true},         \
    .oscillator = {.tick_ps = {NS(62500), NS(124000), NS(31250)}}

#define REGISTER_READINGS                                                                   \
    (READING(START_NEEDS_STOP) | READING(SIBLING_COMMANDS) | READING(LAST_DATA_WINS) |      \
     READING(QUICK_KEY_RESPONSE) | READING(OWN_EDGE_STOPS) | READING(WORST_THRESHOLD))

/* clang-format on */

#endif
