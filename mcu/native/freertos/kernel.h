/* What FreeRTOS's objects share: the tick, the cores, the cost of a call, and waiting. */
#ifndef SEGSIM_MCU_NATIVE_FREERTOS_KERNEL_H
#define SEGSIM_MCU_NATIVE_FREERTOS_KERNEL_H

#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/tasks.h"
#include "segsim/ports/common/segsim_freertos.h"

/* Call it before making a task or an object. */
void segsim_freertos_prepare(void);

/* The core of that number, or tskNO_AFFINITY. */
vmcu_core segsim_freertos_core(BaseType_t number);

segsim_ps segsim_freertos_tick_ps(void);

/* The time of the tick that is so many from now: the first may come at once. */
segsim_ps segsim_freertos_after_ticks(TickType_t ticks);

/* A call that the firmware has made, and that may wait. */
typedef struct rtos_call {
    const char *name;
    uint64_t site;
    segsim_ps deadline_ps;
    bool is_from_isr;
} rtos_call;

/*
 * The firmware has failed a configASSERT(). That is a crash, unless the project has turned them
 * off: it is then told, and goes on.
 */
VMCU_PRINTF(2) void segsim_freertos_assert(uint64_t site, const char *format, ...);

/* For a call that only a task may make. */
void segsim_freertos_need_task(const char *name, uint64_t site);
#define NEED_TASK() segsim_freertos_need_task(__func__, GUEST_CALLER)

/* The call that begins next is made on behalf of this one, which a handler may make. */
void segsim_freertos_act_for(const char *name, uint64_t site);

/* Pays for the call, and checks who makes it. It is a crash if `object` is NULL. */
rtos_call segsim_freertos_begin(const char *name, uint64_t site, const void *object,
                                TickType_t timeout);
#define BEGIN_CALL(object, timeout) segsim_freertos_begin(__func__, GUEST_CALLER, object, timeout)

/* Whether the call has time left. Where FreeRTOS cannot block, it then hangs or crashes. */
bool segsim_freertos_may_block(const rtos_call *call);

/* That, and then segsim_vmcu_task_await(). */
bool segsim_freertos_await(const rtos_call *call, const void *object);

/* Wakes those that wait for `object`, and gives way to one of a higher priority. */
void segsim_freertos_wake(const void *object);

#endif
