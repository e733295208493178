/*
 * segsim-avr: the guest that runs an AVR binary, cycle by cycle, on simavr. It is a program of its
 * own because simavr is under the GPL.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "mcu/avr/cpu.h"
#include "mcu/avr/crash.h"
#include "mcu/avr/pins.h"
#include "mcu/avr/registers.h"

#define DEFAULT_DEVICE "atmega328p"

/*
 * An Uno's: its fuses hold the core in reset for 65 ms and 16K cycles. Its boot loader
 * steps aside.
 */
#define DEFAULT_BOOT_PS SEGSIM_MS(66)

enum { DEFAULT_HERTZ = 16000000, SLOWEST_HERTZ = 1000, FASTEST_HERTZ = 100000000 };
enum { DEFAULT_MILLIVOLTS = 5000, PULLUP_OHMS = 35000 }; /* the datasheet gives 20 to 50 kΩ */

/* All that ELPM can reach. simavr checks only some addresses against the real size. */
enum { FLASH_SPACE = (1 << 24) + 64 };

static const char *choose_device(const char *path, const binary *firmware, const char *given)
{
    char known[800];
    device_list(known, sizeof known);
    const char *built_for = device_core(firmware->device);
    if (given[0] && !device_core(given))
        segsim_guest_refuse("%s: an AVR binary cannot run on --mcu %s; choose from %s", path, given,
                            known);
    if (given[0] && built_for && strcmp(built_for, device_core(given)) != 0)
        segsim_guest_refuse("%s: built for %s, so it cannot run on --mcu %s", path,
                            firmware->device, given);
    if (!given[0] && firmware->device[0] && !built_for)
        segsim_guest_refuse(
            "%s: built for %s, which simavr lacks; if it is close enough to one of these, "
            "name that with --mcu: %s",
            path, firmware->device, known);
    if (given[0])
        return given;
    return built_for ? firmware->device : DEFAULT_DEVICE;
}

static uint32_t choose_hertz(const binary *firmware, double given)
{
    double hertz = firmware->hertz ? firmware->hertz : DEFAULT_HERTZ;
    if (given > 0)
        hertz = given;
    if (hertz < SLOWEST_HERTZ || hertz > FASTEST_HERTZ)
        segsim_guest_refuse("an AVR cannot run at %g Hz; give an --mcu-clock from 1kHz to 100MHz",
                            hertz);
    return (uint32_t)(hertz + 0.5);
}

static uint8_t *widen(uint8_t *memory, size_t size, size_t space)
{
    uint8_t *wider = calloc(space, 1);
    if (!wider)
        segsim_guest_refuse("out of memory");
    memcpy(wider, memory, size);
    free(memory);
    return wider;
}

static avr_t *make_core(const char *path, const binary *firmware, const char *device,
                        uint32_t hertz)
{
    avr_t *avr = avr_make_mcu_by_name(device_core(device));
    if (!avr || avr_init(avr) != 0)
        segsim_guest_refuse("simavr cannot make an %s", device);
    if (firmware->flash_size > avr->flashend + 1 || firmware->eeprom_size > avr->e2end + 1)
        segsim_guest_refuse(
            "%s: %zu bytes of flash and %zu of EEPROM do not fit an %s; name its MCU with "
            "--mcu",
            path, firmware->flash_size, firmware->eeprom_size, device);
    avr->mmcu = strncmp(device, "at", 2) == 0 ? device : avr->mmcu;
    avr->frequency = hertz;
    avr->vcc = avr->avcc = firmware->millivolts ? firmware->millivolts : DEFAULT_MILLIVOLTS;
    avr->flash = widen(avr->flash, avr->flashend + 1, FLASH_SPACE);
    avr->data = widen(avr->data, avr->ramend + 1U, DATA_SPACE);
    memcpy(avr->flash, firmware->flash, firmware->flash_size);
    return avr;
}

/* Parts of simavr print straight to these streams, and not through its log. */
static void silence_streams(void)
{
    FILE *nowhere = fopen("/dev/null", "w");
    if (nowhere)
        stdout = stderr = nowhere;
}

int main(int argc, char **argv)
{
    const guest_settings *settings = segsim_guest_connect();
    if (argc != 2)
        segsim_guest_refuse("segsim-avr is segsim's own helper; give segsim the .elf or .hex");
    if (settings->gpio_ps)
        segsim_guest_refuse("--gpio-time is for sources: a binary takes the cycles that it takes");
    silence_streams();

    const char *path = argv[1];
    static binary firmware;
    problem why;
    if (!binary_read(&firmware, path, &why))
        segsim_guest_refuse("%s", why.text);
    const char *device = choose_device(path, &firmware, settings->mcu);
    const device_family *family = device_family_of(device_core(device));
    bool is_assumed = !settings->mcu[0] && !firmware.device[0];
    crash_take_log(is_assumed);
    core = make_core(path, &firmware, device, choose_hertz(&firmware, settings->clock_hertz));
    segsim_guest_set_clock(core->frequency, settings->clock_hertz <= 0 && !firmware.hertz);
    guest_mcu described = {.name = device,
                           .others = {device},
                           .volts = core->vcc / 1000.0,
                           .pullup_ohms = PULLUP_OHMS,
                           .is_assumed = is_assumed};
    registers_attach();
    pins_attach(family, &described);

    segsim_guest_boot(&described);
    stdout = stderr;
    bool is_board = segsim_find_mcu(device);
    cpu_run(&firmware, family,
            (boot){.held_ps = settings->boot_ps < 0 ? DEFAULT_BOOT_PS : settings->boot_ps,
                   .has_loader = is_board});
}
