/*
 * For firmware that never sends a frame: which pins it did move, and which --pins would fit
 * them.
 */
#ifndef SEGSIM_FIRMWARE_LINK_PIN_ADVICE_H
#define SEGSIM_FIRMWARE_LINK_PIN_ADVICE_H

#include "firmware/link/channel.h"

/* The first changes of the MCU's pins, on the bus or not. */
typedef struct pin_history {
    struct pin_change {
        segsim_ps time_ps;
        uint8_t pin, mode;
    } changes[CHANNEL_PIN_NOTES];
    int count;
} pin_history;

/* Writes the message of the `stuck` finding. Returns whether other pins or another chip fit. */
bool segsim_pin_advice(const pin_history *history, const channel_pins *pins, segsim_part part,
                       char *text, size_t size);

#endif
