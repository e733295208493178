/* A chip is data: everything in which the parts differ is in this struct. */
#ifndef SEGSIM_MODEL_CHIP_DESCRIPTOR_H
#define SEGSIM_MODEL_CHIP_DESCRIPTOR_H

#include "model/common.h"
#include "segsim/rules.h"

enum { CORNERS = 3, DIMMING_STEPS = 8, DIGIT_LEDS = 8, COMMAND_KINDS = 4, SECOND_SOURCES = 4 };

enum key_format {
    KEYS_BITMAP,    /* a bit per key */
    KEYS_ONE_CODE,  /* the number of one key */
    KEYS_DEBOUNCED, /* one key's code once two scans agree, with a pressed bit */
};

enum { KEY_INPUTS = 3 };

struct key_data {
    enum key_format format;

    /* KEYS_BITMAP: a byte holds two rows, and these are the bits of their K1 to K3. */
    uint8_t bits[2][KEY_INPUTS];

    /* KEYS_ONE_CODE: KS1's code on each K. The codes count down from it. */
    uint8_t first_codes[KEY_INPUTS];

    /* KEYS_DEBOUNCED */
    uint8_t power_on_code;
    int waking_rows;     /* from KS1 */
    bool scans_in_sleep; /* even with the enable bit clear */
    bool held_key_wins;  /* over a lower one that is pressed later */
};

/*
 * A round is `cycles` scan cycles of one slot per grid, then one key slot of `strobes` strobes.
 * A key scan takes `rounds` rounds. Lengths are in oscillator clocks.
 */
struct scan_shape {
    int slot_clocks;
    int blank_clocks; /* from the start of a slot until its grid turns on */
    int cycles;
    int strobes, strobe_clocks;
    int rounds;
    bool strobes_grids; /* the grids strobe and the segments are read, not the other way round */
};

/* Either a rate at two supplies, or a tick's length. Each is by segsim_corner. */
struct oscillator_data {
    double low_volts;
    int low_hertz[CORNERS], hertz[CORNERS]; /* at low_volts, and at 5 V */
    bool has_resistor;
    segsim_ps tick_ps[CORNERS];
};

struct electrical_data {
    bool takes_six_volts;                     /* and not only up to 5.5 V */
    double high_share, low_supply_high_share; /* V_IH over VDD, from 4.5 V up and below that */
    double low_share;                         /* V_IL over VDD */
    double high_volts, low_volts;             /* or a fixed V_IH and V_IL */
    double recommended_share;                 /* a stricter V_IH in the operating conditions */
    int pullup_ua[SEGSIM_BUS_PINS];           /* internal, at 5 V */
    int segment_ma, low_supply_segment_ma;    /* typical */
    int max_segment_ma, max_grid_ma;          /* absolute maxima; 0 where none is given */
};

struct segsim_descriptor {
    segsim_part_info info;
    segsim_second_source second_sources[SECOND_SOURCES];
    const char *pins[SEGSIM_WIDE_PIN_COUNT];
    struct oscillator_data oscillator;
    struct electrical_data electrical;

    segsim_ps settle_ps;         /* the wait that the datasheet advises before the first command */
    segsim_ps reset_ps[CORNERS]; /* the time for which the bus is ignored */
    segsim_ps pull_delay_ps, release_delay_ps; /* from CLK falling to DIO */
    segsim_ps limits_ps[SEGSIM_TIMING_RULES];
    segsim_ps read_cycle_ps; /* a longer limit on clk-frequency, for key bits; or 0 */

    struct key_data keys;
    struct scan_shape scan;
    uint32_t readings; /* the segsim_reading bits that apply */
    int power_on_grids;
    bool scans_at_power_on;
    bool mean_clock_rate; /* clk-frequency is the mean over a byte */
    bool acks_key_byte;

    uint8_t reserved_bits[COMMAND_KINDS]; /* by a command's top two bits: the sheet wants them 0 */
    uint8_t read_spare_bits;              /* of 4F, which the chip does not decode */
    bool address_wraps;                   /* for certain, and not only as a reading */
    uint8_t sixteenths[DIMMING_STEPS];

    uint8_t borrows[SEGSIM_MAX_GRIDS + 1]; /* by grid, from 1: the SG whose pin it takes, if any */
    uint8_t digit[DIGIT_LEDS]; /* the default board's segment for a to g and the point */
};

/* NULL if there is no such part. */
const struct segsim_descriptor *segsim_descriptor(segsim_part part);

/* A set of keys has a row of SEGSIM_KEY_COLUMNS bits for each KS. These count from 0. */
#define KEY_ROW(row)       (UINT64_C(0xF) << ((row)*SEGSIM_KEY_COLUMNS))
#define KEY_COLUMN(column) (UINT64_C(0x1111111111) << (column))

/* The pins that are segments in the mode with this many grids. */
uint16_t segsim_mode_segments(const struct segsim_descriptor *part, int grids);

/* As segsim_grid_pin(). */
int segsim_pin_of_grid(const struct segsim_descriptor *part, int grid);

static inline bool has_stb(const struct segsim_descriptor *part)
{
    return part->info.bus_pins == SEGSIM_BUS_PINS;
}

static inline int byte_clocks(const struct segsim_descriptor *part)
{
    return part->info.has_ack ? 9 : 8;
}

/*
 * On two wires with no ACK, the STOP may have a clock of its own or come in the last bit's. If that
 * bit is 1 there is then no STOP at all, and the next START ends the frame.
 */
static inline bool may_stop_early(const struct segsim_descriptor *part)
{
    return !has_stb(part) && !part->info.has_ack;
}

/* The clocks that end a frame, after its last byte: on two wires, one in which to make the STOP. */
static inline int closing_clocks(const struct segsim_descriptor *part)
{
    return has_stb(part) ? 0 : 1;
}

/* Whether two names are the same but for letter case. `lower` is in lower case. */
bool segsim_same_name(const char *name, const char *lower);

#endif
