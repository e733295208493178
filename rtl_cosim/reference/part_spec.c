#include "rtl_cosim/reference/part_spec.h"

/* Pins `first` to `last` of a kind, with pin 1 in bit 0. */
#define PINS(first, last) ((1U << (last)) - (1U << ((first)-1)))

/* clang-format off */

/* The oscillators. A sibling has its relative's (A). */
#define ET6202_OSCILLATOR(volts) \
    .khz_at_5_volts = {350, 500, 650}, .khz_at_low_volts = {300, 420, 580}, .low_volts = (volts)
#define ET1651_OSCILLATOR .khz_at_5_volts = {450 * 0.7, 450, 450 * 1.3}
#define ET6226_OSCILLATOR .tick_us = {124, 62.5, 31.25}, .reset_ms = {60, 25, 10}

/* Three parts differ only in their limits, which are not the Verilog's concern. */
#define LIKE_ET6202 \
    .bus_pins = 3, .clock_name = "CLK", .data_name = "DIO", .pull_ns = 100, .release_ns = 300, \
    .commands = ADDRESSED_COMMANDS, \
    .grid_name = "GR", .grid_pins = 4, .min_grids = 4, .max_grids = 7, \
    .segments = PINS(1, 10) | PINS(12, 14), .ram_bytes = 14, \
    .key_rows = 10, .key_columns = PINS(1, 2), .key_bytes = 5, \
    .scan_clocks = 2 * 8 * 256, ET6202_OSCILLATOR(3.3)

static const part_spec specs[] = {
    {SEGSIM_ET6202, LIKE_ET6202},
    {SEGSIM_TM1628, LIKE_ET6202},
    {SEGSIM_PT6964, LIKE_ET6202},

    {SEGSIM_ETK6207,
     .bus_pins = 3, .clock_name = "CLK", .data_name = "DIO", .pull_ns = 100, .release_ns = 300,
     .commands = ADDRESSED_COMMANDS,
     .grid_name = "GR", .grid_pins = 4, .min_grids = 4, .max_grids = 7,
     .segments = PINS(1, 6) | PINS(12, 14), .ram_bytes = 14,
     .key_rows = 6, .key_columns = PINS(2, 2), .key_bytes = 3,
     .scan_clocks = 2 * 8 * 256, ET6202_OSCILLATOR(3.0)},

    {SEGSIM_ET6218R,
     .bus_pins = 3, .clock_name = "CLK", .data_name = "DIO", .pull_ns = 100, .release_ns = 300,
     .commands = ADDRESSED_COMMANDS,
     .grid_name = "GR", .grid_pins = 4, .min_grids = 4, .max_grids = 5,
     .segments = PINS(1, 7) | PINS(14, 14), .ram_bytes = 14,
     .key_rows = 7, .key_columns = PINS(1, 1), .key_bytes = 4,
     .scan_clocks = 2 * 8 * 256, ET6202_OSCILLATOR(3.0)},

    {SEGSIM_TM1620,
     .bus_pins = 3, .clock_name = "CLK", .data_name = "DIN",
     .commands = ADDRESSED_COMMANDS,
     .grid_name = "GR", .grid_pins = 4, .min_grids = 4, .max_grids = 6,
     .segments = PINS(1, 8) | PINS(13, 14), .ram_bytes = 12,
     .scan_clocks = 8 * 256, ET6202_OSCILLATOR(3.3)},

    {SEGSIM_TM1638,
     .bus_pins = 3, .clock_name = "CLK", .data_name = "DIO", .pull_ns = 100, .release_ns = 300,
     .commands = ADDRESSED_COMMANDS,
     .grid_name = "GR", .grid_pins = 8, .min_grids = 8, .max_grids = 8,
     .segments = PINS(1, 10), .ram_bytes = 16,
     .key_rows = 8, .key_columns = PINS(1, 3), .key_bytes = 4,
     .scan_clocks = 9 * 256, ET6202_OSCILLATOR(3.3)},

    {SEGSIM_ET1651,
     .bus_pins = 2, .clock_name = "CLK", .data_name = "DIO", .pull_ns = 100, .release_ns = 300,
     .commands = ADDRESSED_COMMANDS, .has_ack = true,
     .grid_name = "DIG", .grid_pins = 4, .min_grids = 4, .max_grids = 4,
     .segments = PINS(1, 7), .common_anode = true, .ram_bytes = 4,
     .key_rows = 7, .key_columns = PINS(1, 1), .key_bytes = 1,
     .scan_clocks = 5 * 256, ET1651_OSCILLATOR},

    {SEGSIM_TM1651,
     .bus_pins = 2, .clock_name = "CLK", .data_name = "DIO", .pull_ns = 100, .release_ns = 300,
     .commands = ADDRESSED_COMMANDS, .has_ack = true,
     .grid_name = "GR", .grid_pins = 4, .min_grids = 4, .max_grids = 4,
     .segments = PINS(1, 7), .common_anode = true, .ram_bytes = 4,
     .key_rows = 7, .key_columns = PINS(1, 1), .key_bytes = 1,
     .scan_clocks = 5 * 256, ET1651_OSCILLATOR},

    {SEGSIM_TM1637,
     .bus_pins = 2, .clock_name = "CLK", .data_name = "DIO", .pull_ns = 100, .release_ns = 300,
     .commands = ADDRESSED_COMMANDS, .has_ack = true,
     .grid_name = "GR", .grid_pins = 6, .min_grids = 6, .max_grids = 6,
     .segments = PINS(1, 8), .common_anode = true, .ram_bytes = 6,
     .key_rows = 8, .key_columns = PINS(1, 2), .key_bytes = 1,
     .scan_clocks = 7 * 256, ET1651_OSCILLATOR},

    {SEGSIM_TM1640,
     .bus_pins = 2, .clock_name = "SCLK", .data_name = "DIN",
     .commands = ADDRESSED_COMMANDS,
     .grid_name = "GR", .grid_pins = 16, .min_grids = 16, .max_grids = 16,
     .segments = PINS(1, 8), .ram_bytes = 16,
     .scan_clocks = 16 * 224, ET1651_OSCILLATOR},

    {SEGSIM_ET6226,
     .bus_pins = 2, .clock_name = "CLK", .data_name = "DAT", .pull_ns = 30, .release_ns = 40,
     .commands = REGISTER_COMMANDS, .has_ack = true, .msb_first = true,
     .grid_name = "GR", .grid_pins = 4, .min_grids = 4, .max_grids = 4,
     .segments = PINS(1, 8), .has_dp_kp = true, .ram_bytes = 4,
     .key_rows = 7, .key_columns = PINS(1, 4), .keys_on_grids = true, .key_bytes = 1,
     .scan_clocks = 5 * 4 * 32 + 4, ET6226_OSCILLATOR},

    {SEGSIM_TM1650,
     .bus_pins = 2, .clock_name = "CLK", .data_name = "DAT", .pull_ns = 30, .release_ns = 40,
     .commands = REGISTER_COMMANDS, .has_ack = true, .msb_first = true,
     .grid_name = "DIG", .grid_pins = 4, .min_grids = 4, .max_grids = 4,
     .segments = PINS(1, 8), .segment_letters = "ABCDEFG", .has_dp_kp = true, .ram_bytes = 4,
     .key_rows = 7, .key_columns = PINS(1, 4), .keys_on_grids = true, .key_bytes = 1,
     .keys_need_enable = true,
     .scan_clocks = 5 * 4 * 32 + 4, ET6226_OSCILLATOR},
};
/* clang-format on */

