/* The core's pins, time and interrupts. */
#include <Arduino.h>
#include <util/delay.h>

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/loops.h"
#include "mcu/native/virtual_mcu/pins.h"
#include "mcu/native/virtual_mcu/tasks.h"

const vmcu_platform segsim_vmcu_platform = {PLATFORM_ARDUINO, true, "", 128, false};

namespace
{

/* Modes that only some cores have. */
const unsigned PULL_UP_BIT = 0x02, OPEN_DRAIN_BIT = 0x10;
const int ON_LOW = 4, ON_HIGH = 5;

void (*handlers[GUEST_PINS])();

inline void write_pin(int pin, bool high, uint64_t site)
{
    segsim_vmcu_gpio_call();
    unsigned bits = segsim_vmcu.profile->latch_is_pullup ? VMCU_LATCH | VMCU_PULL_UP : VMCU_LATCH;
    segsim_vmcu_set_pin(pin, bits, high ? bits : 0, site);
}

inline bool read_pin(int pin, uint64_t site)
{
    segsim_vmcu_gpio_call();
    return segsim_vmcu_read_pin(pin, site);
}

void set_mode(int pin, unsigned mode, uint64_t site)
{
    segsim_vmcu_gpio_call();
    unsigned flags = (mode & OUTPUT ? VMCU_OUTPUT : 0) | (mode & PULL_UP_BIT ? VMCU_PULL_UP : 0) |
                     (mode & OPEN_DRAIN_BIT ? VMCU_OPEN_DRAIN : 0);
    if (flags && segsim_vmcu_is_input_only(pin))
        return;
    if (!segsim_vmcu.profile->latch_is_pullup) {
        segsim_vmcu_set_pin(pin, VMCU_MODE, flags, site);
    } else if (flags & VMCU_OUTPUT) {
        segsim_vmcu_set_pin(pin, VMCU_OUTPUT | VMCU_OPEN_DRAIN, flags, site);
    } else {
        segsim_vmcu_set_pin(pin, VMCU_OUTPUT | VMCU_LATCH | VMCU_PULL_UP,
                            flags ? flags | VMCU_LATCH : 0, site);
    }
}

/* Returns false if the deadline comes first. */
bool await_level(int pin, bool level, segsim_ps deadline_ps, uint64_t site)
{
    while (read_pin(pin, site) != level) {
        if (segsim_vmcu.now_ps >= deadline_ps)
            return false;
        segsim_vmcu_sleep_until(min(deadline_ps, segsim_vmcu_after(1, SEGSIM_MS(1))));
    }
    return true;
}

int pin_of_interrupt(int number)
{
    const arduino_core *core = &segsim_vmcu.profile->arduino;
    if (!core->interrupt_count)
        return number;
    if (number < core->interrupt_count)
        return core->first_interrupt_pin + number;
    segsim_vmcu_advise(core->interrupt_advice);
    return GUEST_NO_PIN;
}

} // namespace

void pinMode(uint8_t pin, uint8_t mode)
{
    set_mode(pin, mode, GUEST_CALLER);
}

void digitalWrite(uint8_t pin, uint8_t level)
{
    write_pin(pin, level, GUEST_CALLER);
}

int digitalRead(uint8_t pin)
{
    return read_pin(pin, GUEST_CALLER);
}

void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value)
{
    for (int index = 0; index < 8; index++) {
        write_pin(data_pin, value >> (order == LSBFIRST ? index : 7 - index) & 1, GUEST_CALLER);
        write_pin(clock_pin, true, GUEST_CALLER);
        write_pin(clock_pin, false, GUEST_CALLER);
    }
}

uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order)
{
    int value = 0;
    for (int index = 0; index < 8; index++) {
        write_pin(clock_pin, true, GUEST_CALLER);
        value |= read_pin(data_pin, GUEST_CALLER) << (order == LSBFIRST ? index : 7 - index);
        write_pin(clock_pin, false, GUEST_CALLER);
    }
    return static_cast<uint8_t>(value);
}

