#include "mcu/native/virtual_mcu/tasks.h"

#include <stdio.h>
#include <stdlib.h>

#include "firmware/link/coroutine.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/loops.h"
#include "mcu/native/virtual_mcu/threads.h"
#include "support/times.h"

/* A task that has been ready this long, and has not run, is starved. */
#define STARVED_PS SEGSIM_MS(500)

/* Less than any of the MCUs takes. It keeps tasks that only yield from stopping time. */
enum { YIELD_CYCLES = 100 };

typedef struct core_state {
    vmcu_task *current;
    vmcu_task idle;
    segsim_ps switched_ps, busy_since_ps;
    int holds;
} core_state;

static vmcu_task first = {
    .stack = &segsim_main_coroutine,
    .name = "main",
    .priority = 1,
    .own_priority = 1,
    .running = true,
};

static core_state cores[] = {{.current = &first}, {.current = &cores[VMCU_SECOND_CORE].idle}};
static vmcu_schedule schedule = {
    .tick_period_ps = SEGSIM_MS(1), .preempts = true, .slices_time = true};

void segsim_vmcu_tasks_configure(const vmcu_schedule *wanted)
{
    schedule = *wanted;
}

vmcu_task *segsim_vmcu_first_task(void)
{
    return &first;
}

vmcu_core segsim_vmcu_current_core(void)
{
    bool is_second = segsim_vmcu.thread && segsim_vmcu.thread == segsim_vmcu.second_core;
    return is_second ? VMCU_SECOND_CORE : VMCU_MAIN_CORE;
}

static core_state *this_core(void)
{
    return &cores[segsim_vmcu_current_core()];
}

vmcu_task *segsim_vmcu_task_current(void)
{
    return this_core()->current;
}

/* Choosing */

static segsim_ps ready_at(const vmcu_task *task)
{
    return task->suspended || task->ended ? SEGSIM_NEVER : task->ready_ps;
}

static bool is_candidate(const vmcu_task *task)
{
    return !task->running && ready_at(task) != SEGSIM_NEVER &&
           (task->core == VMCU_EITHER_CORE || task->core == segsim_vmcu_current_core());
}

static bool keeps_running(const core_state *core)
{
    return core->current != &core->idle && ready_at(core->current) <= segsim_vmcu.now_ps;
}

static segsim_ps tick_from(segsim_ps time_ps)
{
    segsim_ps past_ps = (time_ps - schedule.tick_origin_ps) % schedule.tick_period_ps;
    return past_ps > 0 ? time_ps - past_ps + schedule.tick_period_ps : time_ps - past_ps;
}

/* When a task that is not running may take this core. */
static segsim_ps claim_ps(const core_state *core, const vmcu_task *task)
{
    if (!keeps_running(core) || (schedule.preempts && task->priority > core->current->priority))
        return task->ready_ps;
    if (task->priority < core->current->priority || !schedule.preempts || !schedule.slices_time)
        return SEGSIM_NEVER;
    return tick_from(task->ready_ps > core->switched_ps ? task->ready_ps : core->switched_ps + 1);
}

static bool goes_before(const vmcu_task *task, const vmcu_task *other)
{
    return task->priority != other->priority ? task->priority > other->priority
                                             : task->ready_ps < other->ready_ps;
}

/* The task that would run if the current one gave way, or NULL. */
static vmcu_task *next_in_line(void)
{
    vmcu_task *best = NULL;
    for (vmcu_task *task = &first; task; task = task->next)
        if (is_candidate(task) && task->ready_ps <= segsim_vmcu.now_ps &&
            (!best || goes_before(task, best)))
            best = task;
    return best;
}

bool segsim_vmcu_task_is_outranked(void)
{
    const vmcu_task *next = next_in_line();
    return next && next->priority > segsim_vmcu_task_current()->priority;
}

/* Switching */

static void switch_to(vmcu_task *next)
{
    core_state *core = this_core();
    vmcu_task *previous = core->current;
    if (keeps_running(core))
        previous->ready_ps = segsim_vmcu.now_ps;
    if (previous == &core->idle)
        core->busy_since_ps = segsim_vmcu.now_ps;
    previous->running = false;
    next->running = true;
    next->awaited = NULL;
    core->current = next;
    core->switched_ps = segsim_vmcu.now_ps;
    if (previous->core == VMCU_EITHER_CORE)
        segsim_vmcu_rouse_cores();

    /* A task that polls stays as idle as it was, but looks again at what it polls. */
    vmcu_idleness idle = segsim_vmcu.idle;
    segsim_vmcu_note_action();
    segsim_guest_set_context(next->context);
    segsim_coroutine_switch(next->stack);
    segsim_vmcu.idle = idle;
}

