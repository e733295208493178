#include "mcu/avr/pins.h"

#include <avr_ioport.h>

#include "mcu/avr/calls.h"
#include "mcu/avr/sampling.h"

/* The simulation is visited at least this often, which shows segsim that the guest is alive. */
#define WATCH_PS SEGSIM_MS(1)

/* A read whose purpose cannot be seen is a sample of DIO only this soon after the last edge. */
#define TRANSFER_PS SEGSIM_MS(1)

/* KP follows the key scan, which takes tens of milliseconds. */
enum { KP_POLLS_A_SECOND = 10000, KP_PIN = SEGSIM_SG1 + 7 };

/* More changes of CLK than setting a pin up could make. */
enum { CLOCKINGS_OF_A_BUS_IN_USE = 16 };

typedef struct port {
    avr_ioport_t *registers; /* NULL if the core has no such port */
    int first_pin;
    uint8_t sunk, inputs, overridden, ones; /* by peripherals */
    uint8_t low, high, pulled;              /* what the pins do */
    uint8_t on_bus, from_outside;           /* the second includes KP */
    uint8_t levels;
} port;

static struct {
    avr_t *avr;
    const device_family *family;
    wiring wired;
    port ports[DEVICE_PORTS];
    unsigned overridden_ports;
    segsim_drive_mode modes[SEGSIM_BUS_PINS];
    segsim_ps driven_ps;
    uint64_t clockings;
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
    if (pin == DEVICE_NO_PIN)
        return SEGSIM_RELEASE;
    const port *owner = port_of(pin);
    uint8_t mask = mask_of(pin);
    if ((owner->low | owner->high) & mask)
        return owner->high & mask ? SEGSIM_HIGH : SEGSIM_LOW;
    return owner->pulled & mask ? SEGSIM_PULL_UP : SEGSIM_RELEASE;
}

static void set_level(int pin, bool level)
{
    if (pin == DEVICE_NO_PIN || level == !!(port_of(pin)->levels & mask_of(pin)))
        return;
    port *owner = port_of(pin);
    owner->levels ^= mask_of(pin);
    /* A timer's output makes simavr drive the whole port again, from this. */
    owner->registers->external.pull_value = owner->levels & owner->from_outside;
    avr_raise_irq(owner->registers->io.irq + pin % 8, level);
}

/* From the wires to the MCU */

static void take_levels(void)
{
    uint32_t levels = segsim_guest_levels();
    for (int line = 0; line < SEGSIM_BUS_PINS; line++)
        set_level(mcu.wired.lines[line], levels >> line & 1);
    set_level(mcu.wired.listener, levels >> SEGSIM_DIO & 1);
}

/*
 * A pin's synchroniser shows it a cycle late. That also keeps a visit, which may be made only
 * because segsim's interval ends, from taking the simulation past anything that the firmware does
 * next.
 */
static avr_cycle_count_t next_watch(bool may_rest)
{
    segsim_ps time_ps = segsim_guest_quiet_until();
    if (!may_rest && time_ps - segsim_guest_now() > WATCH_PS)
        time_ps = segsim_guest_now() + WATCH_PS;
    return core_cycle_at(time_ps) + 1;
}

static avr_cycle_count_t watch_bus(avr_t *avr, avr_cycle_count_t cycle, void *context)
{
    (void)context;
    core_reach(cycle - 1);
    take_levels();
    avr_cycle_count_t next = next_watch(avr->state == cpu_Sleeping && !avr->cycle_timers.timer);
    return next > cycle ? next : cycle + 1;
}

static avr_cycle_count_t watch_kp(avr_t *avr, avr_cycle_count_t cycle, void *context)
{
    (void)context;
    core_reach(cycle - 1);
    set_level(mcu.wired.kp, segsim_guest_chip_pins() >> KP_PIN & 1);
    return cycle + 1 + avr->frequency / KP_POLLS_A_SECOND;
}

static int line_of(int pin)
{
    for (int line = 0; line < SEGSIM_BUS_PINS; line++)
        if (mcu.wired.lines[line] == pin)
            return line;
    return pin == mcu.wired.listener ? SEGSIM_DIO : -1;
}

bool pins_level(int pin)
{
    int line = line_of(pin);
    return line >= 0 ? segsim_guest_levels() >> line & 1 : port_of(pin)->levels & mask_of(pin);
}

bool pins_sample(int pin, uint64_t site)
{
    int line = line_of(pin);
    return line >= 0 ? segsim_guest_read((segsim_pin)line, site) : pins_level(pin);
}

static uint8_t likely_sampled(const port *read)
{
    int pin = mcu.wired.lines[SEGSIM_DIO];
    bool listening = mcu.modes[SEGSIM_DIO] >= SEGSIM_RELEASE && pin != DEVICE_NO_PIN &&
                     port_of(pin) == read && segsim_guest_now() - mcu.driven_ps < TRANSFER_PS;
    return listening ? mask_of(pin) : 0;
}

