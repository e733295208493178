/* The parts that segsim models, their pins, and the conditions that they run under. */
#ifndef SEGSIM_PART_H
#define SEGSIM_PART_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Time in picoseconds, from 0 to SEGSIM_TIME_MAX. It never runs backwards. */
typedef int64_t segsim_ps;

#define SEGSIM_NS(n)    ((segsim_ps)((n)*INT64_C(1000)))
#define SEGSIM_US(n)    ((segsim_ps)((n)*INT64_C(1000000)))
#define SEGSIM_MS(n)    ((segsim_ps)((n)*INT64_C(1000000000)))
#define SEGSIM_S(n)     ((segsim_ps)((n)*INT64_C(1000000000000)))
#define SEGSIM_TIME_MAX SEGSIM_S(100 * INT64_C(86400))
#define SEGSIM_NEVER    INT64_MAX

enum { SEGSIM_DURATION_SIZE = 24 };

/* Writes a duration in the unit that suits it ("2.5 us"), and returns `text`. */
const char *segsim_duration(segsim_ps duration_ps, char text[SEGSIM_DURATION_SIZE]);

/* The most that any part has. Grids, segments and keys count from 1, as in the datasheets. */
enum {
    SEGSIM_MAX_GRIDS = 16,
    SEGSIM_GRIDS = 7, /* of those, the ones whose pins are numbered on from SEGSIM_GR1 */
    SEGSIM_SEGMENTS = 14,
    SEGSIM_RAM_BYTES = 16,
    SEGSIM_KEY_ROWS = 10,
    SEGSIM_KEY_COLUMNS = 4,
    SEGSIM_KEY_BYTES = 5,
};

typedef enum segsim_part {
    SEGSIM_NO_PART,
    SEGSIM_ET6202,
    SEGSIM_ETK6207,
    SEGSIM_ET6218R,
    SEGSIM_ET1651,
    SEGSIM_ET6226,
    SEGSIM_TM1637,
    SEGSIM_TM1638,
    SEGSIM_TM1640,
    SEGSIM_TM1650,
    SEGSIM_TM1651,
    SEGSIM_TM1628,
    SEGSIM_TM1620,
    SEGSIM_PT6964,
    SEGSIM_PART_END,
} segsim_part;

/*
 * Pins. A set of levels has pin p in bit p. SGn is SEGSIM_SG1 + n - 1, Kn is SEGSIM_K1 + n - 1, and
 * GRn is SEGSIM_GRID_PIN(n). A pin that is a segment or a grid by mode (SG14_GR5) stands at its
 * segment's number, and DP_KP at SG8's.
 */
typedef enum segsim_pin {
    SEGSIM_CLK,
    SEGSIM_DIO, /* DAT or DIN on some parts */
    SEGSIM_STB,
    SEGSIM_GR1,
    SEGSIM_SG1 = SEGSIM_GR1 + SEGSIM_GRIDS,
    SEGSIM_K1 = SEGSIM_SG1 + SEGSIM_SEGMENTS,
    SEGSIM_K2,
    SEGSIM_PIN_COUNT, /* of the pins in a 32-bit set. The rest are only in a wide one */
    SEGSIM_K3 = SEGSIM_PIN_COUNT,
    SEGSIM_GR8,
    SEGSIM_WIDE_PIN_COUNT = SEGSIM_GR8 + SEGSIM_MAX_GRIDS - SEGSIM_GRIDS,
} segsim_pin;

#define SEGSIM_GRID_PIN(n) ((n) <= SEGSIM_GRIDS ? SEGSIM_GR1 + (n)-1 : SEGSIM_GR8 + (n)-8)

enum { SEGSIM_BUS_PINS = 3 };

/* A key's bit in a set of keys. `row` is the KS number; `column` the K number (ET6226: GR). */
#define SEGSIM_KEY(row, column) (UINT64_C(1) << (((row)-1) * SEGSIM_KEY_COLUMNS + (column)-1))

typedef struct segsim_part_info {
    const char *name;    /* "et6202" */
    const char *label;   /* "ET6202" */
    const char *summary; /* one line */
    int bus_pins;        /* 3 with STB; 2 with START and STOP */
    bool msb_first;
    bool common_anode; /* grids are active high and segments low; else the other way round */
    int ram_bytes;
    int min_grids, max_grids; /* of the documented modes */
    uint16_t segments;        /* bit n - 1 is set if SGn exists */
    uint64_t keys;            /* the SEGSIM_KEY bits that exist */
    const char *key_column;   /* "K" or "GR" */
    int key_bytes;            /* 0 if it has no keys */
    int bytes_per_grid;
    bool has_ack;         /* each byte has a ninth clock */
    bool has_modes;       /* a command sets the number of grids */
    bool has_registers;   /* a command names a register, as 48 and 68 do, and one byte follows */
    segsim_part relative; /* the nearest ETEK part, which for those is itself */
} segsim_part_info;

/* Another maker's part, which is modelled as the original. */
typedef struct segsim_second_source {
    const char *name, *label;
    const char *note; /* how it differs, or how little is known */
} segsim_second_source;

/* NULL if there is no such part. */
const segsim_part_info *segsim_info(segsim_part part);

