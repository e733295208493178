/*
 * The ATmega32U4's USB device, and a computer that opens its CDC serial port. The computer reads no
 * descriptors: it takes the first bulk endpoint of each direction for that port's.
 */
#ifndef SEGSIM_MCU_AVR_USB_H
#define SEGSIM_MCU_AVR_USB_H

#include <stdbool.h>

void usb_attach(void);
void usb_restart(void);

/* Whether the firmware has connected it to the computer. */
bool usb_is_attached(void);

#endif
