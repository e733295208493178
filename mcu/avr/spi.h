/* The SPI, as a master that makes each edge. */
#ifndef SEGSIM_MCU_AVR_SPI_H
#define SEGSIM_MCU_AVR_SPI_H

#include "mcu/avr/device.h"

void spi_attach(const device_family *family);
void spi_restart(void);

#endif
