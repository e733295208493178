#include "mcu/native/virtual_mcu/threads.h"

#include "firmware/link/coroutine.h"
#include "mcu/native/virtual_mcu/diagnostics.h"

/* Where the main core waits while a thread runs. */
static coroutine *main_stack;

static vmcu_thread *light_sleepers;

static void end_light_sleep(const vmcu_thread *thread)
{
    vmcu_thread **link = &light_sleepers;
    while (*link && *link != thread)
        link = &(*link)->next_sleeper;
    if (*link)
        *link = thread->next_sleeper;
}

/* Each side keeps its own part of the MCU's state, on its own stack. */
static void switch_to(coroutine *stack)
{
    vmcu_idleness idle = segsim_vmcu.idle;
    bool masked = segsim_vmcu.masked, in_interrupt = segsim_vmcu.in_interrupt;
    int context = segsim_guest_set_context(GUEST_HARDWARE);
    segsim_vmcu.masked = segsim_vmcu.in_interrupt = false;
    segsim_coroutine_switch(stack);
    segsim_guest_set_context(context);
    segsim_vmcu.idle = idle;
    segsim_vmcu.masked = masked;
    segsim_vmcu.in_interrupt = in_interrupt;
}

static void resume(void *context)
{
    end_light_sleep(context);
    segsim_vmcu.thread = context;
    main_stack = segsim_coroutine_current();
    switch_to(segsim_vmcu.thread->stack);
    segsim_vmcu.thread = NULL;
}

static void run_current(void)
{
    segsim_vmcu.thread->run(segsim_vmcu.thread->context);
    segsim_vmcu.actions++;
    segsim_coroutine_switch(main_stack);
}

void segsim_vmcu_start_thread(vmcu_thread *thread)
{
    if (!thread->own_stack && !(thread->own_stack = segsim_coroutine_new()))
        segsim_vmcu_fault(0, "there is no memory left for the MCU");
    thread->stack = thread->own_stack;
    segsim_coroutine_start(thread->stack, run_current);
    thread->alarm.handler = resume;
    thread->alarm.context = thread;
    thread->alarm.is_hardware = true;
    segsim_vmcu_set_alarm(&thread->alarm, segsim_vmcu.now_ps, 0);
}

bool segsim_vmcu_thread_is_running(const vmcu_thread *thread)
{
    return thread == segsim_vmcu.thread || segsim_vmcu_alarm_is_set(&thread->alarm);
}

void segsim_vmcu_stop_thread(vmcu_thread *thread)
{
    end_light_sleep(thread);
    segsim_vmcu_cancel_alarm(&thread->alarm);
}

void segsim_vmcu_rouse_cores(void)
{
    segsim_vmcu.due_ps = 0;
    if (segsim_vmcu.second_core && segsim_vmcu.second_core != segsim_vmcu.thread)
        segsim_vmcu_set_alarm(&segsim_vmcu.second_core->alarm, segsim_vmcu.now_ps, 0);
}

void segsim_vmcu_stir_threads(void)
{
    for (vmcu_thread *thread = light_sleepers; thread; thread = thread->next_sleeper)
        if (thread->actions_seen != segsim_vmcu.actions)
            segsim_vmcu_set_alarm(&thread->alarm, segsim_vmcu.now_ps, 0);
}

bool segsim_vmcu_threads_sleep_lightly(void)
{
    return light_sleepers != NULL;
}

void segsim_vmcu_pause_thread(segsim_ps until_ps, bool lightly)
{
    vmcu_thread *thread = segsim_vmcu.thread;
    thread->stack = segsim_coroutine_current();
    thread->alarm.is_quiet = lightly || thread == segsim_vmcu.second_core;
    if (lightly) {
        thread->next_sleeper = light_sleepers;
        light_sleepers = thread;
    }
    thread->actions_seen = segsim_vmcu.actions;
    segsim_vmcu_set_alarm(&thread->alarm, until_ps, 0);
    switch_to(main_stack);
}
