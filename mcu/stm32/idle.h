/*
 * Skips idle loops, exactly. Where the registers and the RAM come back to the same state, and
 * nothing else has been changed or has changed, the loop must go on so until the horizon. Whole
 * turns of it are added to the time. A loop that does not come back is tried as one that counts.
 */
#ifndef SEGSIM_MCU_STM32_IDLE_H
#define SEGSIM_MCU_STM32_IDLE_H

#include "mcu/stm32/core.h"

typedef struct idle_watch {
    uint32_t anchor;        /* call idle_look() at this address, */
    cycle_count next_cycle; /* and from this cycle on */
    unsigned decisions;     /* count here each instruction that DECIDES */
    bool is_proving;        /* call stuck_note_load() for each load */
} idle_watch;

extern idle_watch idle;

/* Call it between instructions, and not inside an IT block. It may move core.cycle on. */
void idle_look(void);

/* Something has changed, or has been read, that is not the same in each turn. */
void idle_disturb(void);

/* An exception's handler has begun or ended. */
void idle_note_exception(bool has_ended);

/* The core reaches a peripheral. */
void idle_note_access(void);

void idle_note_store(uint32_t address, unsigned size, uint32_t before);

/* Something has been read that will be different from this cycle on. */
void idle_note_change(cycle_count cycle);

/* A pin is sampled. The link must see that again and again to tell a wait that never ends. */
void idle_note_sample(void);

#endif
