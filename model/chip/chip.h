/*
 * A chip as a whole: its supply and its pins. Inside it, calls go bus -> commands -> scan
 * -> keys.
 */
#ifndef SEGSIM_MODEL_CHIP_CHIP_H
#define SEGSIM_MODEL_CHIP_CHIP_H

#include "model/chip/descriptor.h"
#include "segsim/chip.h"

static inline bool reads_as(const segsim_chip *chip, segsim_reading reading)
{
    return chip->readings & BIT(reading);
}

static inline bool display_is_on(const segsim_chip *chip)
{
    return chip->registers.on && !chip->registers.asleep;
}

#endif