/* Returns when to look at the task again. */
static segsim_ps watch_for_starvation(const core_state *core, const vmcu_task *task)
{
    static char advice[200];
    if (*advice || !keeps_running(core) || task->priority >= core->current->priority)
        return SEGSIM_NEVER;
    if (segsim_vmcu.now_ps - task->ready_ps < STARVED_PS)
        return task->ready_ps + STARVED_PS;
    if (task->core == VMCU_EITHER_CORE)
        return SEGSIM_NEVER; /* the other core may be about to take it */
    snprintf(advice, sizeof advice,
             "the task \"%s\" has been ready for %s and has not run: \"%s\" has a higher priority "
             "on the same core, and does not block",
             task->name, DURATION(STARVED_PS), core->current->name);
    segsim_vmcu_advise(advice);
    return SEGSIM_NEVER;
}

/* Returns when to look at the core again. */
static segsim_ps watch_for_idling(const core_state *core)
{
    static char advice[200];
    if (*advice || schedule.watchdog_ps == 0 || core != &cores[schedule.watched_core] ||
        !keeps_running(core) || core->current->priority == 0)
        return SEGSIM_NEVER;
    const char *outcome = schedule.watchdog_panics ? "resets the MCU" : "complains";
    segsim_ps busy_ps = segsim_vmcu.now_ps - core->busy_since_ps;

    /* Most runs end before the watchdog's time, and nothing says that the task will not rest. */
    static bool has_warned;
    segsim_ps telling_ps = schedule.watchdog_ps / 10;
    if (!has_warned && busy_ps < telling_ps)
        return core->busy_since_ps + telling_ps;
    if (!has_warned)
        segsim_vmcu_assume("The task \"%s\" kept its core from idling for %s or more. After %s of "
                           "that the task watchdog %s, which a shorter run cannot show.",
                           core->current->name, DURATION(telling_ps),
                           DURATION(schedule.watchdog_ps), outcome);
    has_warned = true;

    if (busy_ps < schedule.watchdog_ps)
        return core->busy_since_ps + schedule.watchdog_ps;
    snprintf(advice, sizeof advice,
             "the task \"%s\" has kept its core from idling for %s, so the task watchdog %s; let "
             "it block now and then",
             core->current->name, DURATION(schedule.watchdog_ps), outcome);
    if (schedule.watchdog_panics)
        segsim_vmcu_fault(0, advice);
    segsim_vmcu_advise(advice);
    return SEGSIM_NEVER;
}

/* As vmcu_state.reschedule. A task may come back from a switch on the other core. */
static segsim_ps reschedule(void)
{
    for (core_state *core = this_core(); core->holds == 0; core = this_core()) {
        segsim_ps claimed_ps = SEGSIM_NEVER, watch_ps = watch_for_idling(core);
        for (const vmcu_task *task = &first; task; task = task->next) {
            if (is_candidate(task)) {
                claimed_ps = earlier(claimed_ps, claim_ps(core, task));
                watch_ps = earlier(watch_ps, watch_for_starvation(core, task));
            }
        }
        if (claimed_ps <= segsim_vmcu.now_ps)
            switch_to(next_in_line());
        else if (!keeps_running(core) && core->current != &core->idle)
            switch_to(&core->idle);
        else
            return earlier(claimed_ps, watch_ps);
    }
    return SEGSIM_NEVER;
}

static bool can_block(void)
{
    return segsim_vmcu.reschedule && !segsim_vmcu_is_peripheral() && !segsim_vmcu.masked &&
           !segsim_vmcu.in_interrupt && this_core()->holds == 0;
}

void segsim_vmcu_tasks_preempt(void)
{
    if (can_block())
        segsim_vmcu_pass(0);
}

/* Making and ending */

static coroutine *new_stack(void)
{
    coroutine *stack = segsim_coroutine_new();
    if (!stack)
        segsim_vmcu_fault(0, "the firmware has made more tasks than there is memory for");
    return stack;
}

static void idle_second_core(void *unused)
{
    (void)unused;
    segsim_vmcu_halt();
}

static void start_scheduling(vmcu_core wanted)
{
    if (!segsim_vmcu.reschedule) {
        cores[VMCU_MAIN_CORE].idle.stack = new_stack();
        segsim_coroutine_start(cores[VMCU_MAIN_CORE].idle.stack, segsim_vmcu_halt);
        cores[VMCU_MAIN_CORE].busy_since_ps = segsim_vmcu.now_ps;
        segsim_vmcu.reschedule = reschedule;
    }
    if (wanted != VMCU_MAIN_CORE && !segsim_vmcu.second_core) {
        static vmcu_thread second_core = {.run = idle_second_core};
        segsim_vmcu_start_thread(&second_core);
        cores[VMCU_SECOND_CORE].idle.stack = second_core.own_stack;
        segsim_vmcu.second_core = &second_core;
    }
}

