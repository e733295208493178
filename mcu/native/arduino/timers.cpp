/* The timers of TimerOne and of the ESP32's core. */
#include <TimerOne.h>
#include <esp32-hal.h>

#include "mcu/native/arduino/cores/waits.h"

TimerOne Timer1;

struct hw_timer_t {
    vmcu_alarm alarm;
    void (*handler)();
    double hertz;
    uint64_t ticks;
    bool repeats;
};

namespace
{

const int ESP32_TIMERS = 4;
const double ESP32_TIMER_HERTZ = 80e6;

hw_timer_t timer_one = {{}, nullptr, 1e6, 1000000, true};
hw_timer_t esp32_timers[ESP32_TIMERS];

void on_alarm(void *context)
{
    const auto *timer = static_cast<hw_timer_t *>(context);
    if (timer->handler)
        segsim_arduino_run_handler([](void *own) { static_cast<hw_timer_t *>(own)->handler(); },
                                   context);
}

} // namespace

hw_timer_t *timerBegin(uint8_t number, uint16_t divider, bool)
{
    if (number >= ESP32_TIMERS || divider == 0)
        return nullptr;
    esp32_timers[number].hertz = ESP32_TIMER_HERTZ / divider;
    return &esp32_timers[number];
}

hw_timer_t *timerBegin(uint32_t hertz)
{
    for (hw_timer_t &timer : esp32_timers) {
        if (timer.hertz <= 0 && hertz > 0) {
            timer.hertz = hertz;
            return &timer;
        }
    }
    return nullptr;
}

void timerAttachInterrupt(hw_timer_t *timer, void (*handler)(), bool)
{
    timer->handler = handler;
}

void timerAlarmWrite(hw_timer_t *timer, uint64_t ticks, bool repeats)
{
    timer->ticks = ticks;
    timer->repeats = repeats;
    if (segsim_vmcu_alarm_is_set(&timer->alarm))
        timerAlarmEnable(timer);
}

void timerAlarmEnable(hw_timer_t *timer)
{
    segsim_ps period_ps = segsim_vmcu_times(timer->ticks, llround(1e12 / timer->hertz));
    timer->alarm.handler = on_alarm;
    timer->alarm.context = timer;
    segsim_vmcu_set_alarm(&timer->alarm, segsim_vmcu_after(1, period_ps),
                          timer->repeats ? period_ps : 0);
}

void timerAlarmDisable(hw_timer_t *timer)
{
    segsim_vmcu_cancel_alarm(&timer->alarm);
}

void timerAlarm(hw_timer_t *timer, uint64_t ticks, bool repeats, uint64_t)
{
    timerAlarmWrite(timer, ticks, repeats);
    timerAlarmEnable(timer);
}

void TimerOne::setPeriod(unsigned long us)
{
    timerAlarm(&timer_one, us, true, 0);
}

void TimerOne::start()
{
    timerAlarmEnable(&timer_one);
}

void TimerOne::stop()
{
    timerAlarmDisable(&timer_one);
}

void TimerOne::attachInterrupt(void (*handler)(), unsigned long us)
{
    timer_one.handler = handler;
    if (us > 0)
        setPeriod(us);
}