/* The rows are not indexed by part, because the compiler would fill a gap with zeros. */
enum { SPEC_COUNT = sizeof specs / sizeof *specs };
_Static_assert(SPEC_COUNT == SEGSIM_PART_END - 1, "every segsim_part needs a row in specs[]");

const part_spec *part_spec_of(segsim_part part)
{
    for (int n = 0; n < SPEC_COUNT; n++)
        if (specs[n].part == part)
            return &specs[n];
    return NULL;
}

uint64_t part_spec_keys(const part_spec *spec)
{
    uint64_t keys = 0;
    for (int row = 1; row <= spec->key_rows; row++)
        for (int column = 1; spec->key_columns >> (column - 1); column++)
            if (spec->key_columns & PINS(column, column))
                keys |= SEGSIM_KEY(row, column);
    return keys;
}

unsigned part_spec_key_inputs(const part_spec *spec)
{
    return spec->keys_on_grids ? 0 : spec->key_columns;
}

int part_spec_grid_pin(const part_spec *spec, int grid)
{
    if (grid <= spec->grid_pins)
        return SEGSIM_GRID_PIN(grid);
    return grid <= spec->max_grids ? SEGSIM_SG1 + SEGSIM_SEGMENTS - (grid - spec->grid_pins) : -1;
}

uint64_t part_spec_pins(const part_spec *spec)
{
    uint64_t pins = PINS(1, spec->bus_pins) | (uint64_t)spec->segments << SEGSIM_SG1 |
                    (uint64_t)part_spec_key_inputs(spec) << SEGSIM_K1;
    for (int grid = 1; grid <= spec->grid_pins; grid++)
        pins |= UINT64_C(1) << SEGSIM_GRID_PIN(grid);
    return pins;
}
