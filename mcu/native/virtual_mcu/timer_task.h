/* Timers whose callbacks run one after another in a task, as FreeRTOS's and esp_timer's do. */
#ifndef SEGSIM_MCU_NATIVE_VIRTUAL_MCU_TIMER_TASK_H
#define SEGSIM_MCU_NATIVE_VIRTUAL_MCU_TIMER_TASK_H

#include "mcu/native/virtual_mcu/tasks.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The owner sets the first two fields, and keeps the timer alive while it runs. */
typedef struct vmcu_timer {
    void (*callback)(void *argument);
    void *argument;
    segsim_ps due_ps, period_ps;
    struct vmcu_timer *next;
    bool is_running;
} vmcu_timer;

/* The owner sets the name, priority and core, and zeroes the rest. The first timer starts it. */
typedef struct vmcu_timer_task {
    vmcu_task_settings settings;
    vmcu_timer *timers; /* soonest first */
} vmcu_timer_task;

/* A period of 0 fires once. Periods that went by unserved are made up for. */
void segsim_vmcu_timer_start(vmcu_timer_task *task, vmcu_timer *timer, segsim_ps due_ps,
                             segsim_ps period_ps);
void segsim_vmcu_timer_stop(vmcu_timer_task *task, vmcu_timer *timer);

#ifdef __cplusplus
}
#endif
#endif
