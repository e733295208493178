/*
 * Tasks, scheduled as FreeRTOS does it. Each core runs the ready task of the highest priority that
 * may run there. Tasks of one priority take turns, at each tick or when one yields. A core whose
 * interrupts are masked keeps its task.
 */
#ifndef SEGSIM_MCU_NATIVE_VIRTUAL_MCU_TASKS_H
#define SEGSIM_MCU_NATIVE_VIRTUAL_MCU_TASKS_H

#include "mcu/native/virtual_mcu/state.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The main core is the one that the firmware starts on. */
typedef enum vmcu_core { VMCU_MAIN_CORE, VMCU_SECOND_CORE, VMCU_EITHER_CORE } vmcu_core;

typedef struct vmcu_task_settings {
    void (*entry)(void *argument); /* it is a crash if this returns */
    void *argument;
    const char *name;
    unsigned priority;
    vmcu_core core;
} vmcu_task_settings;

typedef struct vmcu_task {
    struct vmcu_task *next;
    struct coroutine *stack;
    void (*entry)(void *argument);
    void *argument;
    char name[16];
    int context;
    vmcu_core core;
    unsigned priority;
    segsim_ps ready_ps;  /* since when it has been ready, or when it will be */
    const void *awaited; /* what it is blocked on, if anything */
    bool running, suspended, ended;

    /* For the RTOS */
    unsigned own_priority, mutexes_held;
    uint32_t notice;
    bool is_notified;
    struct {
        const void *group; /* NULL once the wait is over */
        uint32_t wanted, seen;
        bool wants_all, clears;
    } event;
} vmcu_task;

typedef struct vmcu_schedule {
    segsim_ps tick_origin_ps, tick_period_ps;
    bool preempts, slices_time;
    segsim_ps watchdog_ps; /* how long a core may go without idling; 0 for ever */
    vmcu_core watched_core;
    bool watchdog_panics;
} vmcu_schedule;

void segsim_vmcu_tasks_configure(const vmcu_schedule *wanted);

/*
 * The code that the firmware began with is a task too, of priority 1 on the main core. A task that
 * becomes ready takes a core only once time passes, or at segsim_vmcu_tasks_preempt().
 */
vmcu_task *segsim_vmcu_task_create(const vmcu_task_settings *settings);
vmcu_task *segsim_vmcu_task_current(void);
vmcu_task *segsim_vmcu_first_task(void);
vmcu_core segsim_vmcu_current_core(void);
void segsim_vmcu_tasks_preempt(void);

/* Whether a task is ready that should take this core from the current one. */
bool segsim_vmcu_task_is_outranked(void);

/* For the current task this does not return. */
void segsim_vmcu_task_end(vmcu_task *task);
void segsim_vmcu_task_suspend(vmcu_task *task, bool suspended);
void segsim_vmcu_task_set_priority(vmcu_task *task, unsigned priority);

/*
 * Lets other tasks run until that time. For a time that has passed it yields. Code that cannot
 * block, such as an interrupt handler, just waits.
 */
void segsim_vmcu_task_sleep_until(segsim_ps time_ps);

/*
 * Blocks until `object` is signalled or the deadline comes, so that the caller can test again what
 * it waits for. Returns false, at once, if the deadline has passed.
 */
bool segsim_vmcu_task_await(const void *object, segsim_ps deadline_ps);

/* Returns whether a task was waiting. */
bool segsim_vmcu_tasks_signal(const void *object);

/* For a wait that we spend on the core, and that blocks the task in the vendor's driver. */
void segsim_vmcu_tasks_note_rest(void);

/* While held, the current task keeps its core. Holds nest. */
void segsim_vmcu_tasks_hold(bool held);
bool segsim_vmcu_tasks_are_held(void);

#ifdef __cplusplus
}
#endif
#endif
