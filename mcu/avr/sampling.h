/*
 * Reading PINx fetches eight pins, but firmware that wants a button has not sampled DIO. This looks
 * at what the instructions go on to do with the byte.
 */
#ifndef SEGSIM_MCU_AVR_SAMPLING_H
#define SEGSIM_MCU_AVR_SAMPLING_H

#include "mcu/avr/core.h"

/* The bits that the instruction under way is after. Returns false if that is not to be seen. */
bool sampled_bits(uint8_t *bits);

#endif