static void run_current(void)
{
    vmcu_task *task = segsim_vmcu_task_current();
    task->entry(task->argument);
    /* A site lies just past the address that it stands for. */
    segsim_vmcu_crash((uintptr_t)task->entry + 1,
                      "the function of the task \"%s\" returned, which FreeRTOS does not allow; "
                      "end it with vTaskDelete(NULL)",
                      task->name);
}

/* Firmware that keeps making and ending tasks keeps reusing the same few. */
static vmcu_task *spare_task(void)
{
    vmcu_task *last = &first;
    for (; last->next; last = last->next)
        if (last->next->ended && !last->next->running)
            return last->next;
    if (!(last->next = calloc(1, sizeof *last)))
        segsim_vmcu_fault(0, "the firmware has made more tasks than there is memory for");
    last->next->stack = new_stack();
    last->next->context = last == &first ? GUEST_TASK : last->context + 1;
    return last->next;
}

vmcu_task *segsim_vmcu_task_create(const vmcu_task_settings *settings)
{
    start_scheduling(settings->core);
    vmcu_task *task = spare_task();
    *task = (vmcu_task){.next = task->next,
                        .stack = task->stack,
                        .context = task->context,
                        .entry = settings->entry,
                        .argument = settings->argument,
                        .core = settings->core,
                        .priority = settings->priority,
                        .own_priority = settings->priority,
                        .ready_ps = segsim_vmcu.now_ps};
    snprintf(task->name, sizeof task->name, "%s", settings->name ? settings->name : "");
    segsim_coroutine_start(task->stack, run_current);
    segsim_vmcu_rouse_cores();
    return task;
}

static void take_effect(void)
{
    start_scheduling(VMCU_MAIN_CORE);
    segsim_vmcu_rouse_cores();
    segsim_vmcu_tasks_preempt();
}

void segsim_vmcu_task_end(vmcu_task *task)
{
    task->ended = true;
    take_effect();
    if (task == segsim_vmcu_task_current() && task->ended && !segsim_vmcu.in_interrupt)
        segsim_vmcu_halt();
}

void segsim_vmcu_task_suspend(vmcu_task *task, bool suspended)
{
    /* Resuming a task ends the delay that it was in. */
    if (task->suspended && !suspended)
        task->ready_ps = segsim_vmcu.now_ps;
    task->suspended = suspended;
    take_effect();
}

void segsim_vmcu_task_set_priority(vmcu_task *task, unsigned priority)
{
    task->priority = priority;
    segsim_vmcu_rouse_cores();
}

/* Waiting */

static void block_until(const void *object, segsim_ps time_ps)
{
    vmcu_task *task = segsim_vmcu_task_current();
    task->awaited = object;
    task->ready_ps = time_ps;
    segsim_vmcu_pass(0);
    task->awaited = NULL;
    segsim_vmcu_note_action();
}

static void yield(void)
{
    segsim_vmcu_turn();
    if (!can_block())
        return;
    segsim_vmcu_spend(segsim_vmcu_cycles(YIELD_CYCLES));
    vmcu_task *next = next_in_line();
    if (next && next->priority >= segsim_vmcu_task_current()->priority) {
        switch_to(next);
        segsim_vmcu.due_ps = 0;
    }
}

void segsim_vmcu_task_sleep_until(segsim_ps time_ps)
{
    if (time_ps <= segsim_vmcu.now_ps)
        yield();
    else if (can_block())
        block_until(NULL, time_ps);
    else
        segsim_vmcu_delay_until(time_ps);
}

bool segsim_vmcu_task_await(const void *object, segsim_ps deadline_ps)
{
    if (segsim_vmcu.now_ps >= deadline_ps)
        return false;
    if (can_block())
        block_until(object, deadline_ps);
    else
        segsim_vmcu_sleep_until(deadline_ps);
    return true;
}

bool segsim_vmcu_tasks_signal(const void *object)
{
    bool woke = false;
    for (vmcu_task *task = &first; task; task = task->next) {
        if (task->awaited == object) {
            task->awaited = NULL;
            task->ready_ps = earlier(task->ready_ps, segsim_vmcu.now_ps);
            woke = true;
        }
    }
    segsim_vmcu.actions++; /* for code that waits and cannot block */
    if (woke)
        segsim_vmcu_rouse_cores();
    return woke;
}

void segsim_vmcu_tasks_note_rest(void)
{
    this_core()->busy_since_ps = segsim_vmcu.now_ps;
}

void segsim_vmcu_tasks_hold(bool held)
{
    if (held || this_core()->holds > 0)
        this_core()->holds += held ? 1 : -1;
    segsim_vmcu_tasks_preempt();
}

bool segsim_vmcu_tasks_are_held(void)
{
    return this_core()->holds > 0;
}
