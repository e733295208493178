/* The watchdog, on its own 128 kHz oscillator. */
#ifndef SEGSIM_MCU_AVR_WATCHDOG_H
#define SEGSIM_MCU_AVR_WATCHDOG_H

#include <stdbool.h>

/* It asks for a reset by setting the core's state to cpu_Stopped. */
void watchdog_attach(void);

/* The boot loader of each Arduino board clears the reset flags, and turns the watchdog off. */
void watchdog_restart(bool has_bitten, bool has_boot_loader);

#endif