static uint8_t on_pin_read(avr_t *avr, avr_io_addr_t address, void *context)
{
    (void)address;
    const port *read = context;
    uint8_t bits = 0;
    bool known = read->on_bus && sampled_bits(avr, &bits);
    if (!read->on_bus || (known && !(bits & read->on_bus)))
        return read->levels;

    core_reach_half_before(core_access_end(avr) - 1);
    bits = (known ? bits : likely_sampled(read)) & read->on_bus;
    for (; bits; bits &= (uint8_t)(bits - 1))
        pins_sample(read->first_pin + __builtin_ctz(bits), calls_site(avr));
    take_levels();
    return read->levels;
}

/* From the MCU to the wires */

static void drive_bus(uint64_t site)
{
    segsim_drive_mode clk_before = mcu.modes[SEGSIM_CLK];
    for (int line = 0; line < SEGSIM_BUS_PINS; line++)
        mcu.modes[line] = mode_of(mcu.wired.lines[line]);
    if (mcu.modes[SEGSIM_DIO] == SEGSIM_RELEASE && mode_of(mcu.wired.listener) == SEGSIM_PULL_UP)
        mcu.modes[SEGSIM_DIO] = SEGSIM_PULL_UP;
    mcu.clockings += mcu.modes[SEGSIM_CLK] != clk_before;
    mcu.driven_ps = segsim_guest_now();

    segsim_guest_drive_all(mcu.modes, site);
    take_levels();
    core_set_timer(mcu.avr, next_watch(false), watch_bus);
}

/* Works out what a port's pins do now. Returns whether that matters to the bus. */
static bool update_port(port *changed, avr_cycle_count_t cycle)
{
    const uint8_t *data = mcu.avr->data;
    uint8_t latch = data[changed->registers->r_port];
    uint8_t outputs = (data[changed->registers->r_ddr] | changed->sunk) & ~changed->inputs;
    uint8_t values = (latch & ~changed->overridden) | changed->ones;
    bool pulls =
        !mcu.family->pud_address || !(data[mcu.family->pud_address] >> mcu.family->pud_bit & 1);

    uint8_t low = outputs & ~values;
    uint8_t high = outputs & values;
    uint8_t pulled = pulls ? latch & ~outputs : 0;
    uint8_t moved = (low ^ changed->low) | (high ^ changed->high) | (pulled ^ changed->pulled);
    if (!moved)
        return false;
    changed->low = low;
    changed->high = high;
    changed->pulled = pulled;

    core_reach(cycle);
    for (uint8_t left = moved; left; left &= (uint8_t)(left - 1)) {
        int pin = changed->first_pin + __builtin_ctz(left);
        segsim_drive_mode mode = mode_of(pin);
        segsim_guest_note_pin(pin, mode);
        /* Off the bus an input keeps its level, but TWI's lines are taken to have pull-ups. */
        bool floats = mode == SEGSIM_RELEASE && !(changed->inputs & mask_of(pin));
        if (!(changed->from_outside & mask_of(pin)) && !floats)
            set_level(pin, mode != SEGSIM_LOW);
    }
    return moved & changed->on_bus;
}

void pins_override(int pin, pin_override override)
{
    port *owner = port_of(pin);
    uint8_t mask = mask_of(pin);
    uint8_t others = (uint8_t)~mask;
    bool has_value = override != PIN_FREE && override != PIN_INPUT;
    owner->sunk = (owner->sunk & others) | (override == PIN_SINK ? mask : 0);
    owner->inputs = (owner->inputs & others) | (override == PIN_INPUT ? mask : 0);
    owner->overridden = (owner->overridden & others) | (has_value ? mask : 0);
    owner->ones = (owner->ones & others) | (override == PIN_ONE ? mask : 0);
    mcu.overridden_ports |= 1U << pin / 8;
    if (override == PIN_INPUT && !(owner->from_outside & mask))
        set_level(pin, true);
}

static void update_ports(unsigned which, avr_cycle_count_t cycle, uint64_t site)
{
    bool bus_moved = false;
    for (; which; which &= which - 1) {
        port *changed = &mcu.ports[__builtin_ctz(which)];
        bus_moved |= changed->registers && update_port(changed, cycle);
    }
    if (bus_moved)
        drive_bus(site);
}

void pins_commit(avr_cycle_count_t cycle, uint64_t site)
{
    update_ports(mcu.overridden_ports, cycle, site);
    mcu.overridden_ports = 0;
}

static void on_port_write(avr_t *avr, avr_io_addr_t address, uint8_t value, void *written)
{
    avr->data[address] = value;
    if (update_port(written, core_access_end(avr)))
        drive_bus(calls_site(avr));
}

