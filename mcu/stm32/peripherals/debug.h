/* Of the debug units, what firmware uses by itself: the cycle counter, and the part's number. */
#ifndef SEGSIM_MCU_STM32_PERIPHERALS_DEBUG_H
#define SEGSIM_MCU_STM32_PERIPHERALS_DEBUG_H

#include "mcu/stm32/peripheral.h"

extern const peripheral_kind dwt_kind, dbgmcu_kind;

/* TRCENA in DEMCR, without which the counter stands still. */
void debug_set_tracing(bool is_on);

#endif
