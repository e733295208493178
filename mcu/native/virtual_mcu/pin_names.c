#include "mcu/native/virtual_mcu/pin_names.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { PORT_PINS = 16 };

static const pin_range numbers[] = {
    {"", 0, GUEST_PINS},   {"GPIO", 0, GUEST_PINS}, {"GPIO_NUM_", 0, GUEST_PINS},
    {"GP", 0, GUEST_PINS}, {"IO", 0, GUEST_PINS},   {0},
};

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

/* A4 and A5 are an Uno's I2C pins, so on a board that has neither they stand for its own. */
static int find_analog(const arduino_core *board, const char *name)
{
    int number = find_in((pin_range[]){{"A", 0, GUEST_PINS}, {0}}, name);
    if (number != GUEST_NO_PIN && number < board->analog_count)
        return board->analog_pins[number];
    if (number == 4 || strcasecmp(name, "SDA") == 0)
        return board->sda;
    return number == 5 || strcasecmp(name, "SCL") == 0 ? board->scl : GUEST_NO_PIN;
}

static int find_on_board(const mcu_profile *mcu, const char *name)
{
    int pin = find_in(numbers, name);
    if (pin == GUEST_NO_PIN)
        pin = find_in((pin_range[]){{"D", 0, GUEST_PINS}, {0}}, name);
    if (pin == GUEST_NO_PIN)
        pin = find_analog(&mcu->arduino, name);
    if (pin == GUEST_NO_PIN)
        pin = mcu->port_pins ? find_in(mcu->port_pins, name) : find_in_lettered_ports(name);
    return segsim_vmcu_board_has_pin(pin) ? pin : GUEST_NO_PIN;
}

int segsim_vmcu_find_pin(const char *name)
{
    const vmcu_platform *platform = &segsim_vmcu_platform;
    if (platform->portable)
        return find_on_board(segsim_vmcu.profile, name);
    int pin = find_in(numbers, name);
    if (pin == GUEST_NO_PIN && !platform->pin_prefix)
        pin = find_in_lettered_ports(name);
    if (pin == GUEST_NO_PIN || pin >= platform->pin_count ||
        (platform->has_pin && !platform->has_pin(pin)))
        return GUEST_NO_PIN;
    return !platform->pins || *platform->pins >> pin & 1 ? pin : GUEST_NO_PIN;
}

void segsim_vmcu_name_pin(int pin, char name[GUEST_NAME_SIZE])
{
    const vmcu_platform *platform = &segsim_vmcu_platform;
    const arduino_core *board = &segsim_vmcu.profile->arduino;
    int analog = pin - board->analog_pins[0];
    if (!platform->pin_prefix || (platform->portable && board->prefers_port_names))
        snprintf(name, GUEST_NAME_SIZE, "P%c%d", 'A' + pin / PORT_PINS, pin % PORT_PINS);
    else if (platform->portable && board->prefers_analog_names && analog >= 0 &&
             analog < board->analog_count)
        snprintf(name, GUEST_NAME_SIZE, "A%d", analog);
    else
        snprintf(name, GUEST_NAME_SIZE, "%s%d", platform->pin_prefix, pin);
}
