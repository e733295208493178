#include "mcu/native/virtual_mcu/pin_names.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { A0 = 14, ANALOG_PINS = 8, PORT_PINS = 16 };

static const pin_range numbers[] = {
    {"", 0, GUEST_PINS},   {"GPIO", 0, GUEST_PINS}, {"GPIO_NUM_", 0, GUEST_PINS},
    {"GP", 0, GUEST_PINS}, {"IO", 0, GUEST_PINS},   {0},
};
static const pin_range arduino_names[] = {{"D", 0, GUEST_PINS}, {"A", A0, ANALOG_PINS}, {0}};

static int find_in(const pin_range *ranges, const char *name)
{
    for (const pin_range *range = ranges; range->prefix; range++) {
        size_t length = strlen(range->prefix);
        if (strncasecmp(name, range->prefix, length) != 0 || !isdigit((unsigned char)name[length]))
            continue;
        char *end;
        long number = strtol(name + length, &end, 10);
        if (!*end && number < range->count)
            return range->first + (int)number;
    }
    return GUEST_NO_PIN;
}

static int find_in_lettered_ports(const char *name)
{
    for (int port = 0; port < GUEST_PINS / PORT_PINS; port++) {
        char prefix[] = {'P', (char)('A' + port), '\0'};
        int pin = find_in((pin_range[]){{prefix, port * PORT_PINS, PORT_PINS}, {0}}, name);
        if (pin != GUEST_NO_PIN)
            return pin;
    }
    return GUEST_NO_PIN;
}

int segsim_vmcu_find_pin(const char *name)
{
    const vmcu_platform *platform = &segsim_vmcu_platform;
    int pin = find_in(numbers, name);
    if (pin == GUEST_NO_PIN && platform->portable)
        pin = find_in(arduino_names, name);
    if (pin == GUEST_NO_PIN && platform->portable && segsim_vmcu.profile->port_pins)
        pin = find_in(segsim_vmcu.profile->port_pins, name);
    else if (pin == GUEST_NO_PIN && (platform->portable || !platform->pin_prefix))
        pin = find_in_lettered_ports(name);
    return pin < platform->pin_count ? pin : GUEST_NO_PIN;
}

void segsim_vmcu_name_pin(int pin, char name[GUEST_NAME_SIZE])
{
    const vmcu_platform *platform = &segsim_vmcu_platform;
    if (!platform->pin_prefix)
        snprintf(name, GUEST_NAME_SIZE, "P%c%d", 'A' + pin / PORT_PINS, pin % PORT_PINS);
    else if (platform->portable && segsim_vmcu.profile->arduino.prefers_analog_names && pin >= A0 &&
             pin < A0 + ANALOG_PINS)
        snprintf(name, GUEST_NAME_SIZE, "A%d", pin - A0);
    else
        snprintf(name, GUEST_NAME_SIZE, "%s%d", platform->pin_prefix, pin);
}
