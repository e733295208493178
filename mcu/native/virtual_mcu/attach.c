/*
 * Connects the MCU to a test's own simulation. With none attached, only time passes. A test cannot
 * be run again to find its pins, so the chip is on the usual ones, or else on a peripheral's.
 */
#include <stdio.h>
#include <string.h>

#include "firmware/circuit/circuit.h"
#include "firmware/circuit/wiring.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/connection.h"
#include "mcu/native/virtual_mcu/pins.h"
#include "mcu/native/virtual_mcu/start.h"
#include "segsim/ports.h"
#include "support/times.h"

static segsim *attached;
static segsim_ps detached_ps;
static circuit net;
static int given_pins[CHIP_PINS];
static bool has_moved, is_used[MCU_PINS];

static segsim_ps now(void)
{
    return attached ? segsim_now(attached) : detached_ps;
}

/* The test may have passed time itself. Global constructors come before any test. */
static circuit *current(void)
{
    if (net.volts == 0)
        segsim_circuit_init(&net, NULL, 0, segsim_vmcu.profile->volts);
    net.now_ps = now();
    return &net;
}

static void wait_until(segsim_ps time_ps)
{
    if (time_ps <= now())
        return;
    segsim_circuit_wait_until(current(), time_ps);
    segsim_circuit_catch_up(&net);
    detached_ps = time_ps;
}

static bool wait_for_change(segsim_ps time_ps)
{
    uint64_t before = segsim_circuit_fingerprint(current());
    while (now() < time_ps && segsim_circuit_fingerprint(&net) == before)
        wait_until(earlier(time_ps, segsim_circuit_next_change(&net)));
    return segsim_circuit_fingerprint(&net) != before;
}

static int64_t date_us(void)
{
    return segsim_circuit_date_us(current());
}

static void stage_pin(int pin, segsim_drive_mode mode)
{
    is_used[pin] |= !(segsim_vmcu_pin_flags(pin) & VMCU_PERIPHERAL);
    segsim_circuit_stage(current(), pin, mode);
}

static void commit_pins(uint64_t site)
{
    current()->site = site;
    segsim_circuit_commit(&net);
}

static void set_pin(int pin, segsim_drive_mode mode, uint64_t site)
{
    stage_pin(pin, mode);
    commit_pins(site);
}

static bool read_pin(int pin, uint64_t site)
{
    current()->site = site;
    return segsim_circuit_read(&net, pin);
}

static bool pin_level(int pin)
{
    return segsim_circuit_level(current(), pin);
}

static double pin_volts(int pin)
{
    return segsim_circuit_volts(current(), pin);
}

static bool is_wired(int pin)
{
    return current()->pins[pin].is_wired;
}

static bool is_bus_pin(int pin)
{
    return segsim_circuit_has_line(current(), pin, BUS_LINES);
}

static bool is_data_pin(int pin)
{
    return segsim_circuit_has_line(current(), pin, DATA_LINE);
}

/* Puts the lines that the test has not named on these pins. */
static void wire_chip(const int offered[SEGSIM_BUS_PINS])
{
    int pins[CHIP_PINS];
    memcpy(pins, given_pins, sizeof pins);
    segsim_wiring_fill(pins, segsim_info(segsim_part_of(attached))->bus_pins, offered);
    segsim_circuit_wire_chip(current(), 0, pins);
}

/* The chip moves to a peripheral's pins if it has such a bus, and its own pins are not in use. */
static void offer(const int pins[SEGSIM_BUS_PINS], int lines)
{
    if (!attached || has_moved || segsim_info(segsim_part_of(attached))->bus_pins != lines)
        return;
    int clk = net.chip_pins[0][SEGSIM_CLK], dio = net.chip_pins[0][SEGSIM_DIO];
    bool is_named = given_pins[SEGSIM_CLK] != NO_PIN && given_pins[SEGSIM_DIO] != NO_PIN;
    if (is_named || (clk != NO_PIN && is_used[clk] && dio != NO_PIN && is_used[dio]))
        return;
    has_moved = true;
    wire_chip(pins);
}

