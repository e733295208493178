/* The oscillator. An edge's time is worked out from its number, so rounding never builds up. */
#ifndef SEGSIM_MODEL_CHIP_OSCILLATOR_H
#define SEGSIM_MODEL_CHIP_OSCILLATOR_H

#include "model/chip/chip.h"

/* The config's supply. */
double segsim_supply_volts(const segsim_config *config);

struct segsim_oscillator segsim_make_oscillator(const struct oscillator_data *data,
                                                const segsim_config *config);

/* How long this many oscillator clocks take. */
segsim_ps segsim_clocks_ps(const struct segsim_oscillator *oscillator, int64_t clocks);

/* The oscillator clock under way; negative during reset. */
int64_t segsim_present_clock(const segsim_chip *chip);

#endif
