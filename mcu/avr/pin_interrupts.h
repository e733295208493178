/* INT0 and its kin, and the pin-change interrupts. */
#ifndef SEGSIM_MCU_AVR_PIN_INTERRUPTS_H
#define SEGSIM_MCU_AVR_PIN_INTERRUPTS_H

#include "mcu/avr/device.h"

void pin_interrupts_attach(const device_family *family);
void pin_interrupts_restart(void);

#endif
