/* Time does not wrap at 32 bits, as the sketch's unsigned longs do not either. */
#include <Arduino.h>
#include <util/delay.h>

#include "mcu/native/arduino/cores/waits.h"
#include "mcu/native/virtual_mcu/tasks.h"

unsigned long millis()
{
    return segsim_arduino_core()->time.millis();
}

unsigned long micros()
{
    return segsim_arduino_core()->time.micros();
}

void delay(unsigned long ms)
{
    segsim_arduino_core()->time.delay(static_cast<uint32_t>(ms), GUEST_CALLER);
}

void delayMicroseconds(unsigned int us)
{
    segsim_arduino_core()->time.delay_microseconds(us, GUEST_CALLER);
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

extern "C" VMCU_WEAK void init();
void init()
{
    segsim_arduino_init();
}
