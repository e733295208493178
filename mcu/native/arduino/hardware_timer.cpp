#include <HardwareTimer.h>

#include <algorithm>
#include <cmath>

#include "mcu/native/arduino/cores/waits.h"
#include "mcu/native/virtual_mcu/loops.h"

namespace
{

const uint32_t MOST_TICKS = 0x10000;

void call_handler(void *context)
{
    const auto &handler = *static_cast<callback_function_t *>(context);
    if (handler)
        handler();
}

} // namespace

HardwareTimer::HardwareTimer(TIM_TypeDef *) : overflow(new vmcu_alarm())
{
    overflow->handler = [](void *context) { segsim_arduino_run_handler(call_handler, context); };
    overflow->context = &handler;
}

HardwareTimer::~HardwareTimer()
{
    segsim_vmcu_cancel_alarm(overflow);
    delete overflow;
}

/* On the slower bus, a timer's clock is doubled, so every one runs at the core's. */
uint32_t HardwareTimer::getTimerClkFreq() const
{
    return static_cast<uint32_t>(segsim_vmcu.hertz);
}

double HardwareTimer::tick_ps() const
{
    return 1e12 * prescaler / segsim_vmcu.hertz;
}

uint32_t HardwareTimer::ticks_now() const
{
    if (!is_running)
        return stopped_ticks;
    return static_cast<uint32_t>(
        std::fmod(static_cast<double>(segsim_vmcu.now_ps - zero_ps) / tick_ps(), period_ticks));
}

void HardwareTimer::count_from(uint32_t ticks)
{
    stopped_ticks = ticks % period_ticks;
    zero_ps = segsim_vmcu.now_ps - std::llround(stopped_ticks * tick_ps());
    segsim_vmcu_cancel_alarm(overflow);
    segsim_ps period_ps = std::llround(period_ticks * tick_ps());
    if (is_running)
        segsim_vmcu_set_alarm(overflow, zero_ps + period_ps, period_ps);
}

void HardwareTimer::resume()
{
    uint32_t ticks = ticks_now();
    is_running = true;
    count_from(ticks);
}

void HardwareTimer::pause()
{
    uint32_t ticks = ticks_now();
    is_running = false;
    count_from(ticks);
}

uint64_t HardwareTimer::to_cycles(uint32_t value, TimerFormat_t format) const
{
    if (format == HERTZ_FORMAT)
        return value > 0 ? getTimerClkFreq() / value : 0;
    return uint64_t{value} * (format == TICK_FORMAT ? prescaler : getTimerClkFreq() / 1000000);
}

uint32_t HardwareTimer::from_ticks(uint32_t ticks, TimerFormat_t format) const
{
    double ps = ticks * tick_ps();
    if (format == TICK_FORMAT || ticks == 0)
        return ticks;
    return static_cast<uint32_t>(std::llround(format == MICROSEC_FORMAT ? ps / 1e6 : 1e12 / ps));
}

void HardwareTimer::setPrescaleFactor(uint32_t factor)
{
    uint32_t ticks = ticks_now();
    prescaler = (factor - 1) % MOST_TICKS + 1;
    count_from(ticks);
}

/* Given a time or a rate, it chooses the prescaler too. */
void HardwareTimer::setOverflow(uint32_t value, TimerFormat_t format)
{
    uint32_t ticks = ticks_now();
    uint64_t cycles = to_cycles(value, format);
    if (format != TICK_FORMAT)
        prescaler = static_cast<uint32_t>(cycles / MOST_TICKS % MOST_TICKS) + 1;
    period_ticks = static_cast<uint32_t>(std::max<uint64_t>(cycles / prescaler, 1));
    count_from(ticks);
}

void HardwareTimer::setCount(uint32_t value, TimerFormat_t format)
{
    count_from(static_cast<uint32_t>(to_cycles(value, format) / prescaler));
}

uint32_t HardwareTimer::getCount(TimerFormat_t format) const
{
    segsim_vmcu_read_clock(std::llround(tick_ps()));
    return from_ticks(ticks_now(), format);
}

void HardwareTimer::setMode(uint32_t, TimerModes_t mode, int pin)
{
    if (pin >= 0 && mode > TIMER_OUTPUT_COMPARE)
        segsim_vmcu_stand_in("PWM");
}

void HardwareTimer::setPWM(uint32_t, int, uint32_t hertz, uint32_t)
{
    segsim_vmcu_stand_in("PWM");
    setOverflow(hertz, HERTZ_FORMAT);
    resume();
}
