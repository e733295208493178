/* The MCU's time, its alarms, and the running of interrupts. */
#ifndef SEGSIM_MCU_NATIVE_VIRTUAL_MCU_CLOCK_H
#define SEGSIM_MCU_NATIVE_VIRTUAL_MCU_CLOCK_H

#include "mcu/native/virtual_mcu/costs.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Passes time, and runs the interrupts that fall in it. */
void segsim_vmcu_pass(segsim_ps duration_ps);

static inline void segsim_vmcu_spend(segsim_ps duration_ps)
{
    if (duration_ps < segsim_vmcu.due_ps - segsim_vmcu.now_ps)
        segsim_vmcu.now_ps += duration_ps;
    else
        segsim_vmcu_pass(duration_ps);
}

/* Says that the firmware is not idle. */
static inline void segsim_vmcu_note_action(void)
{
    segsim_vmcu.calls++;
    segsim_vmcu.actions++;
    segsim_vmcu.idle.since_ps = segsim_vmcu.now_ps;
    segsim_vmcu.idle.grain_ps = 0;
    segsim_vmcu.idle.turns = segsim_vmcu.idle.clock_reads = segsim_vmcu.idle.ranged_calls = 0;
    segsim_vmcu.idle.reads_bus = false;
}

segsim_ps segsim_vmcu_cycles(double cycles);

/* `count` units, and that long from now. Both give SEGSIM_NEVER for more than there is time for. */
segsim_ps segsim_vmcu_times(uint64_t count, segsim_ps unit_ps);
segsim_ps segsim_vmcu_after(uint64_t count, segsim_ps unit_ps);

void segsim_vmcu_delay(uint64_t count, segsim_ps unit_ps);
void segsim_vmcu_delay_until(segsim_ps time_ps);

/* Waits until that time, an interrupt or a change on the bus, whichever is first. */
void segsim_vmcu_sleep_until(segsim_ps time_ps);

/* Runs nothing but interrupts from now on. */
__attribute__((noreturn)) void segsim_vmcu_halt(void);

/* Sets the core's clock, unless the user has. */
void segsim_vmcu_set_hertz(double hertz);

/* Interrupts. They have one priority, and do not nest. */

void segsim_vmcu_mask_interrupts(bool masked);

/*
 * The owner sets `handler`, `context` and `is_hardware`, and keeps the alarm alive while it is set.
 * A hardware alarm is no interrupt: it fires whatever the core is doing, in the context
 * GUEST_HARDWARE, and its handler must pass no time.
 */
typedef struct vmcu_alarm {
    void (*handler)(void *context);
    void *context;
    segsim_ps due_ps, period_ps;
    struct vmcu_alarm *next;
    bool is_hardware;
    bool is_quiet; /* its firing is nothing that ends a light sleep */
} vmcu_alarm;

/* A period of 0 fires once. */
void segsim_vmcu_set_alarm(vmcu_alarm *alarm, segsim_ps due_ps, segsim_ps period_ps);

/* Returns whether it was set. */
bool segsim_vmcu_cancel_alarm(vmcu_alarm *alarm);
bool segsim_vmcu_alarm_is_set(const vmcu_alarm *alarm);
void segsim_vmcu_cancel_alarms(void);

#ifdef __cplusplus
}
#endif
#endif
