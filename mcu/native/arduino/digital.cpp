#include "mcu/native/arduino/digital.h"

#include <Arduino.h>

#include "mcu/native/virtual_mcu/pin_names.h"

namespace
{

/* Libraries pass this for a pin that is not fitted. */
const int UNUSED_PIN = 255;

/* One pulse may be a driver setting a latch in advance. A second is meant to be seen. */
const int TELLING_EDGES = 4;

bool lost_levels[GUEST_PINS]; /* of the latest write that drove nothing */

bool is_digital(const core_pins &rules, int pin)
{
    return segsim_vmcu_board_has_pin(pin) && !segsim_arduino_pin_is_in(rules.analog_only, pin);
}

void note_lost_write(int pin, bool high, uint64_t site)
{
    bool changes = lost_levels[pin] != high;
    lost_levels[pin] = high;
    if (!changes || !segsim_vmcu_count_futile_write(pin, TELLING_EDGES))
        return;
    char name[GUEST_NAME_SIZE];
    segsim_vmcu_name_pin(pin, name);
    segsim_vmcu_report(SEGSIM_MISSING_SETUP, site, "digitalWrite() does not drive pin %s: %s", name,
                       segsim_vmcu_pin_flags(pin) & VMCU_PERIPHERAL
                           ? "the begin() of Wire, SPI or Serial has taken it"
                           : "it has had no pinMode()");
}

bool read_pin(int pin, uint64_t site)
{
    core_pins &rules = segsim_arduino_core()->pins;
    segsim_vmcu_pay(&rules.read_cost);
    return is_digital(rules, pin) && segsim_vmcu_read_pin(pin, site);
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

} // namespace

void segsim_arduino_set_mode(int pin, unsigned mode, uint64_t site)
{
    core_pins &rules = segsim_arduino_core()->pins;
    segsim_vmcu_pay(&rules.mode_cost);
    if (mode & CORE_BAD_MODE) {
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, site,
                           "pinMode() did nothing to pin %d: %s has no such mode", pin,
                           segsim_arduino_core()->name);
    } else if (is_digital(rules, pin)) {
        rules.set_mode(pin, mode, site);
        segsim_vmcu_set_pin(pin, CORE_HAS_MODE, CORE_HAS_MODE, site);
    } else if (pin != UNUSED_PIN && (mode & VMCU_OUTPUT || !segsim_vmcu_board_has_pin(pin))) {
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, site,
                           "pinMode() did nothing: %s has no digital pin %d",
                           segsim_vmcu.profile->name, pin);
    }
}

void segsim_arduino_write(int pin, bool high, uint64_t site)
{
    core_pins &rules = segsim_arduino_core()->pins;
    segsim_vmcu_pay(&rules.write_cost);
    if (!is_digital(rules, pin))
        return;
    rules.write(pin, high, site);
    unsigned flags = segsim_vmcu_pin_flags(pin);
    if (flags & VMCU_PERIPHERAL || !(flags & (CORE_HAS_MODE | VMCU_OUTPUT)))
        note_lost_write(pin, high, site);
}

void pinMode(uint8_t pin, uint8_t mode)
{
    segsim_arduino_set_mode(pin, segsim_arduino_constants()->pin_mode(mode), GUEST_CALLER);
}

void digitalWrite(uint8_t pin, uint8_t level)
{
    segsim_arduino_write(pin, level, GUEST_CALLER);
}

int digitalRead(uint8_t pin)
{
    return read_pin(pin, GUEST_CALLER);
}

void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value)
{
    for (int index = 0; index < 8; index++) {
        bool level = value >> (order == LSBFIRST ? index : 7 - index) & 1;
        segsim_arduino_write(data_pin, level, GUEST_CALLER);
        segsim_arduino_write(clock_pin, true, GUEST_CALLER);
        segsim_arduino_write(clock_pin, false, GUEST_CALLER);
    }
}

uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order)
{
    bool reads_first = segsim_arduino_core()->pins.shift_reads_first;
    int value = 0;
    for (int index = 0; index < 8; index++) {
        if (!reads_first)
            segsim_arduino_write(clock_pin, true, GUEST_CALLER);
        value |= read_pin(data_pin, GUEST_CALLER) << (order == LSBFIRST ? index : 7 - index);
        if (reads_first)
            segsim_arduino_write(clock_pin, true, GUEST_CALLER);
        segsim_arduino_write(clock_pin, false, GUEST_CALLER);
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
