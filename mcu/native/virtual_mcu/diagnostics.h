/*
 * What a port tells the user about the firmware. Under segsim_attach(), findings go to the test's
 * simulation, assumptions and stand-ins are dropped, and a crash or a hang aborts.
 */
#ifndef SEGSIM_MCU_NATIVE_VIRTUAL_MCU_DIAGNOSTICS_H
#define SEGSIM_MCU_NATIVE_VIRTUAL_MCU_DIAGNOSTICS_H

#include "mcu/native/virtual_mcu/state.h"

#ifdef __cplusplus
extern "C" {
#endif

#define VMCU_PRINTF(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

/* Tells the user, once, of a call that does nothing on the real MCU, and so nothing here. */
void segsim_vmcu_advise(const char *advice);

/* A finding, such as SEGSIM_MISSING_SETUP, with its whole message. The firmware goes on. */
VMCU_PRINTF(3) void segsim_vmcu_report(segsim_rule rule, uint64_t site, const char *format, ...);

/* A whole sentence on what the verdict rests on. If it is said twice, it is kept once. */
VMCU_PRINTF(1) void segsim_vmcu_assume(const char *format, ...);

/* Names something that is only stood in for: "Wi-Fi", "ADC1". */
VMCU_PRINTF(1) void segsim_vmcu_stand_in(const char *format, ...);

/* As segsim_guest_note_misfit(). */
void segsim_vmcu_note_misfit(void);

/* The firmware has crashed. If the site is not in its own code, the nearest caller is named. */
__attribute__((noreturn)) void segsim_vmcu_fault(uint64_t site, const char *message);
__attribute__((noreturn))
VMCU_PRINTF(2) void segsim_vmcu_crash(uint64_t site, const char *format, ...);

/* The firmware is `stuck` in a call that will never return. Interrupts still run, if they can. */
__attribute__((noreturn))
VMCU_PRINTF(2) void segsim_vmcu_hang(uint64_t site, const char *format, ...);

/* Hangs if the tick's interrupt cannot run now. `call` is such as "HAL_Delay()". */
void segsim_vmcu_need_tick(uint64_t site, const char *call);

#ifdef __cplusplus
}
#endif
#endif
