#include "mcu/native/mcu/tasks.h"

#include <stdlib.h>
#include <ucontext.h>

#define SLICE_PS SEGSIM_MS(1)

/* Host code needs far more than the MCU's, so the size that firmware asks for is not used. */
enum { STACK_BYTES = 512 * 1024 };

struct vmcu_task {
    vmcu_task *next; /* in a ring */
    ucontext_t context;
    void *stack;
    void (*entry)(void *);
    void *argument;
    unsigned priority;
    segsim_ps wake_ps;
    bool awaiting, suspended, ended;
    bool fresh; /* it has not run since it last blocked */
    uint32_t word;
};

static vmcu_task first = {.next = &first, .priority = 1};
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
        if (ready_at(task) <= vmcu.now_ps && (!best || claim(task) > claim(best)))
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
        vmcu_cancel_alarm(&tick);
    else
        vmcu_set_alarm(&tick, due_ps, 0);
}

static void reschedule(void)
{
    choosing = true;
    vmcu_cancel_alarm(&tick);
    vmcu_task *next;
    segsim_ps soonest_ps;
    while (!(next = choose(&soonest_ps)))
        vmcu_sleep_until(soonest_ps);
    choosing = false;

    vmcu_task *previous = current;
    current = next;
    next->fresh = next->awaiting = false;
    slice_end_ps = vmcu.now_ps + SLICE_PS;
    set_tick();
    if (next != previous)
        swapcontext(&previous->context, &next->context);
}

static void preempt(void)
{
    if (choosing || holding || vmcu.in_interrupt)
        return;
    if (preemption_ps() <= vmcu.now_ps)
        reschedule();
    else
        set_tick();
}

static void run_current(void)
{
    current->entry(current->argument);
    vmcu_task_end(current);
}

/* Firmware that keeps making and ending tasks keeps reusing the same few. */
static vmcu_task *spare_task(void)
{
    for (vmcu_task *task = current->next; task != current; task = task->next)
        if (task->ended && task->stack)
            return task;
    vmcu_task *task = calloc(1, sizeof *task);
    if (!task || !(task->stack = malloc(STACK_BYTES)))
        vmcu_fault(0, "the firmware has made more tasks than there is memory for");
    vmcu_task *last = current;
    while (last->next != current)
        last = last->next;
    task->next = current;
    last->next = task;
    return task;
}

static void prepare_context(ucontext_t *context, void *stack)
{
    getcontext(context);
    context->uc_stack = (stack_t){.ss_sp = stack, .ss_size = STACK_BYTES};
    makecontext(context, run_current, 0);
}

vmcu_task *vmcu_task_create(void (*entry)(void *), void *argument, unsigned priority)
{
    vmcu_task *task = spare_task();
    *task = (vmcu_task){.next = task->next,
                        .stack = task->stack,
                        .entry = entry,
                        .argument = argument,
                        .priority = priority,
                        .fresh = true};
    prepare_context(&task->context, task->stack);
    if (!vmcu.after_interrupts)
        slice_end_ps = vmcu.now_ps + SLICE_PS;
    vmcu.after_interrupts = preempt;
    set_tick();
    return task;
}

vmcu_task *vmcu_task_current(void)
{
    return current;
}

uint32_t *vmcu_task_word(vmcu_task *task)
{
    return &task->word;
}

void vmcu_task_end(vmcu_task *task)
{
    task->ended = true;
    if (task == current && !vmcu.in_interrupt)
        reschedule();
}

void vmcu_task_suspend(vmcu_task *task, bool suspended)
{
    task->suspended = suspended;
    task->fresh = true;
    if (task == current && !vmcu.in_interrupt)
        reschedule();
    else
        set_tick();
}

void vmcu_task_sleep_until(segsim_ps time_ps)
{
    bool blocks = time_ps > vmcu.now_ps;
    if (!blocks)
        vmcu_turn();
    if (current->next != current && !vmcu.in_interrupt) {
        current->wake_ps = time_ps;
        current->fresh = blocks;
        reschedule();
    }
    if (blocks)
        vmcu_delay_until(time_ps);
}

bool vmcu_task_await(segsim_ps deadline_ps)
{
    if (vmcu.in_interrupt || vmcu.now_ps >= deadline_ps)
        return false;
    current->awaiting = current->fresh = true;
    current->wake_ps = deadline_ps;
    reschedule();
    return true;
}

void vmcu_tasks_signal(void)
{
    vmcu_task *task = current;
    do {
        if (task->awaiting)
            task->wake_ps = vmcu.now_ps;
        task = task->next;
    } while (task != current);
    set_tick();
}

void vmcu_tasks_hold(bool held)
{
    holding = held;
    set_tick();
}
