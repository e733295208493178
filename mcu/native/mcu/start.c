/* Powers the MCU on, before the firmware's global constructors. */
#include <stdio.h>
#include <stdlib.h>

#include "mcu/native/mcu/inside.h"

enum { FIRST_DEFAULT_PIN = 2 };

static const vmcu_link link_to_segsim = {
    .hosted = true,
    .bus_pins = guest_bus_pins,
    .now = guest_now,
    .wait_until = guest_wait_until,
    .wait_for_bus = guest_wait_for_bus,
    .drive = guest_drive,
    .drive_all = guest_drive_all,
    .read = guest_read,
    .levels = guest_levels,
    .chip_pins = guest_chip_pins,
    .serial = guest_serial,
};

static const char *const line_names[VMCU_LINES] = {"clk", "dio", "stb", "kp"};
static int wiring[VMCU_LINES];
static char complaint[400];

/* The first of the lines before `end` that is on this pin, or negative. */
static int line_on(int pin, int end)
{
    for (int line = 0; line < end; line++)
        if (wiring[line] == pin)
            return line;
    return -1;
}

static const char *choose_pins(const guest_settings *settings)
{
    for (int line = 0; line < VMCU_LINES; line++) {
        const char *name = line == VMCU_KP ? settings->kp : settings->pins[line];
        wiring[line] = *name ? vmcu_find_pin(name) : GUEST_NO_PIN;
        if (*name && wiring[line] == GUEST_NO_PIN) {
            char sample[GUEST_NAME_SIZE];
            vmcu_name_pin(18, sample);
            snprintf(complaint, sizeof complaint,
                     "--pins %s=%s: %s has no such pin; its pins have names such as 2 and %s",
                     line_names[line], name, vmcu.profile->name, sample);
            return complaint;
        }
        int other = *name ? line_on(wiring[line], line) : -1;
        if (other >= 0) {
            snprintf(complaint, sizeof complaint, "--pins: %s and %s are both on pin %s",
                     line_names[other], line_names[line], name);
            return complaint;
        }
    }
    for (int line = 0; line < SEGSIM_BUS_PINS; line++)
        if (wiring[line] == GUEST_NO_PIN && line_on(FIRST_DEFAULT_PIN + line, VMCU_LINES) < 0)
            wiring[line] = FIRST_DEFAULT_PIN + line;
    return NULL;
}

const char *vmcu_configure(const guest_settings *settings)
{
    const mcu_profile *profile =
        *settings->mcu ? segsim_find_mcu(settings->mcu) : segsim_default_mcu(vmcu_this_platform.id);
    if (!profile || !profile->has_port) {
        char names[MCU_NAMES_SIZE];
        snprintf(complaint, sizeof complaint, "--mcu %s: sources run on %s", settings->mcu,
                 segsim_port_mcu_names(names));
        return complaint;
    }
    vmcu.profile = profile;
    vmcu.settings = *settings;
    vmcu_set_hertz(profile->hertz);
    return choose_pins(settings);
}

void vmcu_boot(void)
{
    if (vmcu.link->bus_pins() < SEGSIM_BUS_PINS)
        wiring[SEGSIM_STB] = GUEST_NO_PIN;
    vmcu_wire(wiring);
    vmcu.now_ps = vmcu.link->now();
    vmcu.due_ps = vmcu.owed_ps = 0;
    vmcu_delay(1, vmcu.settings.boot_ps < 0 ? vmcu.profile->boot_ps : vmcu.settings.boot_ps);
    vmcu.booted_ps = vmcu.now_ps;
}

static void join_segsim(void)
{
    vmcu.link = &link_to_segsim;
    const char *wrong = vmcu_configure(guest_connect());
    if (wrong)
        guest_refuse("%s", wrong);

    const mcu_profile *profile = vmcu.profile;
    guest_mcu mcu = {profile->name, {NULL}, profile->volts, profile->pullup_ohms};
    const mcu_profile *other;
    for (int index = 0, count = 0; (other = segsim_mcu_at(index)); index++)
        if (vmcu_this_platform.portable && other->has_port)
            mcu.others[count++] = other->name;
    guest_boot(&mcu);

    for (int pin = 0; pin < vmcu_this_platform.pin_count; pin++) {
        char name[GUEST_NAME_SIZE];
        vmcu_name_pin(pin, name);
        guest_name_pin(pin, name);
    }
    setenv("TZ", "UTC0", 1); /* an MCU does not know where it is */
    guest_on_spin(vmcu_on_spin);
    vmcu_boot();
}

/* The C library hands constructors the command line. */
__attribute__((constructor(102))) static void power_on(int argc, char **argv)
{
    if (&vmcu_own_board) {
        vmcu.link = &vmcu_own_board;
        vmcu_configure(&(guest_settings){.boot_ps = -1});
    } else if (vmcu_run_alone && !guest_is_hosted()) {
        exit(vmcu_run_alone(argc, argv));
    } else {
        join_segsim();
    }
}

/* With the linker's --wrap=main. On an MCU there is nothing for main() to return to. */
int __real_main(int argc, char **argv);
int __wrap_main(int argc, char **argv);

int __wrap_main(int argc, char **argv)
{
    int status = __real_main(argc, argv);
    if (vmcu.link->hosted)
        vmcu_halt();
    return status;
}
