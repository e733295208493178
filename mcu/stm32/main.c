/*
 * segsim-stm32: the guest that runs an STM32 binary, instruction by instruction, on Unicorn. It is
 * a program of its own because Unicorn is under the GPL.
 */
#include <string.h>
#include <strings.h>

#include "mcu/stm32/bus.h"
#include "mcu/stm32/cpu.h"
#include "mcu/stm32/peripherals/rcc.h"
#include "mcu/stm32/pins.h"

static program_format format_of(const char *path)
{
    const char *ending = strrchr(path, '.');
    return ending && strcasecmp(ending, ".bin") == 0 ? PROGRAM_RAW : PROGRAM_HEX;
}

int main(int argc, char **argv)
{
    const guest_settings *settings = segsim_guest_connect();
    if (argc != 2)
        segsim_guest_refuse("segsim-stm32 is segsim's own helper; give segsim the binary");
    if (settings->gpio_ps)
        segsim_guest_refuse("--gpio-time is for sources: a binary takes the cycles that it takes");

    const char *path = argv[1];
    static program firmware;
    problem why;
    if (!program_read(&firmware, path, format_of(path), &why) ||
        !identify(&firmware, path, settings->mcu, &core.mcu, &why))
        segsim_guest_refuse("%s", why.text);
    if (firmware.loads_ram)
        segsim_guest_assume("What the file loads straight into RAM was left out, as only a "
                            "debugger can put it there.");
    if (firmware.flash_from > 0)
        segsim_guest_assume("The program lies at 0x%08x, so a boot loader was taken to start it, "
                            "and to point SCB->VTOR there.",
                            FLASH_BASE + firmware.flash_from);

    const char *name = core.mcu.part->name;
    const mcu_profile *profile = segsim_find_mcu(name);
    guest_mcu described = {.name = name,
                           .others = {name},
                           .volts = profile->volts,
                           .pullup_ohms = profile->pullup_ohms,
                           .is_assumed = core.mcu.is_assumed};
    core.volts = profile->volts;
    rcc_take_given_clock(settings->clock_hertz);
    bus_start();
    pins_start(&described);
    cpu_start(&firmware);

    segsim_guest_boot(&described);
    segsim_guest_wait(settings->boot_ps < 0 ? profile->boot_ps : settings->boot_ps);
    schedule_start(bus_note_inputs);
    cpu_run();
}
