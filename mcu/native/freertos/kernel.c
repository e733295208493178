#include "mcu/native/freertos/kernel.h"

#include <stdarg.h>
#include <stdio.h>

#include "firmware/link/phrases.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/connection.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/loops.h"
#include "support/times.h"

static bool is_prepared, is_started;
static segsim_ps started_ps;
static rtos_call isr_call; /* that the next call stands for, if it has a name */

static struct {
    int depth;
    bool was_masked;
    segsim_ps entered_ps;
} critical[2];

segsim_ps segsim_freertos_tick_ps(void)
{
    return SEGSIM_S(1) / segsim_rtos.tick_hertz;
}

static bool is_running(void)
{
    return is_started || !segsim_vmcu_platform.starts_own_scheduler;
}

static segsim_ps tick_origin_ps(void)
{
    return is_started ? started_ps : segsim_vmcu.booted_ps;
}

static void configure(void)
{
    segsim_vmcu_tasks_configure(&(vmcu_schedule){.tick_origin_ps = tick_origin_ps(),
                                                 .tick_period_ps = segsim_freertos_tick_ps(),
                                                 .preempts = segsim_rtos.preempts,
                                                 .slices_time = segsim_rtos.slices_time,
                                                 .watchdog_ps = SEGSIM_S(segsim_rtos.watchdog_s),
                                                 .watched_core = segsim_freertos_core(0),
                                                 .watchdog_panics = segsim_rtos.watchdog_panics});
}

int segsim_stop_task_watchdog(void)
{
    segsim_vmcu_stand_in("the task watchdog");
    segsim_rtos.watchdog_s = 0;
    configure();
    return 0;
}

/*
 * On a Cortex-M, leaving a critical section unmasks nothing until the scheduler has started. A test
 * of one's own never starts it.
 */
static bool stays_masked(void)
{
    return !is_running() && segsim_vmcu.connection->hosted;
}

void segsim_freertos_prepare(void)
{
    segsim_vmcu.masked |= stays_masked();
    if (is_prepared)
        return;
    is_prepared = true;
    configure();
    if (!is_running())
        segsim_vmcu_tasks_hold(true);
}

void vTaskStartScheduler(void)
{
    if (is_running())
        segsim_vmcu_fault(GUEST_CALLER, "the firmware started a scheduler that is already running");
    segsim_freertos_prepare();
    is_started = true;
    started_ps = segsim_vmcu.now_ps;
    configure();
    segsim_vmcu.masked = false;
    segsim_vmcu_task_current()->ended = true;
    segsim_vmcu_tasks_hold(false);
    segsim_vmcu_halt();
}

BaseType_t xTaskGetSchedulerState(void)
{
    if (!is_running())
        return taskSCHEDULER_NOT_STARTED;
    return segsim_vmcu_tasks_are_held() ? taskSCHEDULER_SUSPENDED : taskSCHEDULER_RUNNING;
}

void vTaskSuspendAll(void)
{
    segsim_vmcu_tasks_hold(true);
}

BaseType_t xTaskResumeAll(void)
{
    NEED_TASK();
    segsim_vmcu_tasks_hold(false);
    return pdFALSE;
}

/* Cores */

vmcu_core segsim_freertos_core(BaseType_t number)
{
    if (segsim_rtos.cores == 1 || number == segsim_rtos.main_core)
        return VMCU_MAIN_CORE;
    return number == tskNO_AFFINITY ? VMCU_EITHER_CORE : VMCU_SECOND_CORE;
}

BaseType_t xPortGetCoreID(void)
{
    return segsim_rtos.main_core ^ (segsim_vmcu_current_core() == VMCU_SECOND_CORE);
}

BaseType_t xPortInIsrContext(void)
{
    return segsim_vmcu.in_interrupt;
}

/* The tick */

TickType_t xTaskGetTickCount(void)
{
    segsim_ps tick_ps = segsim_freertos_tick_ps();
    segsim_vmcu_read_clock(tick_ps);
    return is_running() ? (TickType_t)((segsim_vmcu.now_ps - tick_origin_ps()) / tick_ps) : 0;
}

segsim_ps segsim_freertos_after_ticks(TickType_t ticks)
{
    segsim_ps tick_ps = segsim_freertos_tick_ps();
    segsim_ps time_ps = ticks == portMAX_DELAY ? SEGSIM_NEVER : segsim_vmcu_after(ticks, tick_ps);
    return time_ps == SEGSIM_NEVER ? time_ps : time_ps - (time_ps - tick_origin_ps()) % tick_ps;
}

/* Calls */

void segsim_freertos_assert(uint64_t site, const char *format, ...)
{
    char fault[PHRASE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fault, sizeof fault, format, arguments);
    va_end(arguments);
    if (segsim_rtos.asserts)
        segsim_vmcu_crash(site, "FreeRTOS asserts: %s", fault);
    segsim_vmcu_assume("With configASSERT() off, this was taken to do no harm: %s.", fault);
}

