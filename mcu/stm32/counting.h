/*
 * Skips the turns of a delay loop, exactly. Two turns are traced. If they take one path, do nothing
 * but add to the values that change, and move each by one step, then so must the turns that follow,
 * until some value changes its sign or comes to zero: only then can a flag be different.
 */
#ifndef SEGSIM_MCU_STM32_COUNTING_H
#define SEGSIM_MCU_STM32_COUNTING_H

#include "mcu/stm32/core.h"

typedef enum counting_result {
    COUNTING_GOES_ON,
    COUNTING_FAILED,
    COUNTING_SKIPPED
} counting_result;

/* A turn begins at the present instruction. No peripheral may be reached, or act, in a trace. */
void counting_begin(void);

/* Call it before that instruction and each that follows, for as long as it goes on. */
counting_result counting_follow(void);

void counting_note_store(uint32_t address, unsigned size, uint32_t before);

#endif
