/* Ends the run with a `crash` finding. */
#ifndef SEGSIM_MCU_AVR_CRASH_H
#define SEGSIM_MCU_AVR_CRASH_H

#include "mcu/avr/core.h"

/*
 * Silences simavr, and turns its complaints about the firmware into crashes. Call it before the
 * core is made. `device_is_a_guess` says that nothing named the device, which may be the cause.
 */
void crash_take_log(bool device_is_a_guess);

/* The words follow "the firmware". */
__attribute__((noreturn, format(printf, 2, 3))) void crash_at(uint64_t site, const char *format,
                                                              ...);

#endif
