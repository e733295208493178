#include "mcu/native/virtual_mcu/pins.h"

#include <string.h>

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/connection.h"
#include "mcu/native/virtual_mcu/diagnostics.h"

enum { MOST_WATCHES = 64, TELLING_ECHOES = 8 };

typedef struct watch {
    int pin;
    unsigned events, pending;
    bool level;
    void (*handler)(int pin, unsigned event);
} watch;

static uint16_t pin_flags[GUEST_PINS];
static uint8_t futile_writes[GUEST_PINS];
static watch watches[MOST_WATCHES];
static int watch_count;

static bool exists(int pin)
{
    return pin >= 0 && pin < segsim_vmcu_platform.pin_count;
}

static segsim_drive_mode mode_of(unsigned flags)
{
    segsim_drive_mode released = flags & VMCU_PULL_UP ? SEGSIM_PULL_UP : SEGSIM_RELEASE;
    if (flags & VMCU_PERIPHERAL &&
        (flags & VMCU_OUTPUT || !(flags & VMCU_PERIPHERAL_NEEDS_OUTPUT))) {
        if (flags & VMCU_PERIPHERAL_LOW)
            return SEGSIM_LOW;
        return flags & VMCU_PERIPHERAL_OPEN_DRAIN ? released : SEGSIM_HIGH;
    }
    if (!(flags & VMCU_OUTPUT))
        return released;
    if (!(flags & VMCU_LATCH))
        return SEGSIM_LOW;
    return flags & VMCU_OPEN_DRAIN ? released : SEGSIM_HIGH;
}

unsigned segsim_vmcu_pin_flags(int pin)
{
    return exists(pin) ? pin_flags[pin] : 0;
}

/*
 * Two cores that one tick wakes can run the same driver in step, as real ones do not for long. The
 * later one then only repeats each edge, so the bus itself shows no collision.
 */
static void watch_for_echoes(int pin, bool is_edge, uint64_t site)
{
    static struct {
        bool is_second_cores, is_echoed; /* of the latest edge */
        uint8_t echoes;                  /* of edges in a row */
    } pins[GUEST_PINS];
    bool is_second_core = segsim_vmcu.thread == segsim_vmcu.second_core;
    if (is_edge) {
        pins[pin].echoes = pins[pin].is_echoed ? pins[pin].echoes : 0;
        pins[pin].is_echoed = false;
        pins[pin].is_second_cores = is_second_core;
    } else if (is_second_core != pins[pin].is_second_cores && !pins[pin].is_echoed) {
        pins[pin].is_echoed = true;
        if (++pins[pin].echoes == TELLING_ECHOES && segsim_vmcu_is_bus_pin(pin))
            segsim_vmcu_report(SEGSIM_BUS_COLLISION, site,
                               "a task on each core drove the bus in the same frame");
    }
}

/* Returns whether the pin now drives otherwise. */
static inline bool change(int pin, unsigned mask, unsigned flags, uint64_t site)
{
    if (!exists(pin))
        return false;
    unsigned before = pin_flags[pin];
    pin_flags[pin] = (uint16_t)((before & ~mask) | (flags & mask));
    bool is_edge = mode_of(pin_flags[pin]) != mode_of(before);
    if (segsim_vmcu.second_core)
        watch_for_echoes(pin, is_edge, site);
    if (!is_edge)
        return false;
    segsim_vmcu_note_action();
    if (watch_count > 0)
        segsim_vmcu.due_ps = 0;
    return true;
}

void segsim_vmcu_set_pin(int pin, unsigned mask, unsigned flags, uint64_t site)
{
    if (change(pin, mask, flags, site)) {
        segsim_vmcu_catch_up();
        segsim_vmcu.connection->set_pin(pin, mode_of(pin_flags[pin]), site);
    }
}

void segsim_vmcu_stage_pin(int pin, unsigned mask, unsigned flags)
{
    if (change(pin, mask, flags, 0))
        segsim_vmcu.connection->stage_pin(pin, mode_of(pin_flags[pin]));
}

void segsim_vmcu_commit_pins(uint64_t site)
{
    segsim_vmcu_catch_up();
    segsim_vmcu.connection->commit_pins(site);
}

bool segsim_vmcu_count_futile_write(int pin, int telling)
{
    return exists(pin) && futile_writes[pin] < telling && ++futile_writes[pin] == telling;
}

