/* Keeps track of the firmware's calls, so that a finding can name who called digitalWrite(). */
#ifndef SEGSIM_MCU_AVR_CALLS_H
#define SEGSIM_MCU_AVR_CALLS_H

#include "mcu/avr/core.h"

void calls_attach(avr_t *avr);

/* The instruction under way and its callers, packed as avr_site.h says. */
uint64_t calls_site(const avr_t *avr);

#endif
