/* Powers the MCU on, before the firmware's global constructors. */
#ifndef SEGSIM_MCU_NATIVE_VIRTUAL_MCU_START_H
#define SEGSIM_MCU_NATIVE_VIRTUAL_MCU_START_H

#include "mcu/native/virtual_mcu/state.h"

/* Takes the MCU from `settings`. Returns NULL, or what is wrong with them. */
const char *segsim_vmcu_configure(const guest_settings *settings);

guest_mcu segsim_vmcu_describe(void);

/* Waits out the boot time. */
void segsim_vmcu_boot(void);

#endif