/* By its name or a second source's, in any letter case. SEGSIM_NO_PART if there is none. */
segsim_part segsim_find_part(const char *name);

/* A part's second sources, from index 0; NULL past the last. */
const segsim_second_source *segsim_second_source_of(segsim_part part, int index);

/* The datasheet's name for a pin ("DIG1", "SG14_GR5"), or NULL if the part lacks it. */
const char *segsim_pin_name(segsim_part part, int pin);

/* The pin that drives a grid, be it the grid's own or a segment's. -1 if the part has none. */
int segsim_grid_pin(segsim_part part, int grid);

typedef enum segsim_corner { SEGSIM_TYPICAL, SEGSIM_SLOW, SEGSIM_FAST } segsim_corner;

/* Where no datasheet says what a chip does, the model assumes. These choose the other reading. */
typedef enum segsim_reading {
    SEGSIM_DEAF_AT_FIRST,
    SEGSIM_ADDRESS_WRAPS,
    SEGSIM_DATA_NEEDS_ADDRESS,
    SEGSIM_ADDRESS_ENDS_READ,
    SEGSIM_COMMANDS_CHAIN,
    SEGSIM_READ_CLEARS_KEYS,
    SEGSIM_OVERRUN_READS_FF,
    SEGSIM_SCAN_NEEDS_CONTROL,
    SEGSIM_START_NEEDS_STOP,
    SEGSIM_RESERVED_BITS_MATTER,
    SEGSIM_HIGHEST_KEY_WINS,
    SEGSIM_SIBLING_COMMANDS,
    SEGSIM_LAST_DATA_WINS,
    SEGSIM_WAKE_NEEDS_ENABLE,
    SEGSIM_QUICK_KEY_RESPONSE,
    SEGSIM_OWN_EDGE_STOPS,
    SEGSIM_KEY_BITS_ON_RISE,
    SEGSIM_WORST_THRESHOLD,
    SEGSIM_READING_COUNT,
} segsim_reading;

/* "address-wraps", and what the chip then does. */
const char *segsim_reading_name(segsim_reading reading);
const char *segsim_reading_summary(segsim_reading reading);
bool segsim_reading_applies(segsim_reading reading, segsim_part part);

#define SEGSIM_NO_PULLUP (-1.0)

/* Only `chip` must be given: in every other field, zero means the default. */
typedef struct segsim_config {
    segsim_part chip;
    segsim_corner corner;
    double vdd_volts;     /* 5 */
    double osc_ohms;      /* 51000; only for parts with an OSC pin */
    uint64_t seed;        /* of the power-on RAM and of key bounce */
    uint32_t readings;    /* bit n chooses segsim_reading n */
    bool unknown_history; /* the chip has been running, and its state is unknown */

    /* The rest is for a whole simulation (segsim.h). */
    const struct segsim_board *board; /* copied; by default the part's own */
    double pullup_ohms;               /* to VDD, or SEGSIM_NO_PULLUP; the board's, or 10000 */
    double capacitance_pf;            /* on each bus line, too; the board's, or 100 */
    double host_volts;                /* the host's high level; by default VDD */
    double host_pullup_ohms;          /* 35000 */
    bool strict;                      /* warnings fail */
    uint64_t allowed;                 /* bit n: segsim_rule n does not fail */
    uint64_t waived;                  /* bit n: segsim_rule n is not even reported */
} segsim_config;

/* What a chip holds. Where a `known` flag is clear, the value beside it is only a stand-in. */
typedef struct segsim_state {
    uint8_t ram[SEGSIM_RAM_BYTES];
    uint16_t written; /* bit n is set once ram[n] has been written */
    bool display_on, display_known;
    int duty_sixteenths; /* of a slot */
    bool duty_known;
    int grids;
    bool grids_known;
    int address;
    bool fixed_address, read_mode;
    bool seven_segment, asleep; /* ET6226 */
    bool scanning;
    uint8_t key_bytes[SEGSIM_KEY_BYTES]; /* what a key read would give now */
} segsim_state;

enum { SEGSIM_FRAME_BYTES = 32 };

/* One transfer: from STB falling to STB rising, or from START to STOP or the next START. */
typedef struct segsim_frame {
    segsim_ps start_ps, end_ps;
    uint32_t count;                    /* whole bytes, of which the first 32 are kept */
    uint32_t sent;                     /* how many came from the host; the chip sent the rest */
    uint8_t bytes[SEGSIM_FRAME_BYTES]; /* as they were on the wire */
    uint8_t stray_bits;                /* clocks after the last whole byte */
    bool ignored;                      /* the chip was off or in reset */
} segsim_frame;

/* The SEGSIM_KEY bits that the first `count` bytes of a key read say are pressed. */
uint64_t segsim_keys_read(segsim_part part, const uint8_t *bytes, size_t count);

/* Whether the part's datasheet gives a meaning to a frame that begins with this byte. */
bool segsim_is_command(segsim_part part, uint8_t byte);

/* Writes what a frame means ("display on, 14/16") and returns `text`. */
const char *segsim_describe(segsim_part part, const segsim_frame *frame, char *text, size_t size);

#ifdef __cplusplus
}
#endif
#endif
