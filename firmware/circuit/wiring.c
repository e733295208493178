#include "firmware/circuit/wiring.h"

#include <stdio.h>

const char *segsim_wiring_line_name(int line)
{
    static const char *const names[CHIP_PINS] = {"clk", "dio", "stb", "kp"};
    return names[line];
}

bool segsim_wiring_give_pins(chip_wiring *chip, const char *const pins[SEGSIM_BUS_PINS],
                             const char *kp, problem *why)
{
    for (int line = 0; line < CHIP_PINS; line++) {
        const char *name = line == CHIP_KP ? kp : pins[line];
        if (name && snprintf(chip->pins[line], PIN_NAME_SIZE, "%s", name) >= PIN_NAME_SIZE)
            return fail(why, "there is no pin \"%s\"", name);
    }
    return true;
}

bool segsim_wiring_chip_is_open(const chip_wiring *chip)
{
    for (int line = 0; chip->origin == PINS_OPEN && line < segsim_info(chip->part)->bus_pins;
         line++)
        if (!chip->pins[line][0])
            return true;
    return false;
}

bool segsim_wiring_has_an_open_chip(const firmware_wiring *wiring)
{
    for (int chip = 0; chip < wiring->chip_count; chip++)
        if (segsim_wiring_chip_is_open(&wiring->chips[chip]))
            return true;
    return false;
}

bool segsim_wiring_is_open(const firmware_wiring *wiring)
{
    return segsim_wiring_has_an_open_chip(wiring) ||
           (wiring->device_count > 0 && !wiring->has_device_bus);
}

/* The first line before `end` that is on this pin, or `end`. */
static int line_on(const int pins[CHIP_PINS], int end, int pin)
{
    int line = 0;
    while (line < end && pins[line] != pin)
        line++;
    return line;
}

bool segsim_wiring_resolve(const chip_wiring *chip, pin_finder *find, void *context,
                           const char *mcu, const char *examples, int pins[CHIP_PINS], problem *why)
{
    const char *dot = chip->name[0] ? "." : "";
    for (int line = 0; line < CHIP_PINS; line++) {
        const char *name = chip->pins[line];
        pins[line] = NO_PIN;
        /* One --pins can then serve a CI job that tries chips of both kinds. */
        if (!*name || (line != CHIP_KP && line >= segsim_info(chip->part)->bus_pins))
            continue;
        pins[line] = find(context, name);
        if (pins[line] == NO_PIN)
            return fail(why, "--pins %s%s%s=%s: %s has no such pin; its pins have names such as %s",
                        chip->name, dot, segsim_wiring_line_name(line), name, mcu, examples);
        int other = line_on(pins, line, pins[line]);
        if (other < line)
            return fail(why, "--pins: %s and %s are both on pin %s", segsim_wiring_line_name(other),
                        segsim_wiring_line_name(line), name);
    }
    return true;
}

void segsim_wiring_fill(int pins[CHIP_PINS], int lines, const int usual[SEGSIM_BUS_PINS])
{
    for (int line = 0; line < lines; line++)
        if (pins[line] == NO_PIN && line_on(pins, CHIP_PINS, usual[line]) == CHIP_PINS)
            pins[line] = usual[line];
}
