/* What a port tells the user about the firmware. */
#ifndef SEGSIM_MCU_NATIVE_VIRTUAL_MCU_DIAGNOSTICS_H
#define SEGSIM_MCU_NATIVE_VIRTUAL_MCU_DIAGNOSTICS_H

#include "mcu/native/virtual_mcu/state.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Tells the user, once, of a call that does nothing on the real MCU, and so nothing here. */
void segsim_vmcu_advise(const char *advice);

/* The firmware has crashed. */
__attribute__((noreturn)) void segsim_vmcu_fault(uint64_t site, const char *message);

#ifdef __cplusplus
}
#endif
#endif
