#include "mcu/avr/pins.h"

#include <avr_ioport.h>

#include "mcu/avr/calls.h"
#include "mcu/avr/events.h"
#include "mcu/avr/registers.h"
#include "mcu/avr/sampling.h"

/* The circuit is visited at least this often, which keeps a cycle's number within bounds. */
#define LONGEST_ABSENCE_PS SEGSIM_S(3600)

enum { SIGN_OF_LIFE_CYCLES = 1 << 18, MOST_EDGE_LISTENERS = 2 };

/*
 * So many changes of a pin, each this soon after the last, are bit-banging. A blinking LED is
 * slower, and the nine clocks that free an I2C bus are fewer.
 */
enum { BANGED_CHANGES = 24, BANGED_DATA_CHANGES = 8 };
#define BANGED_GAP_PS SEGSIM_MS(5)

/* A read whose purpose cannot be seen is a sample of DIO only this soon after the last edge. */
#define TRANSFER_PS SEGSIM_MS(1)

typedef struct port {
    avr_ioport_t *registers; /* NULL if the core has no such port */
    int first_pin;
    uint8_t claimed, outputs, inputs, overridden, ones; /* by peripherals */
    uint8_t low, high, pulled;                          /* what the pins do */
    uint8_t wired;                                      /* to something outside, now or before */
    uint8_t levels;
    uint8_t moved, levels_before; /* by the MCU's own latest change... */
    cycle_count moved_cycle;      /* ...which the synchroniser hides during this cycle */
} port;

typedef struct claim {
    const char *peripheral;
    int lost_changes;
    segsim_ps changed_ps;
} claim;

static struct {
    const device_family *family;
    port ports[DEVICE_PORTS];
    unsigned overridden_ports;
    segsim_ps driven_ps;
    claim claims[DEVICE_PINS];
    uint8_t wired_pins[DEVICE_PINS];
    int wired_count;

    event visit;
    cycle_count alive_cycle;
    void (*visit_listener)(cycle_count cycle);
    void (*edge_listeners[MOST_EDGE_LISTENERS])(int pin, bool level, cycle_count cycle);
} mcu;

static port *port_of(int pin)
{
    return &mcu.ports[pin / 8];
}

static uint8_t mask_of(int pin)
{
    return (uint8_t)(1U << (pin & 7));
}

static segsim_drive_mode mode_of(int pin)
{
    const port *owner = port_of(pin);
    uint8_t mask = mask_of(pin);
    if ((owner->low | owner->high) & mask)
        return owner->high & mask ? SEGSIM_HIGH : SEGSIM_LOW;
    return owner->pulled & mask ? SEGSIM_PULL_UP : SEGSIM_RELEASE;
}

bool pins_known_level(int pin)
{
    return port_of(pin)->levels & mask_of(pin);
}

static void set_level(int pin, bool level, cycle_count cycle)
{
    if (level == pins_known_level(pin))
        return;
    port_of(pin)->levels ^= mask_of(pin);
    for (int i = 0; i < MOST_EDGE_LISTENERS && mcu.edge_listeners[i]; i++)
        mcu.edge_listeners[i](pin, level, cycle);
}

void pins_on_edge(void (*listener)(int pin, bool level, cycle_count cycle))
{
    mcu.edge_listeners[mcu.edge_listeners[0] != NULL] = listener;
}

/* From the wires to the MCU */

static void take_levels(cycle_count cycle)
{
    const uint8_t *pins;
    for (int count = segsim_guest_wired_pins(&pins); count > 0; count--, pins++) {
        if (!(port_of(*pins)->wired & mask_of(*pins)))
            mcu.wired_pins[mcu.wired_count++] = *pins;
        port_of(*pins)->wired |= mask_of(*pins);
    }
    for (int i = 0; i < mcu.wired_count; i++)
        set_level(mcu.wired_pins[i], segsim_guest_pin_level(mcu.wired_pins[i]), cycle);
}

