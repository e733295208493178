/*
 * Which of a port's pins a read of it samples. It reads all sixteen, but polling a button must not
 * count as a look at a chip's data line beside it. So the next few instructions are followed, to
 * see which bits they use. The link's time is held back until that is known.
 */
#ifndef SEGSIM_MCU_STM32_SAMPLING_H
#define SEGSIM_MCU_STM32_SAMPLING_H

#include "mcu/stm32/instruction.h"

/* The present instruction has read a port, of whose pins these are some chip's data lines. */
void sampling_begin(int first_pin, uint32_t data_pins, bool can_follow);

/* Is shown each instruction while core.attention asks for that. */
bool sampling_goes_on(const instruction *next);

/* Call it before anything else that needs the link. */
void sampling_conclude(void);

#endif
