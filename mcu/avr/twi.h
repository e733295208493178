/*
 * simavr's TWI passes whole bytes to a model of a device. This takes its place, as a master that
 * makes each edge.
 */
#ifndef SEGSIM_MCU_AVR_TWI_H
#define SEGSIM_MCU_AVR_TWI_H

#include "mcu/avr/core.h"
#include "mcu/avr/device.h"

void twi_attach(avr_t *avr, const device_family *family);

/* Call it after every reset. */
void twi_restart(void);

bool twi_is_busy(void);

#endif
