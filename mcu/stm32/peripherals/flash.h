/*
 * The flash interface: its wait states, and erasing and programming, for which the core stands
 * still. Beside it is the signature, with the size of the flash and the chip's number.
 */
#ifndef SEGSIM_MCU_STM32_PERIPHERALS_FLASH_H
#define SEGSIM_MCU_STM32_PERIPHERALS_FLASH_H

#include "mcu/stm32/peripheral.h"

extern const peripheral_kind f1_flash_kind, f4_flash_kind, f1_signature_kind, f4_signature_kind;

/* For a store to the flash. If it is taken, its time passes. */
bool flash_accepts_write(unsigned size);

/* Whether that write then changes the cell. An F1 refuses one that has not been erased. */
bool flash_programs(uint32_t before, uint32_t value);

/* Judges them against the core's clock. */
void flash_check_wait_states(void);

#endif
