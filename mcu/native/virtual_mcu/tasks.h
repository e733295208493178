/*
 * Tasks, for the RTOS calls. They take turns on the one host thread: a task runs until it blocks,
 * until one of a higher priority is ready, or for a millisecond if others are waiting. Every ready
 * task gets its turn, whatever its priority, as a second core would see to.
 */
#ifndef SEGSIM_MCU_NATIVE_VIRTUAL_MCU_TASKS_H
#define SEGSIM_MCU_NATIVE_VIRTUAL_MCU_TASKS_H

#include "mcu/native/virtual_mcu/state.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct vmcu_task vmcu_task;

/* The code that is running when the first task is made becomes a task too, of priority 1. */
vmcu_task *segsim_vmcu_task_create(void (*entry)(void *), void *argument, unsigned priority);
vmcu_task *segsim_vmcu_task_current(void);

/* For the current task this does not return. */
void segsim_vmcu_task_end(vmcu_task *task);
void segsim_vmcu_task_suspend(vmcu_task *task, bool suspended);

/* A word that each task has for the RTOS. */
uint32_t *segsim_vmcu_task_word(vmcu_task *task);

/* Lets other tasks run until that time. An interrupt handler just waits. */
void segsim_vmcu_task_sleep_until(segsim_ps time_ps);

/*
 * Blocks until segsim_vmcu_tasks_signal() or the deadline, so that the caller can test again what
 * it waits for. Returns false, at once, if the deadline has passed or the caller is an interrupt
 * handler.
 */
bool segsim_vmcu_task_await(segsim_ps deadline_ps);
void segsim_vmcu_tasks_signal(void);

/* While held, the current task keeps the core unless it blocks. */
void segsim_vmcu_tasks_hold(bool held);

#ifdef __cplusplus
}
#endif
#endif