/*
 * A pin's synchroniser shows it a cycle late. That also keeps a visit, which may be made only
 * because segsim's interval ends, from taking the simulation past anything that the firmware does
 * next.
 */
static cycle_count next_visit(void)
{
    segsim_ps latest_ps = segsim_guest_now() + LONGEST_ABSENCE_PS;
    segsim_ps time_ps = segsim_guest_quiet_until();
    return clock_cycle_at(time_ps < latest_ps ? time_ps : latest_ps) + 1;
}

static void on_visit(cycle_count cycle, void *context)
{
    (void)context;
    clock_reach(cycle - 1);
    take_levels(cycle);
    if (mcu.visit_listener)
        mcu.visit_listener(cycle);
    cycle_count next = next_visit();
    event_set(&mcu.visit, next > cycle ? next : cycle + 1);
}

void pins_on_visit(void (*listener)(cycle_count cycle))
{
    mcu.visit_listener = listener;
}

void pins_plan_visit(void)
{
    cycle_count next = next_visit();
    if (!mcu.visit.is_set || next < mcu.visit.cycle)
        event_set(&mcu.visit, next);
}

void pins_show_life(void)
{
    if (core->cycle - mcu.alive_cycle >= SIGN_OF_LIFE_CYCLES) {
        mcu.alive_cycle = core->cycle;
        clock_reach(core->cycle - 1);
    }
}

bool pins_level(int pin)
{
    return segsim_guest_pin_level(pin);
}

bool pins_sample(int pin, uint64_t site)
{
    return segsim_guest_read_pin(pin, site);
}

static uint8_t likely_sampled(const port *read)
{
    uint8_t bits = 0;
    for (int pin = read->first_pin; pin < read->first_pin + 8; pin++)
        if (segsim_guest_is_data_pin(pin) && mode_of(pin) >= SEGSIM_RELEASE)
            bits |= mask_of(pin);
    return segsim_guest_now() - mcu.driven_ps < TRANSFER_PS ? bits : 0;
}

static uint8_t on_pin_read(unsigned address, void *context)
{
    (void)address;
    const port *read = context;
    uint8_t bits = 0;
    bool known = sampled_bits(&bits);
    bool is_on_a_bus = false;
    if (!known || bits & (read->wired | (uint8_t) ~(read->low | read->high | read->pulled))) {
        cycle_count cycle = register_access_end() - 1;
        clock_reach_half_before(cycle);
        is_on_a_bus = !known && segsim_guest_now() - mcu.driven_ps < TRANSFER_PS;
        /* A mask that takes in most of a port does not mean each of its pins. */
        bits = known ? bits : likely_sampled(read);
        bits &= bits & (bits - 1) ? read->wired : 0xff;
        for (; bits; bits &= (uint8_t)(bits - 1)) {
            int pin = read->first_pin + __builtin_ctz(bits);
            pins_sample(pin, calls_site());
            is_on_a_bus |= segsim_guest_is_bus_pin(pin);
        }
        take_levels(cycle);
    }
    if (read->moved && read->moved_cycle == register_access_end() - 1)
        return (read->levels & (uint8_t)~read->moved) | (read->levels_before & read->moved);
    /* The rules must see every sample of a bus. */
    if (!is_on_a_bus)
        register_vouch(CYCLE_NEVER);
    return read->levels;
}

/* From the MCU to the wires */

static void drive_bus(cycle_count cycle, int context, uint64_t site)
{
    mcu.driven_ps = segsim_guest_now();
    segsim_guest_set_context(context);
    segsim_guest_commit_pins(site);
    take_levels(cycle);
    pins_plan_visit();
}

