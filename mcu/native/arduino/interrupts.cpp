/* Interrupts on pins. */
#include <Arduino.h>

#include "mcu/native/arduino/cores/waits.h"
#include "mcu/native/virtual_mcu/pin_names.h"

namespace
{

struct attachment {
    void (*handler)(void *);
    void *argument;
} attachments[GUEST_PINS];

void on_pin(int pin, unsigned)
{
    segsim_arduino_run_handler(attachments[pin].handler, attachments[pin].argument);
}

int pin_of_interrupt(int number)
{
    const core_interrupts &rules = segsim_arduino_core()->interrupts;
    if (rules.count)
        return number < rules.count ? rules.first_pin + number : GUEST_NO_PIN;
    return segsim_vmcu_board_has_pin(number) ? number : GUEST_NO_PIN;
}

unsigned events_of(int mode)
{
    if (mode < 0 || mode >= CORE_INTERRUPT_MODES)
        return 0;
    unsigned events = segsim_arduino_constants()->interrupt_events[mode];
    if (!segsim_arduino_core()->interrupts.edges_only)
        return events;
    return events == VMCU_LOW_LEVEL    ? unsigned{VMCU_FALLING}
           : events == VMCU_HIGH_LEVEL ? unsigned{VMCU_RISING}
                                       : events;
}

void attach(int number, attachment wanted, int mode, uint64_t site)
{
    int pin = pin_of_interrupt(number);
    const core_interrupts &rules = segsim_arduino_core()->interrupts;
    if (pin != GUEST_NO_PIN) {
        attachments[pin] = wanted;
        segsim_vmcu_watch_pin(pin, wanted.handler ? events_of(mode) : 0, on_pin);
    } else if (wanted.handler && rules.count) {
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, site,
                           "attachInterrupt() did nothing: %s has interrupts only on pins %d to %d",
                           segsim_vmcu.profile->name, rules.first_pin,
                           rules.first_pin + rules.count - 1);
    }
}

} // namespace

void segsim_arduino_call_plainly(void *handler)
{
    reinterpret_cast<void (*)()>(handler)();
}

int segsim_interrupt_of(int pin)
{
    const core_interrupts &rules = segsim_arduino_core()->interrupts;
    if (!rules.count)
        return pin;
    int number = pin - rules.first_pin;
    return number >= 0 && number < rules.count ? number : NOT_AN_INTERRUPT;
}

void segsim_attach_interrupt(uint8_t number, void (*handler)(void *), void *argument, int mode)
{
    attach(number, {handler, argument}, mode, GUEST_CALLER);
}

void attachInterrupt(uint8_t number, void (*handler)(), int mode)
{
    attach(number,
           {handler ? segsim_arduino_call_plainly : nullptr, reinterpret_cast<void *>(handler)},
           mode, GUEST_CALLER);
}

void detachInterrupt(uint8_t number)
{
    attach(number, {}, 0, GUEST_CALLER);
}
