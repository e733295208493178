#include "mcu/native/virtual_mcu/tasks.h"

#include <stdlib.h>

#include "firmware/link/coroutine.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/loops.h"

#define SLICE_PS SEGSIM_MS(1)

struct vmcu_task {
    vmcu_task *next; /* the last leads back to the first */
    coroutine *stack;
    void (*entry)(void *);
    void *argument;
    unsigned priority;
    segsim_ps wake_ps;
    bool awaiting, suspended, ended;
    bool fresh; /* it has not run since it last blocked */
    uint32_t word;
};

static vmcu_task first = {.next = &first, .stack = &segsim_main_coroutine, .priority = 1};
static vmcu_task *current = &first;
static segsim_ps slice_end_ps;
static bool choosing, holding;

static void interrupt_only(void *context)
{
    (void)context;
}

static vmcu_alarm tick = {.handler = interrupt_only};

static segsim_ps ready_at(const vmcu_task *task)
{
    return task->suspended || task->ended ? SEGSIM_NEVER : task->wake_ps;
}

/* Tasks that have just woken go by priority, and the rest in turn. */
static unsigned claim(const vmcu_task *task)
{
    return task->fresh ? task->priority + 1 : 0;
}

/* The task to run now; or NULL, and the time when there will be one. */
static vmcu_task *choose(segsim_ps *soonest_ps)
{
    vmcu_task *best = NULL;
    *soonest_ps = SEGSIM_NEVER;
    vmcu_task *task = current;
    do {
        task = task->next;
        if (ready_at(task) <= segsim_vmcu.now_ps && (!best || claim(task) > claim(best)))
            best = task;
        if (ready_at(task) < *soonest_ps)
            *soonest_ps = ready_at(task);
    } while (task != current);
    return best;
}

/* When another task is next owed the core. */
static segsim_ps preemption_ps(void)
{
    segsim_ps soonest_ps = SEGSIM_NEVER;
    for (vmcu_task *task = current->next; task != current; task = task->next) {
        segsim_ps due_ps = ready_at(task);
        if (!(task->fresh && task->priority > current->priority) && due_ps < slice_end_ps)
            due_ps = slice_end_ps;
        if (due_ps < soonest_ps)
            soonest_ps = due_ps;
    }
    return soonest_ps;
}

static void set_tick(void)
{
    segsim_ps due_ps = preemption_ps();
    if (due_ps == SEGSIM_NEVER || holding || choosing)
        segsim_vmcu_cancel_alarm(&tick);
    else
        segsim_vmcu_set_alarm(&tick, due_ps, 0);
}

static void reschedule(void)
{
    choosing = true;
    segsim_vmcu_cancel_alarm(&tick);
    vmcu_task *next;
    segsim_ps soonest_ps;
    while (!(next = choose(&soonest_ps)))
        segsim_vmcu_sleep_until(soonest_ps);
    choosing = false;

    vmcu_task *previous = current;
    current = next;
    next->fresh = next->awaiting = false;
    slice_end_ps = segsim_vmcu.now_ps + SLICE_PS;
    set_tick();
    if (next != previous)
        segsim_coroutine_switch(next->stack);
}

static void preempt(void)
{
    if (choosing || holding || segsim_vmcu.in_interrupt)
        return;
    if (preemption_ps() <= segsim_vmcu.now_ps)
        reschedule();
    else
        set_tick();
}

static void run_current(void)
{
    current->entry(current->argument);
    segsim_vmcu_task_end(current);
}

/* Firmware that keeps making and ending tasks keeps reusing the same few. */
static vmcu_task *spare_task(void)
{
    for (vmcu_task *task = current->next; task != current; task = task->next)
        if (task->ended && task != &first)
            return task;
    vmcu_task *task = calloc(1, sizeof *task);
    if (!task || !(task->stack = segsim_coroutine_new()))
        segsim_vmcu_fault(0, "the firmware has made more tasks than there is memory for");
    vmcu_task *last = current;
    while (last->next != current)
        last = last->next;
    task->next = current;
    last->next = task;
    return task;
}

vmcu_task *segsim_vmcu_task_create(void (*entry)(void *), void *argument, unsigned priority)
{
    vmcu_task *task = spare_task();
    *task = (vmcu_task){.next = task->next,
                        .stack = task->stack,
                        .entry = entry,
                        .argument = argument,
                        .priority = priority,
                        .fresh = true};
    segsim_coroutine_start(task->stack, run_current);
    if (!segsim_vmcu.after_interrupts)
        slice_end_ps = segsim_vmcu.now_ps + SLICE_PS;
    segsim_vmcu.after_interrupts = preempt;
    set_tick();
    return task;
}

vmcu_task *segsim_vmcu_task_current(void)
{
    return current;
}

uint32_t *segsim_vmcu_task_word(vmcu_task *task)
{
    return &task->word;
}

void segsim_vmcu_task_end(vmcu_task *task)
{
    task->ended = true;
    if (task == current && !segsim_vmcu.in_interrupt)
        reschedule();
}

void segsim_vmcu_task_suspend(vmcu_task *task, bool suspended)
{
    task->suspended = suspended;
    task->fresh = true;
    if (task == current && !segsim_vmcu.in_interrupt)
        reschedule();
    else
        set_tick();
}

void segsim_vmcu_task_sleep_until(segsim_ps time_ps)
{
    bool blocks = time_ps > segsim_vmcu.now_ps;
    if (!blocks)
        segsim_vmcu_turn();
    if (current->next != current && !segsim_vmcu.in_interrupt) {
        current->wake_ps = time_ps;
        current->fresh = blocks;
        reschedule();
    }
    if (blocks)
        segsim_vmcu_delay_until(time_ps);
}

bool segsim_vmcu_task_await(segsim_ps deadline_ps)
{
    if (segsim_vmcu.in_interrupt || segsim_vmcu.now_ps >= deadline_ps)
        return false;
    current->awaiting = current->fresh = true;
    current->wake_ps = deadline_ps;
    reschedule();
    return true;
}

void segsim_vmcu_tasks_signal(void)
{
    vmcu_task *task = current;
    do {
        if (task->awaiting)
            task->wake_ps = segsim_vmcu.now_ps;
        task = task->next;
    } while (task != current);
    set_tick();
}

void segsim_vmcu_tasks_hold(bool held)
{
    holding = held;
    set_tick();
}
