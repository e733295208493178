/*
 * Finds the chips' pins, and the devices', from a trial run in which they were not wired. Firmware
 * may stop at the first ACK that it misses, so each find is followed by another trial. When a trial
 * finds nothing more, what is left gets the likeliest pins.
 */
#ifndef SEGSIM_FIRMWARE_CIRCUIT_PIN_SEARCH_H
#define SEGSIM_FIRMWARE_CIRCUIT_PIN_SEARCH_H

#include "firmware/circuit/circuit.h"
#include "firmware/circuit/traffic.h"
#include "firmware/circuit/wiring.h"

typedef struct pin_trial {
    const traffic *heard;
    const circuit *net;
    const pinout *mcu;
    int known[MOST_CHIPS][CHIP_PINS]; /* the pins that each chip had been given, or NO_PIN */
} pin_trial;

/* Whether every open chip has been heard on some pins; or, if none is open, the devices have. */
bool segsim_search_has_candidates(const pin_trial *trial, const firmware_wiring *wiring);

/* Fills in what it can, and always takes a step on. Fails where more wirings fit than there are
 * chips. */
bool segsim_search_pins(const pin_trial *trial, firmware_wiring *wiring, problem *why);

/*
 * After the real run, looks for a second bus that fits a chip whose pins were found. It fails as
 * the search would have, had it heard that one in time. If the chip is on the usual pins, it puts a
 * warning in `text`, which is otherwise empty.
 */
bool segsim_search_unchecked_buses(const pin_trial *run, const firmware_wiring *wiring, int chip,
                                   char *text, size_t size, problem *why);

/* Appends "clk=2,dio=3", with the chip's name before each line if it has one. */
void segsim_append_pins(char *text, size_t size, const pinout *mcu, const char *chip_name,
                        const int pins[SEGSIM_BUS_PINS], int lines);

#endif
