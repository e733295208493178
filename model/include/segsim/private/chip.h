/* The layout of a chip, here only so that a caller can own one. No field is part of the API. */
#ifndef SEGSIM_PRIVATE_CHIP_H
#define SEGSIM_PRIVATE_CHIP_H

#include "segsim/part.h"

/* Exactly `clocks` clocks take `span_ps`, so that no edge inherits another's rounding. */
struct segsim_oscillator {
    int64_t clocks;
    segsim_ps span_ps;
    segsim_ps epoch_ps; /* when clock 0 begins */
};

struct segsim_bus {
    uint16_t levels; /* not a byte, whose stores might alias all else */
    bool open;       /* inside a frame */
    bool reading;    /* the rest of the frame is the chip's */
    uint8_t bit;     /* clocks into the byte; on two wires, 9 once the ACK has been clocked */
    uint8_t shift;
    bool dio_moved; /* since the edge of CLK at which the chip puts out a bit */
    bool wants_command;
    uint8_t command;        /* the one that data bytes belong to */
    uint32_t data_count;    /* of those, with the latest */
    bool void_command;      /* the chip does not know it, so its data goes nowhere */
    uint8_t stored_address; /* of the latest write to RAM */
    uint8_t reply[SEGSIM_KEY_BYTES];
    bool pull;         /* DIO's output, as the logic wants it */
    segsim_ps pull_ps; /* until then, the pin still does the opposite */
    segsim_frame frame, last_frame;
    uint8_t last_bit; /* `bit` and `reading`, as that frame ended */
    bool last_was_read;
};

struct segsim_registers {
    uint8_t ram[SEGSIM_RAM_BYTES];
    uint16_t written;
    uint8_t grids, address, dimming;
    bool on, fixed, read_mode, seven_segment, asleep;
    bool on_known, dimming_known, grids_known, address_known;
    bool mode_set; /* by a command, since power-on */
};

struct segsim_scan {
    bool running;
    int64_t origin;          /* the clock at which grid 1's first slot began */
    int64_t clock;           /* at the latest catch-up */
    int64_t counted;         /* the first clock whose light is not yet in lit_clocks */
    segsim_ps calm_until_ps; /* nothing is latched or sampled before this */

    /* The slot under way, as it was latched at its start */
    int64_t slot_start, slot_end;
    int grid; /* from 0; negative in a key slot and before the first slot */
    uint16_t segments, pulse_clocks;
    bool strobing;

    uint16_t joined[SEGSIM_KEY_COLUMNS]; /* groups of segment pins that the board has shorted */
    int64_t lit_clocks[SEGSIM_MAX_GRIDS][SEGSIM_SEGMENTS];
};

struct segsim_keys {
    uint64_t closed, sampled, latched; /* SEGSIM_KEY bits */
    bool from_pins;                    /* `closed` stands for levels that the caller gave */
    int16_t last_scan;                 /* ET6226: the code that the last scan saw */
    uint8_t code;
    bool pending;      /* KP is low */
    segsim_ps woke_ps; /* when a key last ended a sleep */
};

struct segsim_chip {
    const struct segsim_descriptor *part;
    segsim_part id;
    uint32_t readings;
    uint16_t mode_segments[SEGSIM_MAX_GRIDS + 1]; /* by the number of grids */
    uint8_t grid_pins[SEGSIM_MAX_GRIDS];
    uint64_t random;
    bool powered, history_known;
    segsim_ps now_ps, reset_ps, powered_ps, listens_ps;
    struct segsim_oscillator oscillator;
    struct segsim_bus bus;
    struct segsim_registers registers;
    struct segsim_scan scan;
    struct segsim_keys keys;
};

#endif
