#include "firmware/circuit/circuit.h"

#include <string.h>

#include "support/times.h"

enum { KP_PIN = SEGSIM_SG1 + 7, PS_IN_A_US = 1000000, US_IN_A_SECOND = 1000000 };

static bool is_released(int mode)
{
    return mode >= SEGSIM_RELEASE;
}

int segsim_circuit_line(const circuit *net, int chip, int pin)
{
    int line = 0;
    while (line < CHIP_PINS && net->chip_pins[chip][line] != pin)
        line++;
    return line;
}

/* The pin whose wire this one is on. */
static int wire_of(const circuit *net, int pin)
{
    return pin == net->miso ? net->mosi : pin;
}

bool segsim_circuit_has_line(const circuit *net, int pin, unsigned lines)
{
    pin = wire_of(net, pin);
    for (int chip = 0; net->pins[pin].chips >> chip; chip++)
        if (lines >> segsim_circuit_line(net, chip, pin) & 1)
            return true;
    return false;
}

/* Levels */

static bool is_pulled_by_device(const circuit *net, int pin)
{
    for (const circuit_bus *bus = net->buses; bus < net->buses + net->bus_count; bus++)
        if (bus->sda == pin && bus->decoder.pulls_sda)
            return true;
    return false;
}

/* How a wire is driven by everything but the chips. */
static segsim_drive_mode drive_of(const circuit *net, int pin)
{
    if (pin == NO_PIN)
        return SEGSIM_RELEASE;
    const circuit_pin *wire = &net->pins[pin];
    if (!is_released(wire->mode))
        return wire->mode;
    if (wire->outside != INPUT_RELEASED)
        return wire->outside_volts > net->volts / 2 ? SEGSIM_HIGH : SEGSIM_LOW;
    if (wire->on_i2c && is_pulled_by_device(net, pin))
        return SEGSIM_LOW;
    if (pin == net->mosi && net->pins[net->miso].mode == SEGSIM_PULL_UP)
        return SEGSIM_PULL_UP;
    return wire->mode;
}

static bool chip_level(circuit *net, int chip, int line, bool is_seen)
{
    segsim *sim = segsim_circuit_chip(net, chip);
    if (line == CHIP_KP)
        return segsim_pins(sim) >> KP_PIN & 1;
    if (!is_seen)
        return segsim_host_levels(sim) >> line & 1;
    segsim_set_site(sim, net->site);
    return segsim_read(sim, (segsim_pin)line);
}

static bool level_of(circuit *net, int pin, bool is_seen)
{
    pin = wire_of(net, pin);
    const circuit_pin *wire = &net->pins[pin];
    if (wire->is_direct)
        return chip_level(net, wire->chip, wire->line, is_seen);
    if (!wire->chips) {
        segsim_drive_mode mode = drive_of(net, pin);
        if (mode == SEGSIM_RELEASE)
            return wire->on_i2c || net->floats_high;
        return mode != SEGSIM_LOW;
    }
    bool level = true;
    for (int chip = 0; wire->chips >> chip; chip++)
        if (wire->chips >> chip & 1)
            level &= chip_level(net, chip, segsim_circuit_line(net, chip, pin), is_seen);
    return level;
}

bool segsim_circuit_read(circuit *net, int pin)
{
    return level_of(net, pin, true);
}

bool segsim_circuit_level(circuit *net, int pin)
{
    return level_of(net, pin, false);
}

double segsim_circuit_volts(circuit *net, int pin)
{
    const circuit_pin *wire = &net->pins[pin];
    if (wire->outside != INPUT_RELEASED && is_released(wire->mode))
        return wire->outside_volts;
    return segsim_circuit_level(net, pin) ? net->volts : 0;
}

int segsim_circuit_count_chips_with_frames(const circuit *net)
{
    int count = 0;
    for (int chip = 0; chip < net->chip_count; chip++)
        count += segsim_frame_count(net->sims[chip]) > 0;
    return count;
}

/* Driving */

static void drive_chips(circuit *net)
{
    for (int chip = 0; chip < net->chip_count; chip++) {
        segsim_drive_mode modes[SEGSIM_BUS_PINS];
        for (int line = 0; line < SEGSIM_BUS_PINS; line++)
            modes[line] = drive_of(net, net->chip_pins[chip][line]);
        segsim *sim = segsim_circuit_chip(net, chip);
        segsim_set_site(sim, net->site);
        segsim_drive_all(sim, modes);
    }
}

