/* For a chip that never gets a frame: what the firmware did with its pins instead. */
#ifndef SEGSIM_FIRMWARE_CIRCUIT_PIN_ADVICE_H
#define SEGSIM_FIRMWARE_CIRCUIT_PIN_ADVICE_H

#include "firmware/circuit/pin_search.h"

/*
 * Writes the message of the `stuck` finding. Returns whether it names a cause: other pins, another
 * chip, or a missing device.
 */
bool segsim_pin_advice(const pin_trial *trial, int chip, const char *chip_name, char *text,
                       size_t size);

/* The latest I2C address that nothing answered, or 0. */
unsigned segsim_unanswered_address(const circuit *net);

/* Appends the option that puts a device at that address. */
void segsim_append_device_option(char *text, size_t size, unsigned address);

#endif
