/* The link to a board in the user's own test. With none attached, time passes and nothing else. */
#include <stdio.h>

#include "mcu/native/mcu/inside.h"
#include "segsim/ports.h"

static segsim *board;
static segsim_ps boardless_ps;

static int bus_pins(void)
{
    return board ? segsim_info(segsim_part_of(board))->bus_pins : 0;
}

static segsim_ps now(void)
{
    return board ? segsim_now(board) : boardless_ps;
}

static void wait_until(segsim_ps time_ps)
{
    if (time_ps <= now())
        return;
    if (board)
        segsim_wait_until(board, time_ps);
    else
        boardless_ps = time_ps;
}

static uint32_t chip_pins(void)
{
    return board ? segsim_pins(board) : 0;
}

static uint32_t levels(void)
{
    return board ? segsim_host_levels(board) : 0;
}

static bool wait_for_bus(segsim_ps time_ps)
{
    uint32_t before = levels();
    while (now() < time_ps && levels() == before) {
        segsim_ps next_ps = board ? segsim_next_bus_change(board) : SEGSIM_NEVER;
        wait_until(next_ps < time_ps ? next_ps : time_ps);
    }
    return levels() != before;
}

static void drive(segsim_pin line, segsim_drive_mode mode, uint64_t site)
{
    if (board) {
        segsim_set_site(board, site);
        segsim_drive(board, line, mode);
    }
}

static void drive_all(const segsim_drive_mode modes[SEGSIM_BUS_PINS], uint64_t site)
{
    if (board) {
        segsim_set_site(board, site);
        segsim_drive_all(board, modes);
    }
}

static bool sample(segsim_pin line, uint64_t site)
{
    if (!board)
        return false;
    segsim_set_site(board, site);
    return segsim_read(board, line);
}

static void serial(const void *bytes, size_t size)
{
    fwrite(bytes, 1, size, stdout);
}

const vmcu_link vmcu_own_board = {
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
    board = sim;
    const char *wrong = vmcu_configure(&settings);
    if (wrong) {
        board = NULL;
        return wrong;
    }
    segsim_set_host(sim, vmcu.profile->volts, vmcu.profile->pullup_ohms);
    vmcu_boot();
    vmcu_commit_pins(0);
    return NULL;
}

void segsim_detach(void)
{
    vmcu.owed_ps = 0;
    vmcu_pass(0);
    boardless_ps = now();
    board = NULL;
    vmcu_release_pins();
    vmcu_cancel_alarms();
    vmcu.masked = false;
}
