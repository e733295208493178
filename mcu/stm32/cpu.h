/* Runs the core on Unicorn, which calls back before each instruction for it to be timed. */
#ifndef SEGSIM_MCU_STM32_CPU_H
#define SEGSIM_MCU_STM32_CPU_H

#include "mcu/stm32/core.h"

/* core.mcu must be set. */
void cpu_start(const program *firmware);

/* From reset, at the link's present time. */
_Noreturn void cpu_run(void);

/* Resets the MCU once the present instruction is over. `flag` is its cause, as in RCC->CSR. */
void cpu_ask_reset(uint32_t flag);

/* Whether it is in Stop or Standby. */
bool cpu_is_in_deep_sleep(void);

/* What WFE waits for. */
void cpu_signal_event(void);

#endif