void segsim_vmcu_forget_futile_writes(int pin)
{
    if (exists(pin))
        futile_writes[pin] = 0;
}

bool segsim_vmcu_peek_pin(int pin)
{
    segsim_vmcu_catch_up();
    return exists(pin) && segsim_vmcu.connection->pin_level(pin);
}

bool segsim_vmcu_read_pin(int pin, uint64_t site)
{
    if (!exists(pin) || pin_flags[pin] & VMCU_DEAF)
        return false;
    segsim_vmcu_catch_up();
    segsim_vmcu.idle.reads_bus |= segsim_vmcu.connection->is_wired(pin);
    return segsim_vmcu.connection->read_pin(pin, site);
}

uint32_t segsim_vmcu_read_port(int first_pin, int count, uint64_t site)
{
    uint32_t levels = 0;
    for (int pin = first_pin; pin < first_pin + count; pin++) {
        bool is_sampled = (segsim_vmcu_is_wired(pin) && !segsim_vmcu_is_bus_pin(pin)) ||
                          segsim_vmcu_is_data_pin(pin) || pin_flags[pin] & VMCU_DEAF;
        bool level = is_sampled ? segsim_vmcu_read_pin(pin, site) : segsim_vmcu_peek_pin(pin);
        levels |= (uint32_t)level << (pin - first_pin);
    }
    return levels;
}

double segsim_vmcu_pin_volts(int pin)
{
    segsim_vmcu_catch_up();
    return exists(pin) ? segsim_vmcu.connection->pin_volts(pin) : 0;
}

void segsim_vmcu_release_pins(void)
{
    memset(pin_flags, 0, sizeof pin_flags);
    watch_count = 0;
}

/* Wiring */

bool segsim_vmcu_is_wired(int pin)
{
    return exists(pin) && segsim_vmcu.connection->is_wired(pin);
}

bool segsim_vmcu_is_bus_pin(int pin)
{
    return exists(pin) && segsim_vmcu.connection->is_bus_pin(pin);
}

bool segsim_vmcu_is_data_pin(int pin)
{
    return exists(pin) && segsim_vmcu.connection->is_data_pin(pin);
}

void segsim_vmcu_use_i2c(int scl, int sda)
{
    segsim_vmcu_catch_up();
    if (exists(scl) && exists(sda) && scl != sda)
        segsim_vmcu.connection->use_i2c(scl, sda);
}

void segsim_vmcu_use_spi(int sck, int mosi, int miso, int select)
{
    segsim_vmcu_catch_up();
    if (exists(sck) && exists(mosi))
        segsim_vmcu.connection->use_spi(sck, mosi, exists(miso) ? miso : GUEST_NO_PIN,
                                        exists(select) ? select : GUEST_NO_PIN);
}

/* Interrupts */

void segsim_vmcu_watch_pin(int pin, unsigned events, void (*handler)(int pin, unsigned event))
{
    for (int index = 0; index < watch_count; index++)
        if (watches[index].pin == pin)
            watches[index] = watches[--watch_count];
    if (!events || !exists(pin))
        return;
    if (watch_count == MOST_WATCHES)
        segsim_vmcu_fault(0, "the firmware has interrupts on more pins than any of the MCUs can");
    watches[watch_count++] = (watch){pin, events, 0, segsim_vmcu_peek_pin(pin), handler};
    segsim_vmcu.due_ps = 0;
}

vmcu_watch_scope segsim_vmcu_watching(void)
{
    for (int index = 0; index < watch_count; index++)
        if (segsim_vmcu_is_wired(watches[index].pin))
            return VMCU_WIRED_PINS_WATCHED;
    return watch_count > 0 ? VMCU_OWN_PINS_WATCHED : VMCU_NOTHING_WATCHED;
}

bool segsim_vmcu_poll_pins(bool serve)
{
    for (watch *each = watches; each < watches + watch_count; each++) {
        bool level = segsim_vmcu_peek_pin(each->pin);
        if (level != each->level)
            each->pending |= level ? VMCU_RISING : VMCU_FALLING;
        each->level = level;
        unsigned due = (each->pending | (level ? VMCU_HIGH_LEVEL : VMCU_LOW_LEVEL)) & each->events;
        if (due && serve) {
            each->pending = 0;
            each->handler(each->pin, due);
            return true;
        }
    }
    return false;
}
