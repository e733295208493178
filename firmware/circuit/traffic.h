/*
 * Listens to all of the MCU's pins, and finds the sets of them that carry frames. Only the order of
 * the edges counts, and only each frame's first byte is kept. So a driver that is far too quick is
 * heard, and so is one that sends a byte and then waits for ever for its ACK.
 */
#ifndef SEGSIM_FIRMWARE_CIRCUIT_TRAFFIC_H
#define SEGSIM_FIRMWARE_CIRCUIT_TRAFFIC_H

#include "firmware/circuit/pins.h"

enum { TRAFFIC_WINDOW = 8192, MOST_HEARD_BUSES = 48, BYTE_VALUES = 256 };

/* Pins that carry frames when they are taken for CLK, DIO and, if it is not NO_PIN, STB. */
typedef struct heard_bus {
    uint64_t began; /* the number of the edge that first clocked a frame */
    int pins[SEGSIM_BUS_PINS];
    uint32_t frames;     /* but for those that begin with 00 or FF, as a still pin's would */
    uint32_t cut_frames; /* that ended before their first byte did */
    uint32_t first_bytes[BYTE_VALUES]; /* how many began with each, read LSB first */
} heard_bus;

typedef struct heard_buses {
    heard_bus items[MOST_HEARD_BUSES];
    int count;
} heard_buses;

typedef struct pin_edge {
    uint8_t pin;
    bool high;
    bool with_next; /* it is in the same instant as the next */
} pin_edge;

/* All zero has heard nothing. Every pin starts high, as if it were pulled up. */
typedef struct traffic {
    heard_buses earlier; /* in the windows before this one */
    uint64_t edges_before;
    uint64_t changes[MCU_PINS];
    int effort[MCU_PINS]; /* how many wirings were tried on the windows in which each pin moved */
    int edge_count;
    pin_edge window[TRAFFIC_WINDOW];
    bool is_low[MCU_PINS], was_low[MCU_PINS]; /* now, and as the window began */
} traffic;

void segsim_traffic_hear(traffic *heard, int pin, bool high, bool with_next);

/* Every bus so far, in the order of their first frames. */
void segsim_traffic_buses(const traffic *heard, heard_buses *buses);

uint64_t segsim_traffic_edges(const traffic *heard);

/* From now on, this pin's edges are no reason to look for frames. */
void segsim_traffic_ignore(traffic *heard, int pin);

#endif
