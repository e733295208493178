/*
 * The layout of a simulation, here only so that a caller can own one. No field is part of
 * the API.
 */
#ifndef SEGSIM_PRIVATE_SIM_H
#define SEGSIM_PRIVATE_SIM_H

#include "segsim/board.h"
#include "segsim/private/chip.h"
#include "segsim/rules.h"

/* A place in the traffic. */
struct segsim_place {
    segsim_ps time_ps;
    uint64_t site;
    uint64_t frame;  /* how many have begun */
    int64_t byte;    /* in the frame; negative outside one */
    int16_t command; /* negative until the frame's first byte is whole */
    int16_t bit;     /* negative for the byte as a whole; 8 for its ACK */
};

struct segsim_breach {
    uint64_t count;
    struct segsim_place first;
    int64_t worst, limit;
    int32_t detail; /* of the worst; its meaning depends on the rule */
};

/* What may turn out to be a breach. */
struct segsim_measurement {
    struct segsim_place place;
    segsim_ps value_ps, limit_ps;
    uint8_t rule, detail;
};

/* The latest edges. Edge n is in place n % SEGSIM_EXCERPT_EDGES. */
struct segsim_edge_ring {
    uint64_t count;
    uint64_t final_count; /* at which it stops, soon after the first timing error; else 0 */
    segsim_ps times_ps[SEGSIM_EXCERPT_EDGES];
    uint8_t levels[SEGSIM_EXCERPT_EDGES];
};

struct segsim_timing {
    struct segsim_edge_ring edges;
    segsim_ps rise_ps, fall_ps, dio_ps, end_ps, byte_ps; /* the latest of each */
    uint8_t clocks; /* in this frame, counted only until it is a real one */
    bool rose_in_frame, fell_in_frame;
    bool pulse_ended_frame;                    /* a real frame has ended since CLK last changed */
    bool holding, stopping, awaiting_read;     /* times whose second edge is still to come */
    segsim_ps notable_ps[SEGSIM_TIMING_RULES]; /* a time from here up is legal and no new record */
    struct segsim_measurement shortest[SEGSIM_TIMING_RULES];
    struct segsim_measurement held[8]; /* until the frame proves to be more than a stray clock */
    uint8_t held_count;

    segsim_ps sample_period_ps;
    bool period_estimated;
    segsim_ps cycle_ps;
    segsim_ps byte_gap_ps, frame_gap_ps; /* between bytes: longest in a write, shortest over STB */
    bool uneven;                         /* the clock cycles of some byte have differed */
    uint32_t unproven_rules;             /* these two are set at the end */
    segsim_ps needed_period_ps;
};

/* The clocks that have come outside any frame, since the last frame or STOP. */
struct segsim_outside {
    uint64_t clocks;
    uint16_t levels; /* of DIO at the latest of them, with the newest in the top bit */
    bool began_high, began_with_read;
    uint64_t changes; /* of that level, from one clock to the next */
    struct segsim_place first;
};

struct segsim_framing {
    uint64_t frames_begun;
    bool in_step;       /* with the traffic: a recording may begin inside a frame */
    bool passed_edge;   /* in this frame's key bits, an edge was passed over that may be a STOP */
    uint8_t cut_clocks; /* into a byte, at which the last frame ended with no finding */
    struct segsim_place cut;
    struct segsim_outside outside, before; /* so far; and as they stood when this frame began */
    segsim_ps edge_ps, longest_gap_ps; /* a recording's latest edge, and longest pause in a frame */
    segsim_ps unsure_rise_ps;          /* when CLK and DIO last rose in one sample */
};

/* What a frame of a recording, or the clocks between two, shows of edges between its samples. */
struct segsim_signs {
    uint32_t brief_pulses; /* of one sample */
    bool hidden_boundary;  /* a START or a STOP may lie between two samples */
    bool odd;              /* it has a byte or an ACK that no driver would mean */
};

struct segsim_sign_watch {
    struct segsim_signs signs;
    segsim_ps brief_ps; /* a pulse shorter than this is one sample long */
    segsim_ps high_ps;  /* of an ordinary clock in the latest byte */
    uint32_t changed;   /* the lines that changed in the latest sample */
};

/* The errors that rest on a frame's bytes being what a recording shows. */
enum { SEGSIM_BYTE_ERRORS = 3 };

struct segsim_trust {
    struct segsim_breach pending[SEGSIM_BYTE_ERRORS]; /* of the frame under way */
    struct segsim_breach doubted[SEGSIM_BYTE_ERRORS]; /* of the untrusted frames */
    struct segsim_breach stubs[SEGSIM_BYTE_ERRORS];   /* of frames with no byte and no sign */
    segsim_ps distrusted_at_ps;                       /* the latest period that was too long */

    /* Counts of frames */
    uint64_t untrusted, trusted;
    uint64_t byteless;
    uint64_t coarse, odd, coarse_and_odd;
};

/* What a digit has shown, to tell flicker. Each pattern has a bit for each of its LEDs. */
struct segsim_digit_history {
    uint8_t lit, fullest; /* now, and before it began to go dark */
    uint8_t awaited;      /* the pattern whose return would make a flicker, or 0 */
    uint8_t flickering;   /* the pattern that last did */
    uint8_t flickers;     /* in a row, counted only until they are enough */
    segsim_ps changed_ps, lit_ps, darkened_ps, dark_ps, flickered_ps, first_flicker_ps;
};

