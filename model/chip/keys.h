/* What the key scan samples, what it latches, and how that reads as bytes. */
#ifndef SEGSIM_MODEL_CHIP_KEYS_H
#define SEGSIM_MODEL_CHIP_KEYS_H

#include "model/chip/chip.h"

void segsim_keys_reset(segsim_chip *chip);

/* Whether a key slot that began now would scan. */
bool segsim_keys_enabled(const segsim_chip *chip);

/* The keys that a strobe reads. Strobes count from 0 through a whole scan. */
uint64_t segsim_strobe_keys(const segsim_chip *chip, int strobe);

/* The rows, as segment bits, in which any of these keys lies. */
uint16_t segsim_key_rows(uint64_t keys);

/* Samples the strobes from `first` up to `end`. */
void segsim_keys_sample(segsim_chip *chip, int first, int end);

/* Ends a scan, which ran whole or did not. Returns whether it wakes the chip. */
bool segsim_keys_latch(segsim_chip *chip, bool whole);

/* What a read would give. */
void segsim_key_bytes(const segsim_chip *chip, uint8_t bytes[SEGSIM_KEY_BYTES]);

#endif
