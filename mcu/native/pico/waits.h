/* The RP2040's 1 MHz counter. */
#ifndef SEGSIM_MCU_NATIVE_PICO_WAITS_H
#define SEGSIM_MCU_NATIVE_PICO_WAITS_H

#include <pico/time.h>

#include "segsim/part.h"

/* When the counter comes to this count; SEGSIM_NEVER if there is no time for that. */
segsim_ps segsim_pico_time_of(absolute_time_t count);

/* The sum, or at_the_end_of_time. */
absolute_time_t segsim_pico_after(absolute_time_t count, uint64_t us);

#endif
