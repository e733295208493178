#ifndef SEGSIM_UTIL_ATOMIC_H
#define SEGSIM_UTIL_ATOMIC_H

#include "../avr/interrupt.h"

#define ATOMIC_RESTORESTATE false
#define ATOMIC_FORCEON      true

static inline void segsim_end_atomic_block(const bool *allowed)
{
    segsim_allow_interrupts(*allowed);
}

#define ATOMIC_BLOCK(then_on)                                                    \
    for (bool segsim_allowed __attribute__((cleanup(segsim_end_atomic_block))) = \
             segsim_allow_interrupts(false) || (then_on),                        \
                             segsim_once = true;                                 \
         segsim_once; segsim_once = false)

#endif
