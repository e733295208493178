/*
 * Many costs are ranges. The slow end of each passes, and core.spare adds up the differences until
 * the next edge on a wired pin, when the link is told. Time that is spent waiting for a clock, an
 * interrupt or a peripheral is not in doubt, however many instructions fill it.
 */
#ifndef SEGSIM_MCU_STM32_DOUBT_H
#define SEGSIM_MCU_STM32_DOUBT_H

#include "mcu/stm32/core.h"

/* Call it before an edge or a sample. One that a peripheral times by itself is in no doubt. */
void doubt_settle(void);

typedef struct doubt_mark {
    cycle_count cycle, spare;
} doubt_mark;

doubt_mark doubt_here(void);

/* All since the mark was waiting, unless there has been an edge since. */
void doubt_rewind(doubt_mark mark);

/* The present instruction reads a counter or its flag. If it has just done so, it is waiting. */
void doubt_note_clock_read(void);

#endif
