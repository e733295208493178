/* The small things of esp32-hal.h. */
#include <FunctionalInterrupt.h>

#include "mcu/native/arduino/cores/core.h"

static uint32_t duties[UINT8_MAX + 1];

bool segsim_arduino_stand_in(const char *name)
{
    segsim_vmcu_stand_in("%s", name);
    return true;
}

bool setCpuFrequencyMhz(uint32_t mhz)
{
    static const uint32_t rates[] = {240, 160, 80, 40, 20, 10};
    bool is_possible = std::count(std::begin(rates), std::end(rates), mhz) > 0;
    if (is_possible)
        segsim_vmcu_set_hertz(mhz * 1e6);
    return is_possible;
}

uint32_t analogReadMilliVolts(uint8_t pin)
{
    return analogRead(pin) > 0 ? static_cast<uint32_t>(lround(segsim_vmcu_pin_volts(pin) * 1e3))
                               : 0;
}

void attachInterrupt(uint8_t pin, std::function<void()> handler, int mode)
{
    static std::function<void()> handlers[UINT8_MAX + 1];
    handlers[pin] = std::move(handler);
    attachInterruptArg(
        pin, [](void *own) { (*static_cast<std::function<void()> *>(own))(); }, &handlers[pin],
        mode);
}

/* LEDC */

bool ledcAttach(uint8_t pin, uint32_t, uint8_t)
{
    const unsigned flags = VMCU_PERIPHERAL | VMCU_PERIPHERAL_LOW;
    if (!digitalPinCanOutput(pin))
        return false;
    segsim_vmcu_set_pin(pin, flags | VMCU_PERIPHERAL_OPEN_DRAIN, flags, GUEST_CALLER);
    return segsim_arduino_stand_in("LEDC");
}

bool ledcDetach(uint8_t pin)
{
    segsim_vmcu_set_pin(pin, VMCU_PERIPHERAL, 0, GUEST_CALLER);
    return true;
}

uint32_t ledcSetup(uint8_t, uint32_t hertz, uint8_t)
{
    segsim_arduino_stand_in("LEDC");
    return hertz;
}

bool ledcWrite(uint8_t pin_or_channel, uint32_t duty)
{
    duties[pin_or_channel] = duty;
    return true;
}

uint32_t ledcRead(uint8_t pin_or_channel)
{
    return duties[pin_or_channel];
}
