/*
 * An I2C as a master, edge by edge, with 7-bit addresses. It holds SCL low between bytes until the
 * firmware is ready, and waits for SCL to rise. The slave and SMBus modes are not modelled.
 *
 *     SCL  ````\_______/```````\____
 *     SDA  __X______X________________
 *               hold|  low |  high |
 */
#ifndef SEGSIM_MCU_STM32_PERIPHERALS_I2C_H
#define SEGSIM_MCU_STM32_PERIPHERALS_I2C_H

#include "mcu/stm32/peripheral.h"

extern const peripheral_kind i2c_kind;

#endif
