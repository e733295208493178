/* When the watchdog would reset the MCU, the firmware has crashed. */
#ifndef _HARDWARE_WATCHDOG_H
#define _HARDWARE_WATCHDOG_H

#include "../pico.h"

#ifdef __cplusplus
extern "C" {
#endif

void watchdog_enable(uint32_t ms, bool pauses_in_debugger);
void watchdog_update(void);
#define watchdog_caused_reboot() false

#ifdef __cplusplus
}
#endif
#endif
