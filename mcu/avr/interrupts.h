/*
 * INT0 and its kin sense a low level from reset on, and simavr then polls the pin in every cycle,
 * enabled or not. As those are the pins that the bus is on by default, this has it poll only for an
 * interrupt that is enabled.
 */
#ifndef SEGSIM_MCU_AVR_INTERRUPTS_H
#define SEGSIM_MCU_AVR_INTERRUPTS_H

#include "mcu/avr/core.h"

void interrupts_attach(avr_t *avr);

/* Call it after every reset, which undoes it. */
void interrupts_restart(avr_t *avr);

#endif
