/*
 * What segsim and its guest share: one piece of memory, and a socket on which they wake each other.
 * Whatever the guest does is in that memory at once, so that its death loses nothing. segsim trusts
 * none of it.
 */
#ifndef SEGSIM_FIRMWARE_LINK_CHANNEL_H
#define SEGSIM_FIRMWARE_LINK_CHANNEL_H

#include <signal.h>
#include <stdatomic.h>

#include "firmware/circuit/circuit.h"
#include "firmware/link/guest.h"
#include "firmware/link/phrases.h"

/* Marks a program as a guest, and the memory as meant for it. */
#define CHANNEL_MARK_STEM "segsim guest of version "
#define CHANNEL_MARK      CHANNEL_MARK_STEM SEGSIM_VERSION

enum {
    CHANNEL_SOCKET_FD = 3,
    CHANNEL_MEMORY_FD = 4,
    CHANNEL_NUDGE = SIGURG, /* sent to a guest that has gone quiet, for it to see why */
    CHANNEL_BATCH = 4096,   /* events between messages, so that the replay runs beside the guest */
    CHANNEL_EVENTS = 4 * CHANNEL_BATCH,
    CHANNEL_FAULT_SITES = 24,
    CHANNEL_TYPED_BYTES = 1 << 16,
};

/* The byte that the guest sends. It waits for an answer to all but the first. */
typedef enum channel_message {
    MESSAGE_BATCH,
    MESSAGE_FULL,
    MESSAGE_BOOTED,
    MESSAGE_PAUSED
} channel_message;

/* With what `first` and `second` then hold. */
typedef enum channel_event_kind {
    EVENT_DRIVE,   /* the pin, the mode */
    EVENT_STAGE,   /* the same, in one instant with the next event */
    EVENT_READ,    /* the pin */
    EVENT_CONTEXT, /* its high byte, its low byte */
    EVENT_I2C,     /* SCL, SDA */
    EVENT_SPI,     /* MOSI, MISO */
    EVENT_REPORT,  /* the rule, and for `missing-setup` the number of its omission */
    EVENT_SERIAL,  /* how much of `text` there is */
} channel_event_kind;

typedef struct channel_event {
    segsim_ps time_ps;
    union {
        uint64_t site;
        char text[8];
    };
    float spare_ps; /* of the time since the last event on a chip's pin */
    uint8_t doubt;  /* that most of this comes from */
    uint8_t kind, first, second;
} channel_event;

/* Why a guest ended, if it had the chance to say. */
typedef enum channel_ending {
    ENDING_UNSAID,
    ENDING_IDLE,
    ENDING_SPIN,
    ENDING_CRASH,
    ENDING_REFUSAL,
} channel_ending;

typedef struct channel_mcu {
    char name[GUEST_NAME_SIZE];
    char others[MOST_MCUS][GUEST_NAME_SIZE];
    double volts, pullup_ohms;
    uint64_t load_address; /* of a host program */
    bool is_assumed;
    pinout pins;
} channel_mcu;

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): each side writes its own cache lines */
typedef struct channel {
    /* From segsim */
    char mark[64];
    guest_settings settings;
    segsim_ps deadline_ps; /* the guest acts only before this time */
    int awaited_chip;      /* it pauses sooner, once this one's frame is over; or NO_CHIP */
    char
        asked_pin[GUEST_NAME_SIZE]; /* if not empty, it only looks this name up, and pauses again */
    uint64_t typed_count;
    char typed[CHANNEL_TYPED_BYTES]; /* a ring */
    _Alignas(64) _Atomic uint64_t replayed;

    /* From the guest */
    _Alignas(64) _Atomic uint64_t logged;
    _Atomic segsim_ps now_ps;
    segsim_ps wake_ps; /* a paused guest has nothing to do before this time */
    _Alignas(64) channel_mcu mcu;
    uint32_t ending;
    char end_reason[1024];
    uint64_t fault_sites[CHANNEL_FAULT_SITES]; /* innermost first, then 0 */
    double hertz;
    bool clock_is_assumed, is_misfit;
    phrase_list assumptions, stand_ins, doubts;
    phrase_list omissions;                         /* each `missing-setup` message */
    char messages[SEGSIM_RULE_COUNT][PHRASE_SIZE]; /* of each rule's first EVENT_REPORT */
    char last_wait[PHRASE_SIZE];
    uint64_t last_wait_site;
    int found_pin;
    uint64_t taken_count; /* of the typed bytes */
    channel_event events[CHANNEL_EVENTS];

    /* A snapshot from segsim, which the guest then keeps up with its own doings. */
    circuit net;
    segsim sims[MOST_CHIPS];
} channel;

#endif
