/* The ADC, and what stands in for PWM. A library may bring its own of the weak calls. */
#include <Arduino.h>

#include "mcu/native/arduino/digital.h"

namespace
{

const double AVR_INTERNAL_VOLTS = 1.1;

int read_bits, write_bits = 8;
uint8_t reference = DEFAULT;

bool is_analog(int pin)
{
    const arduino_core &board = segsim_vmcu.profile->arduino;
    return memchr(board.analog_pins, pin, board.analog_count) ||
           segsim_arduino_pin_is_in(segsim_arduino_core()->pins.more_analog, pin);
}

} // namespace

int analogRead(uint8_t pin)
{
    const core_pins &rules = segsim_arduino_core()->pins;
    const arduino_core &board = segsim_vmcu.profile->arduino;
    if (rules.takes_channels && pin < board.analog_count)
        pin = board.analog_pins[pin];
    segsim_vmcu_spend(rules.conversion_ps);
    if (!is_analog(pin))
        return 0;
    double full_volts = reference == INTERNAL ? AVR_INTERNAL_VOLTS : segsim_vmcu.profile->volts;
    double steps = exp2(read_bits ? read_bits : rules.analog_bits);
    double reading = segsim_vmcu_pin_volts(pin) / full_volts * steps;
    return static_cast<int>(constrain(reading, 0, steps - 1));
}

void analogReference(uint8_t mode)
{
    reference = mode;
}

void analogReadResolution(int bits)
{
    read_bits = constrain(bits, 1, 16);
}

VMCU_WEAK void analogWriteResolution(int bits)
{
    write_bits = constrain(bits, 1, 16);
}

VMCU_WEAK void analogWrite(uint8_t pin, int value)
{
    if (value > 0 && value < (1 << write_bits) - 1)
        segsim_vmcu_stand_in("PWM");
    segsim_arduino_set_mode(pin, VMCU_OUTPUT, GUEST_CALLER);
    segsim_arduino_write(pin, value >= 1 << (write_bits - 1), GUEST_CALLER);
}

VMCU_WEAK void tone(uint8_t pin, unsigned int, unsigned long)
{
    segsim_vmcu_stand_in("tone()");
    segsim_arduino_set_mode(pin, VMCU_OUTPUT, GUEST_CALLER);
}

VMCU_WEAK void noTone(uint8_t pin)
{
    segsim_arduino_write(pin, false, GUEST_CALLER);
}
