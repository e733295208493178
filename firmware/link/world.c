/* What is around the MCU: its wiring, the search for that, and what a scenario does to it. */
#include <stdio.h>
#include <string.h>

#include "firmware/link/running.h"

/* A trial goes on a little after it has found something, in case more wirings fit. */
#define LISTEN_ON_PS SEGSIM_S(1)
enum { LISTEN_ON_EDGES = 4 * TRAFFIC_WINDOW, MOST_TRIAL_EDGES = 1 << 24 };

static int ask_for_pin(guest_process *guest, const char *name)
{
    channel *shared = guest->shared;
    snprintf(shared->asked_pin, sizeof shared->asked_pin, "%s", name);
    segsim_process_answer(guest);
    uint8_t message;
    bool answered = segsim_process_listen(guest, 0, &message);
    shared->asked_pin[0] = '\0';
    int pin = shared->found_pin;
    return answered && pin >= 0 && pin < MCU_PINS ? pin : NO_PIN;
}

/* Only a guest knows all the names of its pins. If ours has ended, another is started to ask. */
static int find_pin(void *context, const char *name)
{
    firmware *running = context;
    if (!*name || strlen(name) >= PIN_NAME_SIZE)
        return NO_PIN;
    for (int pin = 0; pin < MCU_PINS; pin++)
        if (strcmp(name, running->image->mcu.pins.names[pin]) == 0)
            return pin;
    if (running->guest.pid)
        return ask_for_pin(&running->guest, name);
    guest_process other;
    problem ignored;
    if (!segsim_image_start(running->image, &other, &ignored))
        return NO_PIN;
    int pin = ask_for_pin(&other, name);
    segsim_process_close(&other);
    return pin;
}

static bool wire_chip(firmware *running, int chip, problem *why)
{
    const channel_mcu *mcu = &running->image->mcu;
    chip_wiring *wired = &running->basis.wiring.chips[chip];
    int *pins = running->trial.known[chip];
    if (!segsim_wiring_resolve(wired, find_pin, running, mcu->name, mcu->pins.examples, pins, why))
        return false;
    if (segsim_wiring_chip_is_open(wired))
        return true;
    wired->origin = wired->origin == PINS_OPEN ? PINS_GIVEN : wired->origin;
    segsim_circuit_wire_chip(&running->log.net, chip, pins);
    return true;
}

/* Two chips may share any lines, but not all of them. */
static bool check_chips_differ(const firmware *running, problem *why)
{
    const firmware_wiring *wiring = &running->basis.wiring;
    const circuit *net = &running->log.net;
    for (int chip = 0; chip < wiring->chip_count; chip++)
        for (int other = 0; other < chip && wiring->chips[chip].origin == PINS_GIVEN; other++)
            if (memcmp(net->chip_pins[chip], net->chip_pins[other], sizeof *net->chip_pins) == 0)
                return fail(why,
                            "--pins: %s and %s are on the very same pins; give each a line of "
                            "its own, as in %s.%s=4",
                            wiring->chips[other].name, wiring->chips[chip].name,
                            wiring->chips[chip].name,
                            net->chip_pins[chip][SEGSIM_STB] == NO_PIN ? "dio" : "stb");
    return true;
}

bool segsim_build_circuit(firmware *running, segsim *const sims[], problem *why)
{
    firmware_wiring *wiring = &running->basis.wiring;
    const channel_mcu *mcu = &running->image->mcu;
    circuit *net = &running->log.net;
    segsim_circuit_init(net, sims, wiring->chip_count, mcu->volts);
    running->trial = (pin_trial){.heard = &running->log.heard, .net = net, .mcu = &mcu->pins};
    running->log.is_trial = segsim_wiring_is_open(wiring);

    for (int chip = 0; chip < wiring->chip_count; chip++) {
        segsim_set_host(sims[chip], mcu->volts, mcu->pullup_ohms);
        /* The lines of a chip that is not wired yet would have had its pull-ups. */
        net->floats_high |=
            segsim_wiring_chip_is_open(&wiring->chips[chip]) && !wiring->bare_pins_read_low;
        running->log.has_found_pins |= wiring->chips[chip].origin == PINS_FOUND;
        if (!wire_chip(running, chip, why))
            return false;
    }
    for (int index = 0; index < wiring->device_count; index++)
        if (!segsim_circuit_add_device(net, wiring->devices[index], why))
            return false;
    int scl = find_pin(running, wiring->scl), sda = find_pin(running, wiring->sda);
    if (scl != NO_PIN && sda != NO_PIN)
        segsim_circuit_use_i2c(net, scl, sda);
    return check_chips_differ(running, why);
}

void segsim_review_trial(firmware *running)
{
    const traffic *heard = &running->log.heard;
    uint64_t edges = segsim_traffic_edges(heard);
    segsim_ps now_ps = running->log.net.now_ps;
    if (!running->candidates_ps && edges != running->reviewed_edges) {
        running->reviewed_edges = edges;
        if (segsim_search_has_candidates(&running->trial, &running->basis.wiring))
            running->candidates_ps = now_ps;
    }
    running->has_heard_enough =
        edges >= MOST_TRIAL_EDGES ||
        (running->candidates_ps && (now_ps - running->candidates_ps >= LISTEN_ON_PS ||
                                    edges - running->reviewed_edges >= LISTEN_ON_EDGES));
}

bool segsim_firmware_has_heard_enough(const firmware *running)
{
    return running->has_heard_enough;
}

bool segsim_firmware_find_pins(firmware *running, firmware_wiring *wiring, problem *why)
{
    return segsim_search_pins(&running->trial, wiring, why);
}

bool segsim_firmware_set_pin(firmware *running, const char *pin, pin_input input, problem *why)
{
    const channel_mcu *mcu = &running->image->mcu;
    int found = find_pin(running, pin);
    if (found == NO_PIN)
        return fail(why, "%s has no pin %s; its pins have names such as %s", mcu->name, pin,
                    mcu->pins.examples);
    segsim_circuit_set_input(&running->log.net, found, input);
    return true;
}

bool segsim_firmware_type(firmware *running, const char *bytes, size_t size, problem *why)
{
    channel *shared = running->guest.shared;
    if (!running->guest.pid)
        return true;
    uint64_t unread = shared->typed_count - shared->taken_count;
    if (size > CHANNEL_TYPED_BYTES || unread > CHANNEL_TYPED_BYTES - size)
        return fail(why, "the firmware has left %d KiB of what was typed unread",
                    CHANNEL_TYPED_BYTES / 1024);
    for (size_t index = 0; index < size; index++)
        shared->typed[shared->typed_count++ % CHANNEL_TYPED_BYTES] = bytes[index];
    running->log.net.outside_changes++;
    return true;
}

void segsim_firmware_set_date(firmware *running, int64_t seconds_since_1970)
{
    segsim_circuit_set_date(&running->log.net, seconds_since_1970);
}
