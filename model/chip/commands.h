/* The two command sets: what each byte from the host does to the registers and the RAM. */
#ifndef SEGSIM_MODEL_CHIP_COMMANDS_H
#define SEGSIM_MODEL_CHIP_COMMANDS_H

#include "model/chip/chip.h"
#include "model/chip/events.h"

/* Acts on a byte from the host, and returns the events. */
uint32_t segsim_take_byte(segsim_chip *chip, uint8_t byte);

/* Whether the datasheet defines this first byte, outside test mode. */
bool segsim_is_documented(const struct segsim_descriptor *part, uint8_t command);

#endif
