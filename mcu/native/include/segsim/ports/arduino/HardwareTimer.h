/* stm32duino's timers, and the interrupt at their overflow. Their channels drive nothing. */
#ifndef HARDWARETIMER_H_
#define HARDWARETIMER_H_

#include <stdint.h>

#include <functional>

enum TimerFormat_t { TICK_FORMAT, MICROSEC_FORMAT, HERTZ_FORMAT };

enum TimerCompareFormat_t {
    MICROSEC_COMPARE_FORMAT,
    TICK_COMPARE_FORMAT,
    PERCENT_COMPARE_FORMAT,
    HERTZ_COMPARE_FORMAT
};

enum TimerModes_t {
    TIMER_DISABLED,
    TIMER_OUTPUT_COMPARE,
    TIMER_OUTPUT_COMPARE_PWM1,
    TIMER_OUTPUT_COMPARE_PWM2
};

typedef std::function<void()> callback_function_t;
struct TIM_TypeDef;

#define TIM1 (reinterpret_cast<TIM_TypeDef *>(0x40012c00))
#define TIM2 (reinterpret_cast<TIM_TypeDef *>(0x40000000))
#define TIM3 (reinterpret_cast<TIM_TypeDef *>(0x40000400))
#define TIM4 (reinterpret_cast<TIM_TypeDef *>(0x40000800))

class HardwareTimer
{
public:
    HardwareTimer(TIM_TypeDef * = nullptr);
    HardwareTimer(const HardwareTimer &) = delete;
    HardwareTimer &operator=(const HardwareTimer &) = delete;
    ~HardwareTimer();

    void setup(TIM_TypeDef *) {}
    void resume();
    void pause();
    void refresh() { setCount(0); }
    bool isRunning() const { return is_running; }
    uint32_t getTimerClkFreq() const;

    void setPrescaleFactor(uint32_t factor);
    uint32_t getPrescaleFactor() const { return prescaler; }
    void setOverflow(uint32_t value, TimerFormat_t format = TICK_FORMAT);
    uint32_t getOverflow(TimerFormat_t format = TICK_FORMAT) const
    {
        return from_ticks(period_ticks, format);
    }
    void setCount(uint32_t value, TimerFormat_t format = TICK_FORMAT);
    uint32_t getCount(TimerFormat_t format = TICK_FORMAT) const;

    void attachInterrupt(callback_function_t callback) { handler = std::move(callback); }
    void detachInterrupt() { handler = nullptr; }
    bool hasInterrupt() const { return handler != nullptr; }
    void setInterruptPriority(uint32_t, uint32_t) {}
    void setPreloadEnable(bool) {}

    void setMode(uint32_t, TimerModes_t, int pin = -1);
    void setCaptureCompare(uint32_t, uint32_t, TimerCompareFormat_t = TICK_COMPARE_FORMAT) {}
    void setPWM(uint32_t channel, int pin, uint32_t hertz, uint32_t percent);

private:
    uint32_t ticks_now() const;
    uint32_t from_ticks(uint32_t ticks, TimerFormat_t format) const;
    uint64_t to_cycles(uint32_t value, TimerFormat_t format) const;
    double tick_ps() const;
    void count_from(uint32_t ticks);

    struct vmcu_alarm *overflow;
    callback_function_t handler;
    uint32_t prescaler = 1, period_ticks = 0x10000, stopped_ticks = 0;
    int64_t zero_ps = 0; /* a time at which a running timer's count was 0 */
    bool is_running = false;
};

#endif
