/* The units inside a chip, and how they call on each other: bus -> commands -> scan -> keys. */
#ifndef SEGSIM_UNITS_H
#define SEGSIM_UNITS_H

#include "descriptor.h"
#include "segsim/chip.h"

/* What a bus edge did, for the rules to judge. An edge gives a set of these. */
enum event {
    NO_EVENTS,
    FRAME_BEGAN = 1 << 0,
    FRAME_ENDED = 1 << 1, /* with FRAME_BEGAN for a repeated START */
    TOOK_HOST_BIT = 1 << 2,
    CLOCKED_ACK = 1 << 3,
    SENDS_BIT = 1 << 4,
    SENDS_ACK = 1 << 5,
    TOOK_BYTE = 1 << 6,
    READ_PAST_KEYS = 1 << 7,

    BEGAN_READ = 1 << 8,
    READ_UNSCANNED = 1 << 9,
    INVALID_COMMAND = 1 << 10,
    TEST_MODE = 1 << 11,
    UNDOCUMENTED = 1 << 12,
    PAST_RAM = 1 << 13,
    SPARE_DATA = 1 << 14,
    DATA_WHILE_READING = 1 << 15,
    WROTE_RAM = 1 << 16,
    SET_DISPLAY = 1 << 17,
    SET_MODE = 1 << 18,
    MODE_BLANKED = 1 << 19,

    KEEPS_BIT = 1 << 20,       /* CLK fell, and the chip's bit stays on DIO */
    PASSED_OWN_EDGE = 1 << 21, /* DIO changed while CLK was high, as a late key bit does */
    CLOCKED_OUTSIDE = 1 << 22, /* CLK rose outside any frame */
    STOPPED_OUTSIDE = 1 << 23, /* a STOP came there */
};

enum { BYTE_CLOCKS = 8, ACK_CLOCKS = 9, DP_KP_SEGMENT = 7 };

/* A FLATTENED function has all that it calls inlined, but for what most edges do not need. */
#ifdef __GNUC__
#define OUT_OF_LINE __attribute__((noinline))
#define FLATTENED   __attribute__((flatten))
#else
#define OUT_OF_LINE
#define FLATTENED
#endif

/* Earlier than any time, yet safe to subtract from one. */
#define LONG_AGO (-SEGSIM_S(500000))

static inline bool reads_as(const segsim_chip *chip, segsim_reading reading)
{
    return chip->readings & BIT(reading);
}

/* splitmix64 */
static inline uint64_t next_random(uint64_t *state)
{
    uint64_t z = *state += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ z >> 27) * UINT64_C(0x94D049BB133111EB);
    return z ^ z >> 31;
}

/* chip.c */

/* The config's supply. */
double segsim_supply_volts(const segsim_config *config);

/* How long this many oscillator clocks take. */
segsim_ps segsim_clocks_ps(const struct segsim_oscillator *oscillator, int64_t clocks);

/* The oscillator clock under way; negative during reset. */
int64_t segsim_present_clock(const segsim_chip *chip);

/* bus.c */

/* Inverts one bus line, and returns the events. */
uint32_t segsim_bus_edge(segsim_chip *chip, segsim_pin line);

/* Drops the frame under way, as the supply comes or goes. */
void segsim_bus_reset(segsim_chip *chip);

/* Of the lines that differ between `from` and `to`, the one to change first. Some line must. */
static inline segsim_pin first_edge(uint32_t from, uint32_t to)
{
    uint32_t falling = from & ~to, rising = to & ~from;
    if (falling & BIT(SEGSIM_STB))
        return SEGSIM_STB;
    if (falling & BIT(SEGSIM_CLK))
        return SEGSIM_CLK;
    if ((from ^ to) & BIT(SEGSIM_DIO))
        return SEGSIM_DIO;
    return rising & BIT(SEGSIM_CLK) ? SEGSIM_CLK : SEGSIM_STB;
}

static inline uint32_t bus_mask(const segsim_chip *chip)
{
    return BIT(chip->part->info.bus_pins) - 1;
}

static inline bool pulls_dio(const segsim_chip *chip)
{
    return chip->bus.pull == (chip->now_ps >= chip->bus.pull_ps);
}

/* How many bytes the chip has sent in this frame. */
static inline uint32_t bytes_read(const struct segsim_bus *bus)
{
    return bus->frame.count - bus->frame.sent;
}

/* On two wires, with CLK high: whether this clock is one of the key byte's eight. */
static inline bool clocks_key_bit(const struct segsim_bus *bus)
{
    return bus->open && bus->reading && !bus->frame.ignored && bus->bit <= BYTE_CLOCKS &&
           bytes_read(bus) == (bus->bit == BYTE_CLOCKS);
}

/* commands.c */

/* Acts on a byte from the host, and returns the events. */
uint32_t segsim_take_byte(segsim_chip *chip, uint8_t byte);

/* Whether the datasheet defines this first byte, outside test mode. */
bool segsim_is_documented(const struct segsim_descriptor *part, uint8_t command);

/* scan.c */

/*
 * Works the scan out up to now. The scan is a function of time and of the registers, so this must
 * come before any register changes, and before anything that the scan writes is read.
 */
void segsim_scan_catch_up(segsim_chip *chip);

/* As above, and counts the light of the slot under way. For changes that act on the pins at once.
 */
void segsim_scan_settle(segsim_chip *chip);

void segsim_scan_start(segsim_chip *chip, int64_t clock);
void segsim_scan_stop(segsim_chip *chip);

/* After a change of registers: what was turned off goes off now. */
void segsim_scan_cut(segsim_chip *chip);

/* The grid, segment and key pins. */
uint32_t segsim_scan_pins(segsim_chip *chip);

segsim_ps segsim_scan_next_change(segsim_chip *chip);
segsim_ps segsim_scan_slot_end(segsim_chip *chip, bool whole_frame);

/* A grid's word of RAM, and the bits of it that have been written. Grids count from 0. */
uint16_t segsim_grid_data(const segsim_chip *chip, int grid);
uint16_t segsim_grid_written(const segsim_chip *chip, int grid);

/* The segments that this grid can show in the present mode. */
uint16_t segsim_grid_reach(const segsim_chip *chip, int grid);

/* The segments that light on this grid when the chip drives `data`. */
uint16_t segsim_grid_light(const segsim_chip *chip, int grid, uint16_t data);

static inline bool display_is_on(const segsim_chip *chip)
{
    return chip->registers.on && !chip->registers.asleep;
}

/* keys.c */

void segsim_keys_reset(segsim_chip *chip);

/* Whether a key slot that began now would scan. */
bool segsim_keys_enabled(const segsim_chip *chip);

/* The keys that a strobe reads. Strobes count from 0 through a whole scan. */
uint64_t segsim_strobe_keys(const segsim_chip *chip, int strobe);

/* The rows, as segment bits, in which any of these keys lies. */
uint16_t segsim_key_rows(uint64_t keys);

/* Samples the strobes from `first` up to `end`. */
void segsim_keys_sample(segsim_chip *chip, int first, int end);

/* Ends a scan, which ran whole or did not. Returns whether it wakes the chip. */
bool segsim_keys_latch(segsim_chip *chip, bool whole);

/* What a read would give. */
void segsim_key_bytes(const segsim_chip *chip, uint8_t bytes[SEGSIM_KEY_BYTES]);

/* The keys that these bytes say are pressed. */
uint64_t segsim_keys_in(const struct segsim_descriptor *part, const uint8_t *bytes, size_t count);

#endif
