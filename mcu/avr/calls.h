/*
 * Keeps track of the firmware's calls and interrupts: so that a finding can name who called
 * digitalWrite(), so that the link knows who drives the bus, and to see the stack go wrong.
 */
#ifndef SEGSIM_MCU_AVR_CALLS_H
#define SEGSIM_MCU_AVR_CALLS_H

#include "mcu/avr/binary.h"
#include "mcu/avr/core.h"

void calls_attach(const binary *firmware);
void calls_restart(void);

/* Pushes the program counter. */
void calls_enter_interrupt(int number);

/* The instruction under way and its callers, packed as avr_site.h says. */
uint64_t calls_site(void);

/* Who runs, for segsim_guest_set_context(). */
int calls_context(void);

#endif
