#include "mcu/native/arduino/cores/core.h"

#include <string.h>

#include "mcu/native/virtual_mcu/pin_names.h"

const vmcu_platform segsim_vmcu_platform = {
    .id = PLATFORM_ARDUINO, .portable = true, .pin_prefix = "", .pin_count = 64};

/* Arduino.h defines this, in a sketch that is compiled for a core. */
extern const char *segsim_sketch_core VMCU_WEAK;

static core_rules *find_core(const char *name)
{
    static core_rules *const cores[] = {&segsim_avr_core, &segsim_esp32_core, &segsim_pico_core,
                                        &segsim_stm32f1_core, &segsim_stm32f4_core};
    for (size_t index = 0; index < sizeof cores / sizeof(core_rules *); index++)
        if (strcmp(cores[index]->name, name) == 0)
            return cores[index];
    segsim_vmcu_crash(0, "segsim has no Arduino core called %s", name);
}

core_rules *segsim_arduino_core(void)
{
    static const mcu_profile *profile;
    static core_rules *core;
    if (profile != segsim_vmcu.profile) {
        profile = segsim_vmcu.profile;
        core = find_core(profile->arduino.name);
    }
    return core;
}

/* A sketch that is compiled for no core has an AVR's constants, and two modes more. */
static unsigned portable_pin_mode(uint8_t mode)
{
    if (mode == 0x08)
        return CORE_PULL_DOWN;
    return mode == 0x11 ? VMCU_OUTPUT | VMCU_OPEN_DRAIN : segsim_avr_core.constants.pin_mode(mode);
}

const core_constants *segsim_arduino_constants(void)
{
    static core_constants constants;
    if (!constants.pin_mode && &segsim_sketch_core) {
        constants = find_core(segsim_sketch_core)->constants;
    } else if (!constants.pin_mode) {
        constants = segsim_avr_core.constants;
        constants.pin_mode = portable_pin_mode;
    }
    return &constants;
}

bool segsim_arduino_check_route(const core_route *routes, int clock, int data, const char *call,
                                uint64_t site)
{
    uint64_t outputs = segsim_vmcu.profile->arduino.pins & ~segsim_vmcu.profile->input_only_pins;
    const core_route anywhere[] = {{outputs, outputs}, {0}};
    const core_rules *core = segsim_arduino_core();
    if (core->pins.claim) {
        core->pins.claim(clock, site);
        core->pins.claim(data, site);
    }
    for (const core_route *route = routes ? routes : anywhere; route->clock; route++)
        if (segsim_arduino_pin_is_in(route->clock, clock) &&
            segsim_arduino_pin_is_in(route->data, data))
            return true;
    char clock_name[GUEST_NAME_SIZE], data_name[GUEST_NAME_SIZE];
    segsim_vmcu_name_pin(clock, clock_name);
    segsim_vmcu_name_pin(data, data_name);
    if (core->panics_at_bad_route)
        segsim_vmcu_crash(site,
                          "%s panics: %s cannot put its clock on pin %s and its data on pin %s",
                          core->name, call, clock_name, data_name);
    if (clock < 0 || data < 0)
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, site,
                           "%s did nothing: this bus has no pins until it is given them", call);
    else
        segsim_vmcu_report(
            SEGSIM_MISSING_SETUP, site,
            "%s did nothing: on %s it cannot put its clock on pin %s and its data on pin %s", call,
            segsim_vmcu.profile->name, clock_name, data_name);
    return false;
}

double segsim_arduino_halve(double clock_hertz, double wanted_hertz, int most)
{
    double hertz = clock_hertz / 2;
    for (int halvings = 1; halvings < most && hertz > wanted_hertz; halvings++)
        hertz /= 2;
    return hertz;
}
