/*
 * Which of a port's pins a read of it samples. It reads all sixteen, but polling a button must not
 * count as a look at a chip's data line beside it. So the next few instructions are followed, to
 * see which bits they use. The link's time is held back until that is known.
 */
#ifndef SEGSIM_MCU_STM32_SAMPLING_H
#define SEGSIM_MCU_STM32_SAMPLING_H

#include "mcu/stm32/instruction.h"

typedef struct port_read {
    int first_pin;
    uint32_t wanted;        /* the bits that the access reaches */
    uint32_t data_pins;     /* some chip's data lines, which count unless they are seen not to */
    uint32_t floating_pins; /* which count only if they are seen to */
} port_read;

/* The present instruction, or the DMA, has read a port. */
void sampling_begin(port_read read);

/* Is shown each instruction while core.attention asks for that. */
bool sampling_goes_on(const instruction *next);

/* Call it before anything else that needs the link. */
void sampling_conclude(void);

#endif
