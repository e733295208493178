/* Flash, where firmware keeps its settings, and the system memory that has the MCU's number. */
#ifndef SEGSIM_MCU_NATIVE_STM32_FLASH_H
#define SEGSIM_MCU_NATIVE_STM32_FLASH_H

/* Puts both at their own addresses, where firmware reads them. */
void segsim_stm32_map_flash(void);

#endif