enum { SEGSIM_WATCHED_DIGITS = 16 };

struct segsim_visibility {
    bool stale;
    bool shows, has_flashed, has_shown; /* anything: now; ever; ever for long enough to see */
    segsim_ps shows_changed_ps;
    segsim_ps fleeting_ps; /* when the latest light came on that has since gone */
    uint16_t lit[SEGSIM_MAX_GRIDS];
    struct segsim_digit_history digits[SEGSIM_WATCHED_DIGITS];
};

struct segsim_checker {
    struct segsim_timing timing;
    struct segsim_framing framing;
    struct segsim_sign_watch sign_watch;
    struct segsim_trust trust;
    struct segsim_visibility visibility;
    struct segsim_breach breaches[SEGSIM_RULE_COUNT];
    int64_t first_values[SEGSIM_RULE_COUNT]; /* that segsim_breach() was given */
    uint64_t broken;           /* the rules that segsim_breach() has been called for */
    uint64_t awaiting_command; /* rules whose first breach came before its frame's first byte */
    char host_words[7][200];   /* the message of each rule that only the host can see */

    uint64_t frame_count;
    segsim_ps bus_ps, longest_frame_ps;
    struct segsim_place first_command;
    bool knew_command; /* some first byte was in the datasheet */
    bool understood;   /* the chip has carried out some frame */

    struct segsim_place blanked, garbage, stored[SEGSIM_RAM_BYTES];
    bool is_blanked, over_current;
    uint16_t garbage_bytes; /* never written, yet on show since `garbage` */
    uint16_t dormant_bytes; /* those that a key would put on show, by waking the chip */
    segsim_ps dormant_ps;
    int peak_ma;
};

/* The inputs on a line each switch at one voltage, and are promised to have done so by another. */
enum segsim_threshold {
    SEGSIM_CHIP_SWITCHES,
    SEGSIM_CHIP_PROMISED,
    SEGSIM_HOST_SWITCHES,
    SEGSIM_HOST_PROMISED,
    SEGSIM_THRESHOLDS,
};

/* How a line charges through one set of pull-ups. */
struct segsim_charge {
    double volts; /* that it tends to; 0 if nothing pulls it */
    double rc_ps;
    segsim_ps rise_ps[SEGSIM_THRESHOLDS]; /* from 0 V; SEGSIM_NEVER if out of reach */
};

struct segsim_wire {
    uint16_t mode;                   /* segsim_drive_mode */
    bool rising;                     /* and still low to the chip */
    struct segsim_charge charges[2]; /* without and with the host's pull-up */
    segsim_ps high_ps;    /* when a rising line reads high to the chip; else SEGSIM_NEVER */
    uint64_t site;        /* of the host's latest change */
    segsim_ps changed_ps; /* and its time */

    /* The latest rise through a pull-up. These outlast it, for the rules. */
    segsim_ps began_ps, crosses_ps[SEGSIM_THRESHOLDS];
    segsim_ps settled_ps;  /* from when no rule has any more interest in it */
    segsim_ps repulled_ps; /* when its pull-ups last changed, */
    double repulled_volts; /* and how far it had come */
};

struct segsim_wires {
    struct segsim_wire lines[SEGSIM_BUS_PINS];
    uint32_t levels;
    uint32_t calm;            /* lines whose next change can meet nothing else that is going on */
    uint32_t calm_after_rise; /* those, once the one rise that is going on has ended; else 0 */
    segsim_ps next_ps;
    segsim_ps settled_ps;       /* no earlier than any line's */
    segsim_ps longest_limit_ps; /* that any rule holds a line's high level to */
    double pullup_ohms, capacitance_pf, host_volts;
    double threshold_volts[SEGSIM_THRESHOLDS];
    bool wrong_level; /* some way of taking a line high would break a rule on voltages */
    bool chip_pulls;  /* when DIO was last resolved */

    bool glitching;
    unsigned glitch_clocks;
    segsim_ps glitch_width_ps, glitch_ps; /* when the glitch next begins or ends */

    struct segsim_place contention;
    bool contending;
    bool tried_stop; /* the host has let DIO go in this ACK's clock, and has not read it */
    bool misread;
    uint32_t sending;                    /* SENDS_BIT, SENDS_ACK or neither, */
    segsim_ps sent_ps;                   /* since this edge of CLK */
    struct segsim_measurement last_read; /* of that bit, if it was a bad one */
    bool suspicious;
    uint8_t clocks_since;
    uint32_t repeats;                  /* of the suspect, before it is confirmed */
    struct segsim_measurement suspect; /* a fault that counts only if real traffic follows it */
    struct segsim_breach marginal;     /* likewise, the marginal rises of a frame's first clock */
};

struct segsim_keypad {
    uint64_t pressed, touching, bouncing;
    segsim_ps next_ps;
    segsim_ps settles_ps[SEGSIM_KEY_ROWS * SEGSIM_KEY_COLUMNS];
    uint64_t random;
};

struct segsim {
    struct segsim_chip chip;
    const struct segsim_observer *observer;
    uint64_t site;
    bool replaying, strict;
    uint64_t allowed, waived;
    double vdd_volts, segment_ma;
    struct segsim_wires wires;
    struct segsim_keypad keypad;
    struct segsim_checker checker;
    uint16_t fitted[SEGSIM_MAX_GRIDS]; /* the segments of each grid that have an LED */
    segsim_board board;
};

#endif
