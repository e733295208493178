#include "mcu/native/virtual_mcu/start.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "mcu/native/standalone/standalone.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/connection.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/loops.h"
#include "mcu/native/virtual_mcu/pin_names.h"
#include "mcu/native/virtual_mcu/pins.h"
#include "mcu/native/virtual_mcu/uart.h"

static void use_spi(int sck, int mosi, int miso, int select)
{
    (void)sck;
    (void)select;
    if (miso != GUEST_NO_PIN)
        segsim_guest_use_spi(mosi, miso);
}

static void report(segsim_rule rule, uint64_t site, const char *message)
{
    segsim_guest_report(rule, site, "%s", message);
}

static const vmcu_connection connection_to_segsim = {
    .hosted = true,
    .now = segsim_guest_now,
    .wait_until = segsim_guest_wait_until,
    .wait_for_change = segsim_guest_wait_for_change,
    .date_us = segsim_guest_date_us,
    .set_pin = segsim_guest_set_pin,
    .stage_pin = segsim_guest_stage_pin,
    .commit_pins = segsim_guest_commit_pins,
    .read_pin = segsim_guest_read_pin,
    .pin_level = segsim_guest_pin_level,
    .pin_volts = segsim_guest_pin_volts,
    .is_wired = segsim_guest_is_wired,
    .is_bus_pin = segsim_guest_is_bus_pin,
    .is_data_pin = segsim_guest_is_data_pin,
    .use_i2c = segsim_guest_use_i2c,
    .use_spi = use_spi,
    .serial_input = segsim_guest_serial_input,
    .serial = segsim_guest_serial,
    .report = report,
};

static char complaint[400];

static const mcu_profile *usual_mcu(void)
{
    const vmcu_platform *platform = &segsim_vmcu_platform;
    const mcu_profile *profile = platform->usual_mcu ? platform->usual_mcu() : NULL;
    return profile ? profile : segsim_default_mcu(platform->id);
}

const char *segsim_vmcu_configure(const guest_settings *settings)
{
    const mcu_profile *profile = *settings->mcu ? segsim_find_mcu(settings->mcu) : usual_mcu();
    if (!profile || !profile->has_port) {
        char names[MCU_NAMES_SIZE];
        snprintf(complaint, sizeof complaint, "--mcu %s: sources run on %s", settings->mcu,
                 segsim_port_mcu_names(names));
        return complaint;
    }
    segsim_vmcu.profile = profile;
    segsim_vmcu.settings = *settings;
    segsim_vmcu_set_hertz(profile->hertz);
    return NULL;
}

void segsim_vmcu_boot(void)
{
    segsim_vmcu.now_ps = segsim_vmcu.connection->now();
    segsim_vmcu.due_ps = segsim_vmcu.owed_ps = 0;
    segsim_vmcu_delay(1, segsim_vmcu.settings.boot_ps < 0 ? segsim_vmcu.profile->boot_ps
                                                          : segsim_vmcu.settings.boot_ps);
    segsim_vmcu.booted_ps = segsim_vmcu.now_ps;
}

/* Of the pins that are numbered, an MCU may lack some. */
static bool name_pin(int pin, char name[GUEST_NAME_SIZE])
{
    segsim_vmcu_name_pin(pin, name);
    return segsim_vmcu_find_pin(name) == pin;
}

guest_mcu segsim_vmcu_describe(void)
{
    static char examples[2 * GUEST_NAME_SIZE];
    char sample[GUEST_NAME_SIZE];
    segsim_vmcu_name_pin(18, sample);
    snprintf(examples, sizeof examples, "2 and %s", sample);

    const mcu_profile *profile = segsim_vmcu.profile;
    guest_mcu mcu = {.name = profile->name,
                     .volts = profile->volts,
                     .pullup_ohms = profile->pullup_ohms,
                     .is_assumed = !*segsim_vmcu.settings.mcu,
                     .find_pin = segsim_vmcu_find_pin,
                     .name_pin = name_pin,
                     .pin_examples = examples,
                     .usual_pins = {2, 3, 4}};
    for (int index = 0; segsim_vmcu_platform.portable && index < MOST_MCUS; index++)
        mcu.others[index] = segsim_port_mcu_name_at(index);
    return mcu;
}

/* The firmware has driven nothing yet, so the pin is as it was at reset. */
static void check_strapping(void)
{
    int pin = segsim_vmcu.profile->strapping_pin;
    if (&segsim_sibling_mcu || !segsim_vmcu.profile->strapping_harm ||
        !segsim_vmcu_is_bus_pin(pin) || !segsim_vmcu_peek_pin(pin))
        return;
    char name[GUEST_NAME_SIZE];
    segsim_vmcu_name_pin(pin, name);
    segsim_vmcu_report(SEGSIM_STRAPPING_PIN, 0,
                       "a bus line's pull-up holds pin %s high at reset; %s", name,
                       segsim_vmcu.profile->strapping_harm);
}

static void join_segsim(void)
{
    segsim_vmcu.connection = &connection_to_segsim;
    const char *wrong = segsim_vmcu_configure(segsim_guest_connect());
    if (wrong)
        segsim_guest_refuse("%s", wrong);

    guest_mcu mcu = segsim_vmcu_describe();
    segsim_guest_set_clock(segsim_vmcu.hertz, segsim_vmcu.settings.clock_hertz <= 0);
    segsim_guest_assume("The sources were compiled for this computer: `long` and pointers have %zu "
                        "bits, and `int` has %zu.",
                        sizeof(long) * CHAR_BIT, sizeof(int) * CHAR_BIT);
    if (&segsim_sibling_mcu)
        segsim_guest_assume(
            "The project is for an %s. It has that MCU's pins, and the timing of %s.",
            segsim_sibling_mcu, mcu.name);
    segsim_guest_boot(&mcu);

    segsim_vmcu_guard_stdout();
    segsim_guest_divide_as(segsim_vmcu.profile->division_by_zero);
    setenv("TZ", "UTC0", 1); /* an MCU does not know where it is */
    segsim_guest_on_spin(segsim_vmcu_on_spin);
    segsim_vmcu_boot();
    check_strapping();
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