static void on_pin_write(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    (void)address;
    port *written = context;
    /* simavr has SBI and CBI write the whole register back, which would toggle every high pin. */
    uint16_t opcode = core_opcode(avr, avr->pc);
    if ((opcode & 0xfd00) == 0x9800)
        value &= (uint8_t)(1U << (opcode & 7));
    avr_io_addr_t latch = written->registers->r_port;
    if (mcu.family->toggles)
        on_port_write(avr, latch, avr->data[latch] ^ value, written);
}

/* simavr's timers put their outputs in PORTx. */
static void on_timer_output(avr_irq_t *irq, uint32_t value, void *written)
{
    (void)irq;
    (void)value;
    if (update_port(written, mcu.avr->cycle))
        drive_bus(0);
}

static void on_pud_access(avr_irq_t *irq, uint32_t value, void *context)
{
    (void)irq;
    (void)value;
    (void)context;
    update_ports((1U << DEVICE_PORTS) - 1, core_access_end(mcu.avr), calls_site(mcu.avr));
}

/* Wiring */

static void mark_pin(int pin, bool on_bus)
{
    if (pin == DEVICE_NO_PIN)
        return;
    port *owner = port_of(pin);
    owner->on_bus |= on_bus ? mask_of(pin) : 0;
    owner->from_outside |= mask_of(pin);
    owner->registers->external.pull_mask = owner->from_outside;
}

static void rewire(void)
{
    for (port *each = mcu.ports; each < mcu.ports + DEVICE_PORTS; each++)
        each->on_bus = each->from_outside = 0;
    for (int line = 0; line < SEGSIM_BUS_PINS; line++)
        mark_pin(mcu.wired.lines[line], true);
    mark_pin(mcu.wired.listener, true);
    mark_pin(mcu.wired.kp, false);
    drive_bus(calls_site(mcu.avr));
}

static void offer(const char *pins, int bus_pins)
{
    core_reach(core_access_end(mcu.avr));
    if (segsim_guest_bus_pins() == bus_pins && mcu.clockings < CLOCKINGS_OF_A_BUS_IN_USE)
        wiring_choose(&mcu.wired, pins);
}

void pins_offer_twi(void)
{
    offer(mcu.family->twi, 2);
    rewire();
}

void pins_offer_spi(void)
{
    const char *spi = mcu.family->spi;
    offer(spi, SEGSIM_BUS_PINS);
    int miso = device_pin(spi, SPI_MISO);
    if (mcu.wired.lines[SEGSIM_DIO] == device_pin(spi, SPI_MOSI) && line_of(miso) < 0)
        mcu.wired.listener = miso;
    rewire();
}

static void attach_port(avr_t *avr, avr_ioport_t *registers)
{
    int index = registers->name - 'A';
    if (index < 0 || index >= DEVICE_PORTS)
        return;
    port *attached = &mcu.ports[index];
    *attached = (port){.registers = registers, .first_pin = 8 * index};
    core_on_write(avr, registers->r_port, on_port_write, attached);
    core_on_write(avr, registers->r_ddr, on_port_write, attached);
    core_on_write(avr, registers->r_pin, on_pin_write, attached);
    core_on_read(avr, registers->r_pin, on_pin_read, attached);
    avr_irq_t *latch = registers->io.irq + IOPORT_IRQ_REG_PORT;
    latch->flags &= (uint8_t)~IRQ_FLAG_FILTERED;
    avr_irq_register_notify(latch, on_timer_output, attached);

    for (int pin = attached->first_pin; pin < attached->first_pin + 8; pin++) {
        char name[GUEST_NAME_SIZE];
        device_name_pin(mcu.family, pin, name, sizeof name);
        segsim_guest_name_pin(pin, name);
    }
}

void pins_attach(avr_t *avr, const device_family *family, const wiring *wired)
{
    mcu.avr = avr;
    mcu.family = family;
    mcu.wired = *wired;
    for (avr_ioport_t *each = NULL; (each = core_peripheral(avr, "port", each));)
        attach_port(avr, each);
    if (family->pud_address)
        avr_irq_register_notify(avr_iomem_getirq(avr, family->pud_address, NULL, AVR_IOMEM_IRQ_ALL),
                                on_pud_access, NULL);
    wiring_choose(&mcu.wired, family->bus);
}

void pins_restart(void)
{
    core_reach(mcu.avr->cycle);
    for (port *each = mcu.ports; each < mcu.ports + DEVICE_PORTS; each++) {
        each->sunk = each->inputs = each->overridden = each->ones = 0;
        if (each->registers) {
            update_port(each, mcu.avr->cycle);
            mcu.avr->data[each->registers->r_pin] = each->levels;
        }
    }
    rewire();
    if (mcu.wired.kp != DEVICE_NO_PIN)
        core_set_timer(mcu.avr, mcu.avr->cycle + 1, watch_kp);
}
