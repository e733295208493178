#include "mcu/native/virtual_mcu/timer_task.h"

#include "mcu/native/virtual_mcu/clock.h"

static void insert(vmcu_timer_task *task, vmcu_timer *timer, segsim_ps due_ps)
{
    vmcu_timer **link = &task->timers;
    while (*link && (*link)->due_ps <= due_ps)
        link = &(*link)->next;
    timer->due_ps = due_ps;
    timer->next = *link;
    timer->is_running = true;
    *link = timer;
}

void segsim_vmcu_timer_stop(vmcu_timer_task *task, vmcu_timer *timer)
{
    vmcu_timer **link = &task->timers;
    while (*link && *link != timer)
        link = &(*link)->next;
    if (*link)
        *link = timer->next;
    timer->is_running = false;
}

static void serve(void *argument)
{
    vmcu_timer_task *task = argument;
    for (;;) {
        /* This keeps a timer that restarts itself at once from stopping time. */
        segsim_vmcu_spend(segsim_vmcu.turn_ps);
        vmcu_timer *timer = task->timers;
        if (segsim_vmcu_task_await(task, timer ? timer->due_ps : SEGSIM_NEVER) || !timer)
            continue;
        segsim_vmcu_timer_stop(task, timer);
        if (timer->period_ps > 0 && timer->period_ps < SEGSIM_TIME_MAX - timer->due_ps)
            insert(task, timer, timer->due_ps + timer->period_ps);
        timer->callback(timer->argument);
    }
}

void segsim_vmcu_timer_start(vmcu_timer_task *task, vmcu_timer *timer, segsim_ps due_ps,
                             segsim_ps period_ps)
{
    segsim_vmcu_timer_stop(task, timer);
    timer->period_ps = period_ps;
    insert(task, timer, due_ps);
    if (!task->settings.entry) {
        task->settings.entry = serve;
        task->settings.argument = task;
        segsim_vmcu_task_create(&task->settings);
    }
    segsim_vmcu_tasks_signal(task);
}
