/* Entering and leaving an exception's handler, which Unicorn leaves to its user. */
#ifndef SEGSIM_MCU_STM32_EXCEPTIONS_H
#define SEGSIM_MCU_STM32_EXCEPTIONS_H

#include "mcu/stm32/core.h"

/* Each returns the address to go on from, with its Thumb bit. The caller sets the PC. */

uint32_t exception_enter(int exception, uint32_t return_address);

/* `code` is the EXC_RETURN that the handler has jumped to. */
uint32_t exception_return(uint32_t code);

uint32_t exception_reset(uint32_t vector_table);

#endif
