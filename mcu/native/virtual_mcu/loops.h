/* Gives the firmware's own loops, and its polling of a clock, a place in virtual time. */
#ifndef SEGSIM_MCU_NATIVE_VIRTUAL_MCU_LOOPS_H
#define SEGSIM_MCU_NATIVE_VIRTUAL_MCU_LOOPS_H

#include "mcu/native/virtual_mcu/state.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The time since boot, for firmware that sees it in steps of `grain_ps`. Looking takes time. */
segsim_ps segsim_vmcu_read_clock(segsim_ps grain_ps);

/* As above, in cycles of the core. */
uint64_t segsim_vmcu_read_cycles(void);

/* Once round a loop that the compiler has not marked for us. */
void segsim_vmcu_turn(void);

/* Time for instructions. If they are in a loop, they stand for the NOP in the cost of its turn. */
void segsim_vmcu_spend_in_turn(segsim_ps duration_ps);

/* What to do when firmware has spun for a while with no calls. */
void segsim_vmcu_on_spin(void);

#ifdef __cplusplus
}
#endif
#endif
