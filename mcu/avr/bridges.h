/*
 * simavr's TWI and SPI pass whole bytes to a model of a device. These take their place, as masters
 * that make each edge. Call the restarts after every reset.
 */
#ifndef SEGSIM_MCU_AVR_BRIDGES_H
#define SEGSIM_MCU_AVR_BRIDGES_H

#include "mcu/avr/core.h"
#include "mcu/avr/device.h"

void twi_attach(avr_t *avr, const device_family *family);
void twi_restart(void);
bool twi_is_busy(void);

void spi_attach(avr_t *avr, const device_family *family);
void spi_restart(void);
bool spi_is_busy(void);

#endif
