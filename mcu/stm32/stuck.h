/* Tells an idle loop that can never end, and should, from one that is merely idle. */
#ifndef SEGSIM_MCU_STM32_STUCK_H
#define SEGSIM_MCU_STM32_STUCK_H

#include "mcu/stm32/instruction.h"
#include "mcu/stm32/peripheral.h"

void stuck_begin_turn(void);
void stuck_note_read(const peripheral *unit, unsigned index, uint32_t value);
void stuck_note_write(const peripheral *unit);

/* Is shown each load of the turn that is then judged, before it is carried out. */
void stuck_note_load(const instruction *load);

/* The turn has proved to repeat. Returns the cycle by which it should be judged again, or NEVER. */
cycle_count stuck_judge_turn(unsigned decisions);

/* The core sleeps: in WFI, or else in WFE. Sets an event for when it should be called again. */
void stuck_judge_sleep(bool needs_interrupt);

#endif
