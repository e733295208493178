/*
 * What the flash's wait states add. It is read a line at a time, of 64 bits on an F1 and 128 on an
 * F4. The prefetch buffer reads the next line while this one is run, and an F4's cache keeps the 64
 * lines that were last used. ST publishes no more than that, so most of these costs are ranges.
 */
#ifndef SEGSIM_MCU_STM32_FETCH_H
#define SEGSIM_MCU_STM32_FETCH_H

#include "mcu/stm32/instruction.h"

typedef struct fetch_settings {
    unsigned wait_states, line_shift;
    bool prefetches, caches_code, caches_data;
} fetch_settings;

typedef struct fetch_state {
    fetch_settings settings;
    uint32_t line;
    unsigned cycles_in_line;
} fetch_state;

extern fetch_state fetch;

void fetch_configure(fetch_settings settings);

/* The core has jumped here. */
void fetch_jump(uint32_t address);

void fetch_next_line(uint32_t line);

/* The core has come to this instruction. */
static inline void fetch_instruction(uint32_t address, const instruction *next)
{
    uint32_t line = (address + next->size - 1) >> fetch.settings.line_shift;
    if (line != fetch.line)
        fetch_next_line(line);
    fetch.cycles_in_line += next->slow_cycles;
}

/* The core loads constants from the flash. */
void fetch_data(unsigned words);

#endif