/* Returns whether a device has pulled a line, or let one go. */
static bool show_buses(circuit *net)
{
    bool changed = false;
    for (circuit_bus *bus = net->buses; bus < net->buses + net->bus_count; bus++)
        changed |= segsim_i2c_bus_see(&bus->decoder, &net->devices, net->now_ps,
                                      segsim_circuit_level(net, bus->scl),
                                      segsim_circuit_level(net, bus->sda));
    return changed;
}

/* A device answers only to a fall of SCL, so this comes to an end. */
static void settle(circuit *net)
{
    net->has_staged_pins = false;
    do
        drive_chips(net);
    while (show_buses(net));
}

void segsim_circuit_stage(circuit *net, int pin, segsim_drive_mode mode)
{
    net->pins[pin].mode = (uint8_t)mode;
    net->has_staged_pins |= net->pins[pin].is_wired;
}

void segsim_circuit_commit(circuit *net)
{
    if (net->has_staged_pins)
        settle(net);
}

void segsim_circuit_drive(circuit *net, int pin, segsim_drive_mode mode)
{
    circuit_pin *wire = &net->pins[pin];
    wire->mode = (uint8_t)mode;
    if (wire->is_direct && !net->has_staged_pins) {
        segsim *sim = segsim_circuit_chip(net, wire->chip);
        segsim_set_site(sim, net->site);
        segsim_drive(sim, wire->line, mode);
    } else if (wire->is_wired || net->has_staged_pins) {
        settle(net);
    }
}

void segsim_circuit_release_all(circuit *net)
{
    for (int pin = 0; pin < MCU_PINS; pin++)
        net->pins[pin].mode = SEGSIM_RELEASE;
    net->site = 0;
    settle(net);
}

/* Time */

void segsim_circuit_catch_up(circuit *net)
{
    for (int chip = 0; chip < net->chip_count; chip++)
        segsim_circuit_chip(net, chip);
}

static segsim_ps next_change(circuit *net, bool of_any_pin)
{
    segsim_ps next_ps = SEGSIM_NEVER;
    for (int chip = 0; chip < net->chip_count; chip++) {
        segsim *sim = segsim_circuit_chip(net, chip);
        next_ps = earlier(next_ps, segsim_next_bus_change(sim));
        if (of_any_pin)
            next_ps = earlier(next_ps, segsim_next_change(sim));
    }
    return next_ps;
}

segsim_ps segsim_circuit_next_change(circuit *net)
{
    return next_change(net, net->has_kp);
}

void segsim_circuit_wait_in_steps(circuit *net, segsim_ps time_ps)
{
    while (net->now_ps < time_ps) {
        segsim_ps next_ps = next_change(net, false);
        net->now_ps = next_ps > net->now_ps ? earlier(next_ps, time_ps) : time_ps;
        segsim_circuit_catch_up(net);
        if (next_ps == net->now_ps && show_buses(net))
            settle(net);
    }
}

uint64_t segsim_circuit_fingerprint(circuit *net)
{
    uint64_t fingerprint = net->outside_changes;
    for (int chip = 0; chip < net->chip_count; chip++) {
        bool kp = net->chip_pins[chip][CHIP_KP] != NO_PIN && chip_level(net, chip, CHIP_KP, false);
        fingerprint = fingerprint << CHIP_PINS | (uint32_t)kp << CHIP_KP |
                      segsim_host_levels(segsim_circuit_chip(net, chip));
    }
    return fingerprint;
}

/* Building it */

/* Works out from the wiring what each pin has on it. */
static void survey(circuit *net)
{
    net->wired_count = 0;
    net->chip_on_i2c = net->has_kp = false;
    for (int pin = 0; pin < MCU_PINS; pin++) {
        circuit_pin *wire = &net->pins[pin];
        wire->chips = 0;
        wire->on_i2c = false;
        for (int chip = 0; chip < net->chip_count; chip++) {
            int line = segsim_circuit_line(net, chip, pin);
            if (line == CHIP_PINS)
                continue;
            wire->chips |= (uint8_t)(1U << chip);
            wire->chip = (uint8_t)chip;
            wire->line = (uint8_t)line;
            net->has_kp |= line == CHIP_KP;
        }
        for (const circuit_bus *bus = net->buses; bus < net->buses + net->bus_count; bus++)
            wire->on_i2c |= bus->scl == pin || bus->sda == pin;

        bool has_more =
            wire->on_i2c || wire->outside != INPUT_RELEASED || pin == net->miso || pin == net->mosi;
        wire->is_wired = wire->chips || has_more;
        wire->is_direct = wire->chips == 1U << wire->chip && wire->line != CHIP_KP && !has_more;
        net->chip_on_i2c |= wire->chips && wire->on_i2c;
        if (wire->is_wired)
            net->wired[net->wired_count++] = (uint8_t)pin;
    }
    settle(net);
}

