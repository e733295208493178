/* The TWI, as a master that makes each edge. */
#ifndef SEGSIM_MCU_AVR_TWI_H
#define SEGSIM_MCU_AVR_TWI_H

#include "mcu/avr/device.h"

void twi_attach(const device_family *family);
void twi_restart(void);

#endif