static void use_i2c(int scl, int sda)
{
    offer((const int[]){scl, sda, NO_PIN}, 2);
    segsim_circuit_use_i2c(current(), scl, sda);
}

static void use_spi(int sck, int mosi, int miso, int select)
{
    offer((const int[]){sck, mosi, select}, SEGSIM_BUS_PINS);
    if (miso != NO_PIN)
        segsim_circuit_use_spi(current(), mosi, miso);
}

static int serial_input(void)
{
    return -1;
}

static void serial(const void *bytes, size_t size)
{
    fwrite(bytes, 1, size, stdout);
}

/* It is also printed, once, as a test that hangs or aborts never gets to its result. */
static void report(segsim_rule rule, uint64_t site, const char *message)
{
    static bool is_printed[SEGSIM_RULE_COUNT];
    if (!is_printed[rule])
        fprintf(stderr, "segsim: %s [%s]\n", message, segsim_rule_about(rule)->name);
    is_printed[rule] = true;
    if (attached) {
        segsim_set_site(attached, site);
        segsim_report(attached, rule, message);
    }
}

const vmcu_connection segsim_vmcu_test_connection = {
    .now = now,
    .wait_until = wait_until,
    .wait_for_change = wait_for_change,
    .date_us = date_us,
    .set_pin = set_pin,
    .stage_pin = stage_pin,
    .commit_pins = commit_pins,
    .read_pin = read_pin,
    .pin_level = pin_level,
    .pin_volts = pin_volts,
    .is_wired = is_wired,
    .is_bus_pin = is_bus_pin,
    .is_data_pin = is_data_pin,
    .use_i2c = use_i2c,
    .use_spi = use_spi,
    .serial_input = serial_input,
    .serial = serial,
    .report = report,
};

static int find_pin(void *context, const char *name)
{
    return ((const guest_mcu *)context)->find_pin(name);
}

static bool connect_chip(segsim *sim, const segsim_mcu *given, problem *why)
{
    guest_mcu mcu = segsim_vmcu_describe();
    chip_wiring wired = {.part = segsim_part_of(sim)};
    const char *const names[] = {given->clk, given->dio, given->stb};
    if (!segsim_wiring_give_pins(&wired, names, given->kp, why) ||
        !segsim_wiring_resolve(&wired, find_pin, &mcu, mcu.name, mcu.pin_examples, given_pins, why))
        return false;
    attached = sim;
    segsim_set_host(sim, mcu.volts, mcu.pullup_ohms);
    return true;
}

const char *segsim_attach(segsim *sim, const segsim_mcu *mcu)
{
    static problem why;
    const segsim_mcu given = mcu ? *mcu : (segsim_mcu){0};
    guest_settings settings = {
        .clock_hertz = given.clock_hertz, .gpio_ps = given.gpio_ps, .boot_ps = -1};
    snprintf(settings.mcu, sizeof settings.mcu, "%s", given.name ? given.name : "");
    const char *wrong = segsim_vmcu_configure(&settings);
    if (wrong)
        return wrong;
    const circuit before = *current();
    if (!connect_chip(sim, &given, &why))
        return why.text;

    segsim_circuit_init(&net, &attached, 1, segsim_vmcu.profile->volts);
    segsim_vmcu_boot();
    for (int pin = 0; pin < MCU_PINS; pin++)
        segsim_circuit_stage(&net, pin, before.pins[pin].mode);
    wire_chip(segsim_vmcu_describe().usual_pins);
    for (int bus = 0; bus < before.bus_count; bus++)
        use_i2c(before.buses[bus].scl, before.buses[bus].sda);
    return NULL;
}

void segsim_detach(void)
{
    segsim_vmcu.owed_ps = 0;
    segsim_vmcu_pass(0);
    detached_ps = now();
    attached = NULL;
    segsim_circuit_init(&net, NULL, 0, net.volts);
    has_moved = false;
    memset(is_used, 0, sizeof is_used);
    segsim_vmcu_release_pins();
    segsim_vmcu_cancel_alarms();
    segsim_vmcu.masked = false;
}