/* Works out what a port's pins do now, and stages that. Returns whether any has changed. */
static bool update_port(port *changed, cycle_count cycle)
{
    const uint8_t *data = core->data;
    uint8_t latch = data[changed->registers->r_port];
    uint8_t outputs = (data[changed->registers->r_ddr] | changed->outputs) & ~changed->inputs;
    uint8_t values = (latch & ~changed->overridden) | changed->ones;
    bool pulls = !core_bits(mcu.family->controls->pull_up_disable);

    uint8_t low = outputs & ~values;
    uint8_t high = outputs & values;
    uint8_t pulled = pulls ? latch & ~outputs : 0;
    uint8_t moved = (low ^ changed->low) | (high ^ changed->high) | (pulled ^ changed->pulled);
    if (!moved)
        return false;
    changed->low = low;
    changed->high = high;
    changed->pulled = pulled;
    changed->moved = moved;
    changed->levels_before = changed->levels;
    changed->moved_cycle = cycle;

    clock_reach(cycle);
    for (uint8_t left = moved; left; left &= (uint8_t)(left - 1)) {
        int pin = changed->first_pin + __builtin_ctz(left);
        segsim_drive_mode mode = mode_of(pin);
        segsim_guest_stage_pin(pin, mode);
        /* An input that floats keeps its level. */
        if (!(changed->wired & mask_of(pin)) &&
            (mode != SEGSIM_RELEASE || segsim_guest_pin_level(pin)))
            set_level(pin, mode != SEGSIM_LOW, cycle);
    }
    return true;
}

void pins_override(int pin, pin_override override)
{
    port *owner = port_of(pin);
    uint8_t mask = mask_of(pin);
    uint8_t others = (uint8_t)~mask;
    bool has_value = override != PIN_FREE && override != PIN_INPUT;
    bool drives = override == PIN_SINK || override == PIN_SOURCE;
    owner->outputs = (owner->outputs & others) | (drives ? mask : 0);
    owner->inputs = (owner->inputs & others) | (override == PIN_INPUT ? mask : 0);
    owner->overridden = (owner->overridden & others) | (has_value ? mask : 0);
    owner->ones =
        (owner->ones & others) | (override == PIN_ONE || override == PIN_SOURCE ? mask : 0);
    mcu.overridden_ports |= 1U << pin / 8;
    mcu.claims[pin].lost_changes = 0; /* the peripheral is in use, so those were on the side */
}

static void update_ports(unsigned which, cycle_count cycle, int context, uint64_t site)
{
    bool bus_moved = false;
    for (; which; which &= which - 1) {
        port *changed = &mcu.ports[__builtin_ctz(which)];
        bus_moved |= changed->registers && update_port(changed, cycle);
    }
    if (bus_moved)
        drive_bus(cycle, context, site);
}

void pins_commit(cycle_count cycle, uint64_t site)
{
    unsigned which = mcu.overridden_ports;
    mcu.overridden_ports = 0;
    update_ports(which, cycle, GUEST_HARDWARE, site);
}

void pins_claim(int pin, const char *peripheral)
{
    port *owner = port_of(pin);
    owner->claimed = (uint8_t)((owner->claimed & ~mask_of(pin)) | (peripheral ? mask_of(pin) : 0));
    mcu.claims[pin].peripheral = peripheral;
}

static void note_lost_change(int pin)
{
    claim *claimed = &mcu.claims[pin];
    segsim_ps now_ps = clock_time_of(core->cycle);
    if (now_ps - claimed->changed_ps > BANGED_GAP_PS)
        claimed->lost_changes = 0;
    claimed->changed_ps = now_ps;
    bool is_data_pin = segsim_guest_is_data_pin(pin);
    if (++claimed->lost_changes != (is_data_pin ? BANGED_DATA_CHANGES : BANGED_CHANGES))
        return;

    char name[GUEST_NAME_SIZE];
    device_name_pin(mcu.family, pin, name, sizeof name);
    clock_reach(register_access_end());
    segsim_guest_report(
        SEGSIM_MISSING_SETUP, calls_site(),
        "the firmware bit-bangs pin %s, but %s has taken that pin over; use another "
        "pin, or turn that off first",
        name, claimed->peripheral);
}

