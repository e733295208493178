/* Software timers. A command takes effect at once, and not when the timers' task next runs. */
#include "mcu/native/freertos/kernel.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/timer_task.h"

struct segsim_rtos_timer {
    vmcu_timer timer;
    const char *name;
    TickType_t period;
    bool reloads;
    void *id;
    TimerCallbackFunction_t callback;
};

static vmcu_timer_task service = {.settings.name = "Tmr Svc"};

static void call_back(void *argument)
{
    TimerHandle_t timer = argument;
    timer->callback(timer);
}

static void check_period(TickType_t period, uint64_t site)
{
    if (period == 0)
        segsim_vmcu_fault(site, "a timer was given a period of 0 ticks, and FreeRTOS asserts; is "
                                "the period shorter than a tick?");
}

TimerHandle_t xTimerCreate(const char *name, TickType_t period, UBaseType_t reloads, void *id,
                           TimerCallbackFunction_t callback)
{
    check_period(period, GUEST_CALLER);
    TimerHandle_t timer = malloc(sizeof *timer);
    if (timer)
        *timer = (struct segsim_rtos_timer){
            {.callback = call_back, .argument = timer}, name, period, reloads, id, callback};
    return timer;
}

static BaseType_t start(TimerHandle_t timer)
{
    segsim_freertos_prepare();
    service.settings.priority = segsim_rtos.timer_priority;
    service.settings.core = segsim_freertos_core(0);
    segsim_ps period_ps = segsim_vmcu_times(timer->period, segsim_freertos_tick_ps());
    segsim_vmcu_timer_start(&service, &timer->timer, segsim_freertos_after_ticks(timer->period),
                            timer->reloads ? period_ps : 0);
    return pdPASS;
}

BaseType_t xTimerStart(TimerHandle_t timer, TickType_t timeout)
{
    BEGIN_CALL(timer, timeout);
    return start(timer);
}

BaseType_t xTimerChangePeriod(TimerHandle_t timer, TickType_t period, TickType_t timeout)
{
    BEGIN_CALL(timer, timeout);
    check_period(period, GUEST_CALLER);
    timer->period = period;
    return start(timer);
}

BaseType_t xTimerStop(TimerHandle_t timer, TickType_t timeout)
{
    BEGIN_CALL(timer, timeout);
    segsim_vmcu_timer_stop(&service, &timer->timer);
    return pdPASS;
}

BaseType_t xTimerDelete(TimerHandle_t timer, TickType_t timeout)
{
    BEGIN_CALL(timer, timeout);
    segsim_vmcu_timer_stop(&service, &timer->timer);
    free(timer);
    return pdPASS;
}

BaseType_t xTimerIsTimerActive(TimerHandle_t timer)
{
    BEGIN_CALL(timer, 0);
    return timer->timer.is_running;
}

TickType_t xTimerGetPeriod(TimerHandle_t timer)
{
    return timer->period;
}

const char *pcTimerGetName(TimerHandle_t timer)
{
    return timer->name;
}

void *pvTimerGetTimerID(TimerHandle_t timer)
{
    return timer->id;
}

void vTimerSetTimerID(TimerHandle_t timer, void *id)
{
    timer->id = id;
}
