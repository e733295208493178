/* Runs the core, through its sleeps and resets, until it halts for good or crashes. */
#ifndef SEGSIM_MCU_AVR_CPU_H
#define SEGSIM_MCU_AVR_CPU_H

#include "mcu/avr/core.h"

/* Silences simavr, and turns its complaints about the firmware into crashes. Call it first. */
void cpu_take_log(void);

/* `guessed` says that nothing named the device, which may then be why the firmware crashes. */
_Noreturn void cpu_run(avr_t *avr, bool guessed);

#endif