static void on_port_write(unsigned address, uint8_t value, void *context)
{
    port *written = context;
    uint8_t changes = core->data[address] ^ value;
    core->data[address] = value;
    if (!changes) {
        register_vouch(CYCLE_NEVER);
        return;
    }
    uint8_t lost = written->outputs | written->inputs;
    if (address == written->registers->r_port)
        lost |= written->overridden;
    for (lost &= changes & written->claimed; lost; lost &= (uint8_t)(lost - 1))
        note_lost_change(written->first_pin + __builtin_ctz(lost));
    if (update_port(written, register_access_end()))
        drive_bus(register_access_end(), calls_context(), calls_site());
}

static void on_pin_write(unsigned address, uint8_t value, void *context)
{
    (void)address;
    port *written = context;
    unsigned latch = written->registers->r_port;
    if (mcu.family->controls->pins_toggle)
        on_port_write(latch, core->data[latch] ^ register_ones_written(value), written);
}

static void on_pull_ups_change(void *context)
{
    (void)context;
    update_ports((1U << DEVICE_PORTS) - 1, register_access_end(), calls_context(), calls_site());
}

/* Wiring */

void pins_use_twi(void)
{
    clock_reach(register_access_end());
    segsim_guest_use_i2c(device_pin(mcu.family->twi, TWI_SCL),
                         device_pin(mcu.family->twi, TWI_SDA));
    take_levels(register_access_end());
    pins_plan_visit();
}

void pins_use_spi(void)
{
    clock_reach(register_access_end());
    segsim_guest_use_spi(device_pin(mcu.family->spi, SPI_MOSI),
                         device_pin(mcu.family->spi, SPI_MISO));
    take_levels(register_access_end());
    pins_plan_visit();
}

static bool exists(int pin)
{
    return pin >= 0 && pin < DEVICE_PINS &&
           (port_of(pin)->registers || device_is_analog_only(mcu.family, pin));
}

static int find_pin(const char *name)
{
    int pin = device_parse_pin(mcu.family, name);
    return exists(pin) ? pin : NO_PIN;
}

static bool name_pin(int pin, char name[GUEST_NAME_SIZE])
{
    device_name_pin(mcu.family, pin, name, GUEST_NAME_SIZE);
    return exists(pin);
}

static void attach_port(avr_ioport_t *registers)
{
    int index = registers->name - 'A';
    if (index < 0 || index >= DEVICE_PORTS)
        return;
    port *attached = &mcu.ports[index];
    *attached = (port){.registers = registers, .first_pin = 8 * index};
    register_on_write(registers->r_port, on_port_write, attached);
    register_on_write(registers->r_ddr, on_port_write, attached);
    register_on_write(registers->r_pin, on_pin_write, attached);
    register_on_read(registers->r_pin, on_pin_read, attached);
}

void pins_attach(const device_family *family, guest_mcu *described)
{
    mcu.family = family;
    for (avr_ioport_t *each = NULL; (each = core_peripheral("port", each));)
        attach_port(each);
    register_on_change(family->controls->pull_up_disable.reg, on_pull_ups_change, NULL);
    mcu.visit.happen = on_visit;

    described->find_pin = find_pin;
    described->name_pin = name_pin;
    described->pin_examples = family->first_analog ? "2, A4 and PB0" : "PB0";
    for (int line = 0; line < SEGSIM_BUS_PINS; line++)
        described->usual_pins[line] = device_pin(family->bus, line);
}

void pins_release_all(void)
{
    clock_reach(core->cycle);
    for (port *each = mcu.ports; each < mcu.ports + DEVICE_PORTS; each++)
        each->claimed = each->outputs = each->inputs = each->overridden = each->ones = 0;
    update_ports((1U << DEVICE_PORTS) - 1, core->cycle, GUEST_HARDWARE, 0);
}

void pins_restart(void)
{
    for (int pin = 0; pin < DEVICE_PINS; pin++)
        if (exists(pin) && pins_known_level(pin) != segsim_guest_pin_level(pin))
            port_of(pin)->levels ^= mask_of(pin);
    take_levels(core->cycle);
    event_set(&mcu.visit, next_visit());
}
