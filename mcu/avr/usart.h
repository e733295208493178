/* The USARTs, as asynchronous ports that pass whole bytes. The first is the serial port. */
#ifndef SEGSIM_MCU_AVR_USART_H
#define SEGSIM_MCU_AVR_USART_H

#include "mcu/avr/device.h"

void usarts_attach(const device_family *family);
void usarts_restart(void);

#endif
