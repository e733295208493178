/* Tells from a program which STM32 it is for. */
#ifndef SEGSIM_MCU_STM32_IDENTIFY_H
#define SEGSIM_MCU_STM32_IDENTIFY_H

#include "mcu/stm32/parts.h"
#include "mcu/stm32/program.h"

typedef struct identity {
    const stm32_part *part;
    const stm32_part *fastest; /* that it may be, whose limits on the clocks are held to */
    uint32_t ram_size;
    bool is_small;      /* it has up to 128 KiB of flash, and so fewer peripherals */
    bool size_is_known; /* a name has said so, and not only the stack */
    bool is_assumed;    /* neither the user nor the file has named the part */
} identity;

/* `given` is --mcu, or empty. Fails for a program that no part here can run. */
bool identify(const program *firmware, const char *path, const char *given, identity *found,
              problem *why);

#endif