void segsim_freertos_need_task(const char *name, uint64_t site)
{
    const vmcu_platform *platform = &segsim_vmcu_platform;
    if (is_running() && platform->find_checked_handler &&
        platform->find_checked_handler(&(vmcu_handler){0}))
        segsim_freertos_assert(
            site, "%s() is called in an interrupt, which may use only the FromISR calls", name);
}

void segsim_freertos_act_for(const char *name, uint64_t site)
{
    isr_call = (rtos_call){name, site, .is_from_isr = true};
}

rtos_call segsim_freertos_begin(const char *name, uint64_t site, const void *object,
                                TickType_t timeout)
{
    static vmcu_cost cost = {.what = "a call to FreeRTOS", .cycles = {30, 600}};
    rtos_call call = isr_call.name ? isr_call : (rtos_call){.name = name, .site = site};
    isr_call.name = NULL;
    if (!object)
        segsim_vmcu_crash(call.site, "%s() was given a NULL handle, and FreeRTOS asserts",
                          call.name);
    if (!call.is_from_isr)
        segsim_freertos_need_task(name, site);
    segsim_vmcu_pay(&cost);
    call.deadline_ps = timeout == 0 ? 0 : segsim_freertos_after_ticks(timeout);
    return call;
}

bool segsim_freertos_may_block(const rtos_call *call)
{
    if (segsim_vmcu.now_ps >= call->deadline_ps)
        return false;
    if (segsim_vmcu.masked || segsim_vmcu.in_interrupt) {
        char name[48];
        snprintf(name, sizeof name, "%s()", call->name);
        segsim_vmcu_need_tick(call->site, name);
    }
    if (xTaskGetSchedulerState() != taskSCHEDULER_RUNNING)
        segsim_vmcu_crash(call->site, "%s() would block, but FreeRTOS's scheduler %s", call->name,
                          is_running() ? "is suspended" : "has not been started");
    return true;
}

bool segsim_freertos_await(const rtos_call *call, const void *object)
{
    return segsim_freertos_may_block(call) && segsim_vmcu_task_await(object, call->deadline_ps);
}

void segsim_freertos_wake(const void *object)
{
    if (segsim_vmcu_tasks_signal(object))
        segsim_vmcu_tasks_preempt();
}

/* Critical sections */

static vmcu_cost critical_cost = {.what = "entering or leaving a critical section",
                                  .cycles = {8, 150}};

void segsim_enter_critical(volatile segsim_spinlock *lock)
{
    segsim_vmcu_pay(&critical_cost);
    vmcu_core core = segsim_vmcu_current_core();
    if (critical[core].depth++ == 0) {
        critical[core].was_masked = segsim_vmcu.masked;
        critical[core].entered_ps = segsim_vmcu.now_ps;
    }
    segsim_vmcu_mask_interrupts(true);
    if (!lock)
        return;
    while (lock->count > 0 && lock->owner != core)
        segsim_vmcu_sleep_until(SEGSIM_NEVER);
    lock->owner = core;
    lock->count++;
}

void segsim_enter_task_critical(void)
{
    if (critical[VMCU_MAIN_CORE].depth == 0)
        segsim_freertos_need_task("taskENTER_CRITICAL", GUEST_CALLER);
    segsim_enter_critical(NULL);
}

static void check_interrupt_watchdog(segsim_ps masked_ps, uint64_t site)
{
    segsim_ps limit_ps = SEGSIM_MS(segsim_rtos.longest_critical_ms);
    if (limit_ps > 0 && masked_ps > limit_ps)
        segsim_vmcu_crash(site,
                          "a critical section lasted %s, and the interrupt watchdog resets the MCU "
                          "after %s; use a mutex",
                          DURATION(masked_ps), DURATION(limit_ps));
}

void segsim_exit_critical(volatile segsim_spinlock *lock)
{
    vmcu_core core = segsim_vmcu_current_core();
    if (critical[core].depth > 0)
        check_interrupt_watchdog(segsim_vmcu.now_ps - critical[core].entered_ps, GUEST_CALLER);
    if (lock && lock->count > 0 && --lock->count == 0) {
        segsim_vmcu.actions++; /* which the other core may be waiting for */
        segsim_vmcu.due_ps = 0;
    }
    if (critical[core].depth > 0 && --critical[core].depth == 0)
        segsim_vmcu_mask_interrupts(critical[core].was_masked || stays_masked());
    segsim_vmcu_pay(&critical_cost);
}

void segsim_mask_interrupts(bool masked)
{
    segsim_vmcu_mask_interrupts(masked);
}
