/*
 * What segsim and its guest share: one piece of memory, and a socket on which they wake each other.
 * Whatever the guest does is in that memory at once, so that its death loses nothing. segsim trusts
 * none of it.
 */
#ifndef SEGSIM_FIRMWARE_LINK_CHANNEL_H
#define SEGSIM_FIRMWARE_LINK_CHANNEL_H

#include <signal.h>
#include <stdatomic.h>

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
    CHANNEL_PIN_NOTES = 4096, /* enough for the first few frames */
};

/* The byte that the guest sends. It waits for an answer to all but the first. */
typedef enum channel_message {
    MESSAGE_BATCH,
    MESSAGE_FULL,
    MESSAGE_BOOTED,
    MESSAGE_PAUSED
} channel_message;

typedef enum channel_event_kind {
    EVENT_DRIVE,     /* bytes: the line, the mode */
    EVENT_DRIVE_ALL, /* bytes: each line's mode */
    EVENT_READ,      /* bytes: the line */
    EVENT_SERIAL,    /* bytes: `size` of them */
    EVENT_PIN,       /* bytes: the MCU's pin, the mode */
    EVENT_REPORT,    /* bytes: the rule */
} channel_event_kind;

typedef struct channel_event {
    segsim_ps time_ps;
    uint64_t site;
    uint8_t kind, size;
    uint8_t bytes[6];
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
} channel_mcu;

typedef struct channel_pins {
    char names[GUEST_PINS][GUEST_NAME_SIZE];
    int wired[SEGSIM_BUS_PINS];
} channel_pins;

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): each side writes its own cache lines */
typedef struct channel {
    /* From segsim */
    char mark[64];
    guest_settings settings;
    segsim_ps deadline_ps; /* the guest acts only before this time */
    bool until_frame_ends; /* and pauses sooner, once the frame under way is over */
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
    bool clock_is_assumed;
    phrase_list assumptions, stand_ins, doubts;
    char messages[SEGSIM_RULE_COUNT][PHRASE_SIZE]; /* of each rule's first EVENT_REPORT */
    channel_pins pins;
    channel_event events[CHANNEL_EVENTS];

    /* A snapshot from segsim, which the guest then keeps up with its own doings. */
    segsim sim;
} channel;

#endif
