/* Connects the MCU to a test's own simulation. With none attached, only time passes. */
#include <stdio.h>

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/connection.h"
#include "mcu/native/virtual_mcu/pins.h"
#include "mcu/native/virtual_mcu/start.h"
#include "segsim/ports.h"

static segsim *attached;
static segsim_ps detached_ps;

static int bus_pins(void)
{
    return attached ? segsim_info(segsim_part_of(attached))->bus_pins : 0;
}

static segsim_ps now(void)
{
    return attached ? segsim_now(attached) : detached_ps;
}

static void wait_until(segsim_ps time_ps)
{
    if (time_ps <= now())
        return;
    if (attached)
        segsim_wait_until(attached, time_ps);
    else
        detached_ps = time_ps;
}

static uint32_t chip_pins(void)
{
    return attached ? segsim_pins(attached) : 0;
}

static uint32_t levels(void)
{
    return attached ? segsim_host_levels(attached) : 0;
}

static bool wait_for_bus(segsim_ps time_ps)
{
    uint32_t before = levels();
    while (now() < time_ps && levels() == before) {
        segsim_ps next_ps = attached ? segsim_next_bus_change(attached) : SEGSIM_NEVER;
        wait_until(next_ps < time_ps ? next_ps : time_ps);
    }
    return levels() != before;
}

static void drive(segsim_pin line, segsim_drive_mode mode, uint64_t site)
{
    if (attached) {
        segsim_set_site(attached, site);
        segsim_drive(attached, line, mode);
    }
}

static void drive_all(const segsim_drive_mode modes[SEGSIM_BUS_PINS], uint64_t site)
{
    if (attached) {
        segsim_set_site(attached, site);
        segsim_drive_all(attached, modes);
    }
}

static bool sample(segsim_pin line, uint64_t site)
{
    if (!attached)
        return false;
    segsim_set_site(attached, site);
    return segsim_read(attached, line);
}

static void serial(const void *bytes, size_t size)
{
    fwrite(bytes, 1, size, stdout);
}

const vmcu_connection segsim_vmcu_test_connection = {
    .bus_pins = bus_pins,
    .now = now,
    .wait_until = wait_until,
    .wait_for_bus = wait_for_bus,
    .drive = drive,
    .drive_all = drive_all,
    .read = sample,
    .levels = levels,
    .chip_pins = chip_pins,
    .serial = serial,
};

static void copy_name(char name[GUEST_NAME_SIZE], const char *given)
{
    snprintf(name, GUEST_NAME_SIZE, "%s", given ? given : "");
}

const char *segsim_attach(segsim *sim, const segsim_mcu *mcu)
{
    guest_settings settings = {.boot_ps = -1};
    if (mcu) {
        copy_name(settings.mcu, mcu->name);
        copy_name(settings.pins[SEGSIM_CLK], mcu->clk);
        copy_name(settings.pins[SEGSIM_DIO], mcu->dio);
        copy_name(settings.pins[SEGSIM_STB], mcu->stb);
        copy_name(settings.kp, mcu->kp);
        settings.clock_hertz = mcu->clock_hertz;
        settings.gpio_ps = mcu->gpio_ps;
    }
    attached = sim;
    const char *wrong = segsim_vmcu_configure(&settings);
    if (wrong) {
        attached = NULL;
        return wrong;
    }
    segsim_set_host(sim, segsim_vmcu.profile->volts, segsim_vmcu.profile->pullup_ohms);
    segsim_vmcu_boot();
    segsim_vmcu_commit_pins(0);
    return NULL;
}

void segsim_detach(void)
{
    segsim_vmcu.owed_ps = 0;
    segsim_vmcu_pass(0);
    detached_ps = now();
    attached = NULL;
    segsim_vmcu_release_pins();
    segsim_vmcu_cancel_alarms();
    segsim_vmcu.masked = false;
}
