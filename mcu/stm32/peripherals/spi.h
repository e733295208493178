/*
 * An SPI as a master, edge by edge, on three wires or on two. It drives no pin until it is enabled.
 * The slave, CRC, TI and I2S modes are not modelled.
 *
 *     SCK, CPOL 0   ___/```\___/```\___
 *     CPHA 0        < bit 0 >< bit 1 >      read on each first edge
 *     CPHA 1           < bit 0 >< bit 1 >   read on each second edge
 */
#ifndef SEGSIM_MCU_STM32_PERIPHERALS_SPI_H
#define SEGSIM_MCU_STM32_PERIPHERALS_SPI_H

#include "mcu/stm32/peripheral.h"

extern const peripheral_kind spi_kind;

#endif
