/* The system control block, and the rest of its page. The MPU there only stands in. */
#ifndef SEGSIM_MCU_STM32_PERIPHERALS_SCB_H
#define SEGSIM_MCU_STM32_PERIPHERALS_SCB_H

#include "mcu/stm32/peripheral.h"

extern const peripheral_kind scb_kind;

uint32_t scb_vector_table(void);
void scb_set_vector_table(uint32_t address);

bool scb_has_fpu_on(void);
bool scb_traps_division_by_zero(void);
bool scb_sleeps_deeply(void);
bool scb_sleeps_on_exit(void);

/* Whether SEVONPEND ends a WFE. */
bool scb_signals_pending(void);

#endif
