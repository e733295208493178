#include "mcu/native/virtual_mcu/start.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "mcu/native/standalone/standalone.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/connection.h"
#include "mcu/native/virtual_mcu/loops.h"
#include "mcu/native/virtual_mcu/pin_names.h"
#include "mcu/native/virtual_mcu/pins.h"

enum { FIRST_DEFAULT_PIN = 2 };

static const vmcu_connection connection_to_segsim = {
    .hosted = true,
    .bus_pins = segsim_guest_bus_pins,
    .now = segsim_guest_now,
    .wait_until = segsim_guest_wait_until,
    .wait_for_bus = segsim_guest_wait_for_bus,
    .drive = segsim_guest_drive,
    .drive_all = segsim_guest_drive_all,
    .read = segsim_guest_read,
    .levels = segsim_guest_levels,
    .chip_pins = segsim_guest_chip_pins,
    .serial = segsim_guest_serial,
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
        wiring[line] = *name ? segsim_vmcu_find_pin(name) : GUEST_NO_PIN;
        if (*name && wiring[line] == GUEST_NO_PIN) {
            char sample[GUEST_NAME_SIZE];
            segsim_vmcu_name_pin(18, sample);
            snprintf(complaint, sizeof complaint,
                     "--pins %s=%s: %s has no such pin; its pins have names such as 2 and %s",
                     line_names[line], name, segsim_vmcu.profile->name, sample);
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

const char *segsim_vmcu_configure(const guest_settings *settings)
{
    const mcu_profile *profile = *settings->mcu ? segsim_find_mcu(settings->mcu)
                                                : segsim_default_mcu(segsim_vmcu_platform.id);
    if (!profile || !profile->has_port) {
        char names[MCU_NAMES_SIZE];
        snprintf(complaint, sizeof complaint, "--mcu %s: sources run on %s", settings->mcu,
                 segsim_port_mcu_names(names));
        return complaint;
    }
    segsim_vmcu.profile = profile;
    segsim_vmcu.settings = *settings;
    segsim_vmcu_set_hertz(profile->hertz);
    return choose_pins(settings);
}

void segsim_vmcu_boot(void)
{
    if (segsim_vmcu.connection->bus_pins() < SEGSIM_BUS_PINS)
        wiring[SEGSIM_STB] = GUEST_NO_PIN;
    segsim_vmcu_wire(wiring);
    segsim_vmcu.now_ps = segsim_vmcu.connection->now();
    segsim_vmcu.due_ps = segsim_vmcu.owed_ps = 0;
    segsim_vmcu_delay(1, segsim_vmcu.settings.boot_ps < 0 ? segsim_vmcu.profile->boot_ps
                                                          : segsim_vmcu.settings.boot_ps);
    segsim_vmcu.booted_ps = segsim_vmcu.now_ps;
}

static void join_segsim(void)
{
    segsim_vmcu.connection = &connection_to_segsim;
    const char *wrong = segsim_vmcu_configure(segsim_guest_connect());
    if (wrong)
        segsim_guest_refuse("%s", wrong);

    const mcu_profile *profile = segsim_vmcu.profile;
    guest_mcu mcu = {.name = profile->name,
                     .volts = profile->volts,
                     .pullup_ohms = profile->pullup_ohms,
                     .is_assumed = !*segsim_vmcu.settings.mcu};
    for (int index = 0; segsim_vmcu_platform.portable && index < MOST_MCUS; index++)
        mcu.others[index] = segsim_port_mcu_name_at(index);
    segsim_guest_set_clock(segsim_vmcu.hertz, segsim_vmcu.settings.clock_hertz <= 0);
    segsim_guest_assume("The sources were compiled for this computer: `long` and pointers have %zu "
                        "bits, and `int` has %zu.",
                        sizeof(long) * CHAR_BIT, sizeof(int) * CHAR_BIT);
    segsim_guest_boot(&mcu);

    for (int pin = 0; pin < segsim_vmcu_platform.pin_count; pin++) {
        char name[GUEST_NAME_SIZE];
        segsim_vmcu_name_pin(pin, name);
        segsim_guest_name_pin(pin, name);
    }
    setenv("TZ", "UTC0", 1); /* an MCU does not know where it is */
    segsim_guest_on_spin(segsim_vmcu_on_spin);
    segsim_vmcu_boot();
}

/* The C library hands constructors the command line. */
__attribute__((constructor(102))) static void power_on(int argc, char **argv)
{
    if (&segsim_vmcu_test_connection) {
        segsim_vmcu.connection = &segsim_vmcu_test_connection;
        segsim_vmcu_configure(&(guest_settings){.boot_ps = -1});
    } else if (segsim_run_standalone && !segsim_guest_is_hosted()) {
        exit(segsim_run_standalone(argc, argv));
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
    if (segsim_vmcu.connection->hosted)
        segsim_vmcu_halt();
    return status;
}
