/* Power control, and an F1's backup registers. Of the first, only the lock on the second acts. */
#ifndef SEGSIM_MCU_STM32_PERIPHERALS_POWER_H
#define SEGSIM_MCU_STM32_PERIPHERALS_POWER_H

#include "mcu/stm32/peripheral.h"

extern const peripheral_kind power_kind, backup_kind;

/* Whether the RTC and the rest of the backup domain can be written. */
bool power_opens_backup(void);

#endif
