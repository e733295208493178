/* The hardware timers, and Ticker. */
#include <Ticker.h>

#include "mcu/native/arduino/cores/waits.h"
#include "mcu/native/virtual_mcu/loops.h"

struct hw_timer_t {
    vmcu_alarm alarm;
    void (*handler)(void *);
    void *argument;
    segsim_ps tick_ps; /* 0 while the timer is free */
    segsim_ps zero_ps; /* when a running timer's count was 0 */
    uint64_t stopped_ticks, alarm_ticks;
    bool is_running, is_armed, repeats;
};

namespace
{

const int TIMERS = 4;
const double BUS_HERTZ = 80e6;

hw_timer_t timers[TIMERS];

/* The core's calls do nothing for a timer that could not be begun. */
hw_timer_t *or_spare(hw_timer_t *timer)
{
    static hw_timer_t spare;
    return timer ? timer : &(spare = {});
}

void schedule(hw_timer_t *timer)
{
    segsim_vmcu_cancel_alarm(&timer->alarm);
    segsim_ps period_ps = segsim_vmcu_times(timer->alarm_ticks, timer->tick_ps);
    if (timer->is_running && timer->is_armed && period_ps < SEGSIM_TIME_MAX - segsim_vmcu.now_ps)
        segsim_vmcu_set_alarm(&timer->alarm, max(timer->zero_ps + period_ps, segsim_vmcu.now_ps),
                              timer->repeats ? period_ps : 0);
}

void on_alarm(void *context)
{
    auto *timer = static_cast<hw_timer_t *>(context);
    timer->is_armed = timer->repeats;
    if (timer->repeats)
        timer->zero_ps = timer->alarm.due_ps - timer->alarm.period_ps;
    if (timer->handler)
        segsim_arduino_run_handler(timer->handler, timer->argument);
}

hw_timer_t *begin(hw_timer_t *timer, double hertz)
{
    timerEnd(timer);
    timer->alarm.handler = on_alarm;
    timer->alarm.context = timer;
    timer->tick_ps = llround(1e12 / hertz);
    timerStart(timer);
    return timer;
}

} // namespace

hw_timer_t *timerBegin(uint8_t number, uint16_t divider, bool)
{
    return number < TIMERS && divider > 0 ? begin(&timers[number], BUS_HERTZ / divider) : nullptr;
}

/* The divider is from 2 to 65536. */
hw_timer_t *timerBegin(uint32_t hertz)
{
    if (hertz < BUS_HERTZ / 65536 || hertz > BUS_HERTZ / 2) {
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, GUEST_CALLER,
                           "timerBegin(%u) gave NULL: a timer counts at 1221 Hz to 40 MHz", hertz);
        return nullptr;
    }
    for (hw_timer_t &timer : timers)
        if (timer.tick_ps == 0)
            return begin(&timer, hertz);
    return nullptr;
}

void timerEnd(hw_timer_t *timer)
{
    timer = or_spare(timer);
    segsim_vmcu_cancel_alarm(&timer->alarm);
    *timer = {};
}

void timerStart(hw_timer_t *timer)
{
    if (!timer || timer->is_running)
        return;
    timer->is_running = true;
    timerWrite(timer, timer->stopped_ticks);
}

void timerStop(hw_timer_t *timer)
{
    timer = or_spare(timer);
    timer->stopped_ticks = timerRead(timer);
    timer->is_running = false;
    schedule(timer);
}

void timerWrite(hw_timer_t *timer, uint64_t ticks)
{
    timer = or_spare(timer);
    timer->stopped_ticks = ticks;
    timer->zero_ps =
        segsim_vmcu.now_ps - min(segsim_vmcu_times(ticks, timer->tick_ps), SEGSIM_TIME_MAX / 2);
    schedule(timer);
}

uint64_t timerRead(hw_timer_t *timer)
{
    timer = or_spare(timer);
    if (!timer->is_running || timer->tick_ps == 0)
        return timer->stopped_ticks;
    segsim_vmcu_read_clock(timer->tick_ps);
    return (segsim_vmcu.now_ps - timer->zero_ps) / timer->tick_ps;
}

double timerReadSeconds(hw_timer_t *timer)
{
    timer = or_spare(timer);
    return static_cast<double>(timerRead(timer) * timer->tick_ps) / 1e12;
}

void timerAttachInterruptArg(hw_timer_t *timer, void (*handler)(void *), void *argument)
{
    timer = or_spare(timer);
    timer->handler = handler;
    timer->argument = argument;
}

void timerAttachInterrupt(hw_timer_t *timer, void (*handler)(), bool)
{
    timerAttachInterruptArg(timer, handler ? segsim_arduino_call_plainly : nullptr,
                            reinterpret_cast<void *>(handler));
}

void timerAlarmWrite(hw_timer_t *timer, uint64_t ticks, bool repeats)
{
    timer = or_spare(timer);
    timer->alarm_ticks = ticks;
    timer->repeats = repeats;
    schedule(timer);
}

void timerAlarmEnable(hw_timer_t *timer)
{
    timer = or_spare(timer);
    timer->is_armed = true;
    schedule(timer);
}

void timerAlarmDisable(hw_timer_t *timer)
{
    timer = or_spare(timer);
    timer->is_armed = false;
    schedule(timer);
}

void timerAlarm(hw_timer_t *timer, uint64_t ticks, bool repeats, uint64_t)
{
    timerAlarmWrite(timer, ticks, repeats);
    timerAlarmEnable(timer);
}

/* Ticker */

void Ticker::start(uint64_t us, bool repeats, callback_function_t wanted)
{
    detach();
    callback = std::move(wanted);
    esp_timer_create_args_t settings = {};
    settings.arg = this;
    /* It runs a copy, as a callback may give its ticker another. */
    settings.callback = [](void *own) {
        callback_function_t(static_cast<Ticker *>(own)->callback)();
    };
    if (esp_timer_create(&settings, &timer) == ESP_OK)
        (repeats ? esp_timer_start_periodic : esp_timer_start_once)(timer, us);
}

void Ticker::detach()
{
    if (!timer)
        return;
    esp_timer_stop(timer);
    esp_timer_delete(timer);
    timer = nullptr;
}
