/* The clock prescaler, the PLL and the sleep modes. */
#ifndef SEGSIM_MCU_AVR_POWER_H
#define SEGSIM_MCU_AVR_POWER_H

#include "mcu/avr/device.h"

void power_attach(const device_family *family);

/* Follows a SLEEP instruction, and passes time until the core wakes or is reset. */
void power_sleep(void);

#endif