void segsim_circuit_init(circuit *net, segsim *const sims[], int chip_count, double volts)
{
    *net = (circuit){.now_ps = chip_count ? segsim_now(sims[0]) : 0,
                     .volts = volts,
                     .date_at_zero_us = USUAL_DATE_SECONDS * US_IN_A_SECOND,
                     .chip_count = chip_count,
                     .miso = NO_PIN,
                     .mosi = NO_PIN};
    for (int chip = 0; chip < chip_count; chip++) {
        net->sims[chip] = sims[chip];
        for (int line = 0; line < CHIP_PINS; line++)
            net->chip_pins[chip][line] = NO_PIN;
    }
    for (int pin = 0; pin < MCU_PINS; pin++)
        net->pins[pin].mode = SEGSIM_RELEASE;
}

void segsim_circuit_wire_chip(circuit *net, int chip, const int pins[CHIP_PINS])
{
    memcpy(net->chip_pins[chip], pins, sizeof net->chip_pins[chip]);
    survey(net);
}

bool segsim_circuit_add_device(circuit *net, const char *name, problem *why)
{
    i2c_device device;
    if (!segsim_device_init(&device, name, why))
        return false;
    if (segsim_device_at(&net->devices, device.address))
        return fail(why, "%s: another device is at I2C address %02X already", name, device.address);
    if (net->devices.count == MOST_DEVICES)
        return fail(why, "%s: there can be at most %d devices", name, MOST_DEVICES);
    segsim_device_set_date(&device, net->now_ps, segsim_circuit_date_us(net) / US_IN_A_SECOND);
    net->devices.items[net->devices.count++] = device;
    return true;
}

void segsim_circuit_use_i2c(circuit *net, int scl, int sda)
{
    /* A pin is on one bus at most, so a bus that has moved replaces the old one. */
    int kept = 0;
    for (const circuit_bus *bus = net->buses; bus < net->buses + net->bus_count; bus++) {
        if (bus->scl == scl && bus->sda == sda)
            return;
    }
    for (const circuit_bus *bus = net->buses; bus < net->buses + net->bus_count; bus++)
        if (bus->scl != scl && bus->scl != sda && bus->sda != scl && bus->sda != sda &&
            kept < MOST_I2C_BUSES - 1)
            net->buses[kept++] = *bus;
    net->buses[kept] = (circuit_bus){.scl = scl, .sda = sda};
    net->bus_count = kept + 1;
    survey(net);
}

void segsim_circuit_use_spi(circuit *net, int mosi, int miso)
{
    if (!segsim_circuit_has_line(net, mosi, DATA_LINE) || net->pins[miso].is_wired)
        return;
    net->mosi = mosi;
    net->miso = miso;
    survey(net);
}

void segsim_circuit_copy(circuit *net, segsim sims[MOST_CHIPS], const circuit *from)
{
    *net = *from;
    for (int chip = 0; chip < from->chip_count; chip++) {
        sims[chip] = *from->sims[chip];
        segsim_observe(&sims[chip], NULL);
        net->sims[chip] = &sims[chip];
    }
}

/* The world outside */

void segsim_circuit_set_input(circuit *net, int pin, pin_input input)
{
    circuit_pin *wire = &net->pins[pin];
    double volts = input.kind == INPUT_VOLTS ? input.volts : 0;
    wire->outside = (uint8_t)input.kind;
    wire->outside_volts = (float)(input.kind == INPUT_HIGH ? net->volts : volts);
    net->outside_changes++;
    net->site = 0;
    survey(net);
}

void segsim_circuit_set_date(circuit *net, int64_t seconds_since_1970)
{
    net->date_at_zero_us = seconds_since_1970 * US_IN_A_SECOND - net->now_ps / PS_IN_A_US;
    net->date_is_given = true;
    for (int index = 0; index < net->devices.count; index++)
        segsim_device_set_date(&net->devices.items[index], net->now_ps, seconds_since_1970);
}

int64_t segsim_circuit_date_us(const circuit *net)
{
    return net->date_at_zero_us + net->now_ps / PS_IN_A_US;
}
