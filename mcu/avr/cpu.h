/* Runs the MCU, through its interrupts, sleeps and resets, for as long as segsim lets it. */
#ifndef SEGSIM_MCU_AVR_CPU_H
#define SEGSIM_MCU_AVR_CPU_H

#include "mcu/avr/binary.h"
#include "mcu/avr/device.h"

/* What follows each reset. */
typedef struct boot {
    segsim_ps held_ps;
    bool has_loader;
} boot;

_Noreturn void cpu_run(binary *firmware, const device_family *family, boot start);

#endif