unsigned long pulseIn(uint8_t pin, uint8_t level, unsigned long timeout_us)
{
    segsim_ps deadline_ps = segsim_vmcu_after(timeout_us, SEGSIM_US(1));
    if (!await_level(pin, !level, deadline_ps, GUEST_CALLER) ||
        !await_level(pin, level, deadline_ps, GUEST_CALLER))
        return 0;
    segsim_ps start_ps = segsim_vmcu.now_ps;
    bool ended = await_level(pin, !level, deadline_ps, GUEST_CALLER);
    return ended ? (segsim_vmcu.now_ps - start_ps) / SEGSIM_US(1) : 0;
}

int analogRead(uint8_t)
{
    /* An AVR takes 13 cycles of a clock 128 times slower than its core's. */
    segsim_vmcu_spend(segsim_vmcu_cycles(13 * 128));
    return 0;
}

void analogWrite(uint8_t pin, int value)
{
    set_mode(pin, OUTPUT, GUEST_CALLER);
    write_pin(pin, value >= 128, GUEST_CALLER);
}

void analogReference(uint8_t) {}

void analogReadResolution(int) {}

void tone(uint8_t pin, unsigned int, unsigned long)
{
    set_mode(pin, OUTPUT, GUEST_CALLER);
}

void noTone(uint8_t pin)
{
    write_pin(pin, false, GUEST_CALLER);
}

/* Time. It does not wrap at 32 bits, as the sketch's unsigned longs do not either. */

unsigned long millis()
{
    return segsim_vmcu_read_clock(SEGSIM_MS(1)) / SEGSIM_MS(1);
}

unsigned long micros()
{
    segsim_ps grain_ps = SEGSIM_US(1) * segsim_vmcu.profile->arduino.micros_step_us;
    return segsim_vmcu_read_clock(grain_ps) / grain_ps * (grain_ps / SEGSIM_US(1));
}

void delay(unsigned long ms)
{
    segsim_vmcu_task_sleep_until(segsim_vmcu_after(static_cast<uint32_t>(ms), SEGSIM_MS(1)));
}

void delayMicroseconds(unsigned int us)
{
    segsim_vmcu_delay(us, SEGSIM_US(1));
}

void _delay_us(double us)
{
    segsim_vmcu_delay(llround(fmax(us, 0) * 1e3), SEGSIM_NS(1));
}

void _delay_ms(double ms)
{
    _delay_us(ms * 1e3);
}

void segsim_delay_cycles(unsigned long cycles)
{
    segsim_vmcu_spend(segsim_vmcu_cycles(static_cast<double>(cycles)));
}

VMCU_WEAK void yield()
{
    segsim_vmcu_task_sleep_until(0);
}

/* Interrupts */

bool segsim_allow_interrupts(bool allowed)
{
    bool were_allowed = !segsim_vmcu.masked;
    segsim_vmcu_mask_interrupts(!allowed);
    return were_allowed;
}

int segsim_interrupt_of(int pin)
{
    const arduino_core *core = &segsim_vmcu.profile->arduino;
    if (!core->interrupt_count)
        return pin;
    int number = pin - core->first_interrupt_pin;
    return number >= 0 && number < core->interrupt_count ? number : NOT_AN_INTERRUPT;
}

void attachInterrupt(uint8_t number, void (*handler)(), int mode)
{
    static const unsigned events[] = {VMCU_LOW_LEVEL, VMCU_FALLING | VMCU_RISING,
                                      VMCU_FALLING,   VMCU_RISING,
                                      VMCU_LOW_LEVEL, VMCU_HIGH_LEVEL};
    static_assert(CHANGE == 1 && FALLING == 2 && RISING == 3 && ON_LOW == 4 && ON_HIGH == 5);
    int pin = pin_of_interrupt(number);
    if (pin == GUEST_NO_PIN || mode < 0 || mode > ON_HIGH)
        return;
    handlers[pin] = handler;
    segsim_vmcu_watch_pin(pin, handler ? events[mode] : 0,
                          [](int at, unsigned) { handlers[at](); });
}

void detachInterrupt(uint8_t number)
{
    attachInterrupt(number, nullptr, LOW);
}
