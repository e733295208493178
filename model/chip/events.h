/* What a bus edge did, for the rules to judge. An edge gives a set of these. */
#ifndef SEGSIM_MODEL_CHIP_EVENTS_H
#define SEGSIM_MODEL_CHIP_EVENTS_H

enum event {
    NO_EVENTS,

    /* From the bus decoder */
    FRAME_BEGAN = 1 << 0,
    FRAME_ENDED = 1 << 1, /* with FRAME_BEGAN for a repeated START */
    TOOK_HOST_BIT = 1 << 2,
    CLOCKED_ACK = 1 << 3,
    SENDS_BIT = 1 << 4,
    SENDS_ACK = 1 << 5,
    KEEPS_BIT = 1 << 6,       /* CLK fell, and the chip's bit stays on DIO */
    PASSED_OWN_EDGE = 1 << 7, /* DIO changed while CLK was high, as a late key bit does */
    CLOCKED_OUTSIDE = 1 << 8, /* CLK rose outside any frame */
    STOPPED_OUTSIDE = 1 << 9, /* a STOP came there */
    TOOK_BYTE = 1 << 10,
    READ_PAST_KEYS = 1 << 11,

    /* From the commands */
    BEGAN_READ = 1 << 12,
    READ_UNSCANNED = 1 << 13,
    INVALID_COMMAND = 1 << 14,
    TEST_MODE = 1 << 15,
    UNDOCUMENTED = 1 << 16,
    PAST_RAM = 1 << 17,
    SPARE_DATA = 1 << 18,
    DATA_WHILE_READING = 1 << 19,
    WROTE_RAM = 1 << 20,
    SET_DISPLAY = 1 << 21,
    SET_MODE = 1 << 22,
    MODE_BLANKED = 1 << 23,
    OVERWROTE = 1 << 24,  /* a different byte of the same frame, at a fixed address */
    LAPPED_RAM = 1 << 25, /* the address has wrapped, and come round to the frame's own bytes */
};

#endif
