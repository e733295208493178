/*
 * simavr's SPI passes whole bytes to a model of a device. This takes its place, as a master that
 * makes each edge.
 */
#ifndef SEGSIM_MCU_AVR_SPI_H
#define SEGSIM_MCU_AVR_SPI_H

#include "mcu/avr/core.h"
#include "mcu/avr/device.h"

void spi_attach(avr_t *avr, const device_family *family);

/* Call it after every reset. */
void spi_restart(void);

bool spi_is_busy(void);

#endif
