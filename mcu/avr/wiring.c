#include "mcu/avr/wiring.h"

#include <avr_ioport.h>

static bool has_port(const avr_t *avr, int pin)
{
    const avr_ioport_t *port = NULL;
    while ((port = core_peripheral(avr, "port", port)))
        if (port->name == 'A' + pin / 8)
            return true;
    return false;
}

static bool is_given(const wiring *wired, int pin)
{
    for (int line = 0; line < SEGSIM_BUS_PINS; line++)
        if (wired->given[line] == pin)
            return true;
    return wired->kp == pin;
}

static int parse_pin(const wiring *wired, const avr_t *avr, const device_family *family,
                     const char *name)
{
    if (!name[0])
        return DEVICE_NO_PIN;
    int pin = device_parse_pin(family, name);
    if (pin == DEVICE_NO_PIN || !has_port(avr, pin))
        segsim_guest_refuse("--pins: %s has no pin \"%s\"; name a pin as in %sPB0", avr->mmcu, name,
                            family->first_analog ? "2, A4 or " : "");
    if (is_given(wired, pin))
        segsim_guest_refuse("--pins: pin %s is given twice", name);
    return pin;
}

void wiring_parse(wiring *wired, const avr_t *avr, const device_family *family,
                  const guest_settings *settings)
{
    wired->listener = wired->kp = DEVICE_NO_PIN;
    for (int line = 0; line < SEGSIM_BUS_PINS; line++)
        wired->lines[line] = wired->given[line] = DEVICE_NO_PIN;
    for (int line = 0; line < SEGSIM_BUS_PINS; line++)
        wired->given[line] = parse_pin(wired, avr, family, settings->pins[line]);
    wired->kp = parse_pin(wired, avr, family, settings->kp);
}

void wiring_choose(wiring *wired, const char *defaults)
{
    for (int line = 0; line < segsim_guest_bus_pins(); line++) {
        int pin = device_pin(defaults, line);
        bool is_open = wired->given[line] == DEVICE_NO_PIN && !is_given(wired, pin);
        wired->lines[line] = is_open ? pin : wired->given[line];
    }
    segsim_guest_wire(wired->lines);
}
