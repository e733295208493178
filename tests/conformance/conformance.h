/* The conformance testbench: the datasheets' rows, and the measurements that they are held to. */
#ifndef TESTS_CONFORMANCE_H
#define TESTS_CONFORMANCE_H

#include "host.h"

enum {
    ET6202 = 1 << SEGSIM_ET6202,
    ETK6207 = 1 << SEGSIM_ETK6207,
    ET6218R = 1 << SEGSIM_ET6218R,
    ET1651 = 1 << SEGSIM_ET1651,
    ET6226 = 1 << SEGSIM_ET6226,
    TM1637 = 1 << SEGSIM_TM1637,
    TM1638 = 1 << SEGSIM_TM1638,
    TM1640 = 1 << SEGSIM_TM1640,
    TM1650 = 1 << SEGSIM_TM1650,
    TM1651 = 1 << SEGSIM_TM1651,
    TM1628 = 1 << SEGSIM_TM1628,
    TM1620 = 1 << SEGSIM_TM1620,
    PT6964 = 1 << SEGSIM_PT6964,

    LIKE_ET6202 = ET6202 | TM1628 | PT6964,
    LIKE_ET1651 = ET1651 | TM1637 | TM1651,
    LIKE_ET6226 = ET6226 | TM1650,
    ETEK_THREE_WIRE = ET6202 | ETK6207 | ET6218R,
    ETEK = ETEK_THREE_WIRE | ET1651 | ET6226,
    TITAN = TM1637 | TM1638 | TM1640 | TM1651 | TM1628 | TM1620, /* with the addressed commands */
    THREE_WIRE = ETEK_THREE_WIRE | TM1638 | TM1628 | TM1620 | PT6964,
    TWO_WIRE_LSB = LIKE_ET1651 | TM1640,
    ADDRESSED = THREE_WIRE | TWO_WIRE_LSB,
    KEYLESS = TM1640 | TM1620,
    ALL = ADDRESSED | LIKE_ET6226,
};

/* The kinds of edge that a timing limit can run between. One edge may be of several. */
enum {
    FALL = 1 << 0,        /* of CLK, in a frame */
    RISE = 1 << 1,        /* of CLK, in a frame, except a READ_RISE */
    READ_RISE = 1 << 2,   /* the last of a read command, if a wait must follow it */
    HOST_RISE = 1 << 3,   /* one that could carry a bit from the host */
    FIRST_RISE = 1 << 4,  /* of a byte */
    EIGHTH_RISE = 1 << 5, /* of a byte */
    IDLE_FALL = 1 << 6,   /* of CLK, between frames */
    IDLE_RISE = 1 << 7,
    DATA_SET = 1 << 8,  /* DIO goes to a bit's level */
    DATA_GONE = 1 << 9, /* on three wires, it leaves that level while CLK is still high */
    STB_FALL = 1 << 10,
    STB_RISE = 1 << 11,
    START = 1 << 12,
    RESTART = 1 << 13, /* a START with no STOP before it */
    STOP = 1 << 14,
    KEY_RISE = 1 << 15,   /* of a key byte, after its first */
    OTHER_RISE = 1 << 16, /* any other in a frame */
    ANY_RISE = RISE | READ_RISE,
};

enum { COMMAND_ACK, DATA_ACK, KEY_ACK };
enum { PRESS, RELEASE };

struct row;

/* Measures one chip, which it powers on itself, and puts the result in words. */
typedef const char *measurement(const struct row *row, const segsim_config *config);

/* A row that is not modelled has a `reason` and no `measure`. */
/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the fields are in the table's order */
struct row {
    const char *what;
    unsigned chips;
    const char *source;
    const char *wanted;
    measurement *measure;
    int which;          /* of several like things: a rule, a grid, a mode */
    unsigned from, to;  /* the kinds of edge that a time runs between */
    unsigned across;    /* any fall of CLK between them, or edge outside a byte */
    const char *frames; /* to send first; "{41|43}" and "{80-87}" try each choice in turn */
    bool stops_early;   /* and to send them with no clock for the STOP */
    uint64_t held[3];   /* sets of keys to hold, one after another */
    bool by_corner;     /* the result is "slow / typical / fast", and then `unit` */
    const char *unit;
    double volts, ohms; /* if the row holds at one supply or resistor only */
    uint32_t readings;  /* if it holds under another reading than the default */
    const char *range;  /* the datasheet's words, where `wanted` is one choice within them */
    const char *reason;
};

struct table {
    const char *heading;
    unsigned exempt; /* every other part must have a row here */
    const struct row *rows;
    size_t count;
};

extern const struct table timing_table, level_table, scan_table, command_table, ram_table,
    key_table, key_response_table, not_modelled_table;

/* probes.c */

/* What the measurements have to know of a part's pins. None of it comes from the model. */
struct layout {
    int grids;      /* the most that it has pins for */
    int grid_level; /* at which a grid is on. A lit segment has the other */
    int slot_clocks;
    int key_rows, first_column, last_column, key_bytes;
    bool has_osc_pin;
};

const struct layout *layout_of(segsim_part part);

/* Powers a rig on, waits until the chip is ready, and sends the row's frames. */
void set_up(enum rig rig, const struct row *row, const segsim_config *config);

/* The rules in the verdict so far, with commas between them. */
const char *finding_names(void);

/* Measures the `n`th of several things that should be alike: a grid, a key, a line. */
typedef const char *sample(const struct row *row, const segsim_config *config, int n);

/* What each `n` from `first` to `last` gives, if all agree. If not, it says which differs. */
const char *on_each(int first, int last, sample *measure, const struct row *row,
                    const segsim_config *config);

/* The most grids that the chip has pins for, and the pin of each, from 1. */
int most_grids(const segsim_config *config);
int grid_pin(int grid);

/* The set of pins that are segments in the mode with this many grids. */
uint32_t segment_pins(const segsim_config *config, int grids);

/* The frame that writes a grid's first byte. */
const char *grid_frame(int grid, unsigned byte);

/* The level at which a grid is on. A lit segment has the other. */
bool grid_level(const segsim_config *config);

/* Watches for a frame or more, and gives the segments that each of `grids` grids lit, from GR1. */
void watch_leds(const segsim_config *config, int grids, unsigned lit[SEGSIM_MAX_GRIDS]);

/*
 * Powers a bare chip on with a dark RAM and the display lit, and returns its oscillator's
 * period.
 */
double light_blank_display(const struct row *row, const segsim_config *config);

/* The first time from `low_ps` to `high_ps` at which `holds`, given that it holds ever after. */
segsim_ps bisect(segsim_ps low_ps, segsim_ps high_ps, bool (*holds)(segsim_ps, const void *),
                 const void *context);

/* Whether that first time is `guess_ps`. Two trials then spare a search. */
bool holds_from(segsim_ps guess_ps, bool (*holds)(segsim_ps, const void *), const void *context);

const char *duration(segsim_ps duration_ps);

measurement shortest_legal_time, output_delays, ack_span, acked_commands, answered_commands,
    pullup_resistance, input_threshold, input_low_level, host_threshold, most_host_level,
    least_host_level, internal_pullups, segment_current, current_limits, supply_range,
    first_legal_command, reset_time;

measurement display_after, ram_map, mode_pins, cut_byte, clocks_outside_frame, findings_after,
    point_pin;

measurement oscillator_rate, slot_time, frame_time, key_scan_interval, slot_shape, duties,
    strobe_order, idle_levels;

measurement key_codes, no_key, keys_scanned, key_latency, key_pair, key_release, keys_in_turn,
    key_by_command, waking_keys, waking_pairs, shortest_response, longest_response;

#endif
