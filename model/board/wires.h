/*
 * The bus wires: who drives each line, and what level that gives. A driven edge is instant, and a
 * released line takes the time that charge.c gives it.
 */
#ifndef SEGSIM_MODEL_BOARD_WIRES_H
#define SEGSIM_MODEL_BOARD_WIRES_H

#include "model/sim.h"

const char *segsim_wires_init(segsim *sim, const segsim_config *config);

/* Takes the changes that are due by themselves: rises, the chip's output and a glitch. */
void segsim_wires_resolve(segsim *sim);

/* The same, when nothing has changed but the time, which is now `next_ps`. */
void segsim_wires_update(segsim *sim);

static inline bool is_released(const struct segsim_wire *wire)
{
    return wire->mode >= SEGSIM_RELEASE;
}

#endif
