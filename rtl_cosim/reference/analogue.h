/*
 * What a chip has that synthesizable Verilog has not: an oscillator, a reset timer, and pads that
 * take time. These are the figures of part_spec.h at one corner, supply and resistor.
 */
#ifndef SEGSIM_RTL_COSIM_ANALOGUE_H
#define SEGSIM_RTL_COSIM_ANALOGUE_H

#include "segsim/part.h"

typedef struct analogue {
    int64_t period_numerator_ps, period_denominator;
    segsim_ps reset_ps;
    segsim_ps pull_ps, release_ps; /* from CLK falling to DIO */
} analogue;

/* For a config that segsim_chip_init() accepts. */
analogue analogue_of(const segsim_config *config);

#endif
