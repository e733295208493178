/* The C model and the Verilog reference under one stimulus, compared at every step. */
#ifndef SEGSIM_RTL_COSIM_LOCKSTEP_H
#define SEGSIM_RTL_COSIM_LOCKSTEP_H

#include <stdio.h>

#include "rtl_cosim/reference/part_spec.h"
#include "rtl_cosim/reference/reference.h"
#include "segsim/segsim.h"

typedef struct lockstep lockstep;

/* The first thing in which the two sides differed. */
typedef struct mismatch {
    segsim_ps time_ps;
    char text[200]; /* "GR1 is 0 in the model and 1 in the Verilog" */
} mismatch;

/*
 * For a board made with `config`. Both sides start from power-on; if the board's history is
 * unknown, so long before it that their power-on reset is over. NULL if memory ran out.
 */
lockstep *lockstep_open(const segsim_config *config);
void lockstep_close(lockstep *pair);

/* Put on the board, this gives both sides the bus, the keys and the supply that its chip gets. */
const segsim_observer *lockstep_observer(const lockstep *pair);

/* Runs both sides up to the board's present. After a mismatch, they stay as they were at it. */
void lockstep_follow(lockstep *pair, segsim *sim);

/* As above, and then compares what is otherwise compared only at the end of a frame. */
void lockstep_finish(lockstep *pair, segsim *sim);

/*
 * Presses one key or more on the board. It is a mismatch if the board refuses keys that the part
 * has, takes one that it lacks, or does not pass them on to the chip.
 */
void lockstep_press(lockstep *pair, segsim *sim, uint64_t keys);

/* NULL while the two sides agree. */
const mismatch *lockstep_mismatch(const lockstep *pair);

const reference *lockstep_reference(const lockstep *pair);
const part_spec *lockstep_spec(const lockstep *pair);

/* Writes the latest changes of both sides as VCD. */
void lockstep_write_waves(const lockstep *pair, FILE *out);

#endif
