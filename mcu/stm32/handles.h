/*
 * The HAL refuses a transfer on a handle that was never initialised, and touches no register in
 * doing so. Where an ELF file names those functions, that is seen as they begin.
 */
#ifndef SEGSIM_MCU_STM32_HANDLES_H
#define SEGSIM_MCU_STM32_HANDLES_H

#include "mcu/stm32/core.h"

/* The program must last. */
void handles_start(const program *firmware);

/* The name of the transfer function that begins here, or NULL. */
const char *handles_function_at(uint32_t address);

/* The core is at the start of one. */
void handles_check(void);

#endif
