#include "mcu/avr/pins.h"

#include <avr_ioport.h>

#include "mcu/avr/calls.h"
#include "mcu/avr/sampling.h"

/* The simulation is visited at least this often, which shows segsim that the guest is alive. */
#define WATCH_PS SEGSIM_MS(1)

/* A read whose purpose cannot be seen is a sample of DIO only this soon after the last edge. */
#define TRANSFER_PS SEGSIM_MS(1)

typedef struct port {
    avr_ioport_t *registers; /* NULL if the core has no such port */
    int first_pin;
    uint8_t sunk, inputs, overridden, ones; /* by peripherals */
    uint8_t low, high, pulled;              /* what the pins do */
    uint8_t wired;                          /* to something outside */
    uint8_t levels;
} port;

static struct {
    avr_t *avr;
    const device_family *family;
    port ports[DEVICE_PORTS];
    unsigned overridden_ports;
    segsim_ps driven_ps;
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

static void set_level(int pin, bool level)
{
    if (level == !!(port_of(pin)->levels & mask_of(pin)))
        return;
    port *owner = port_of(pin);
    owner->levels ^= mask_of(pin);
    /* A timer's output makes simavr drive the whole port again, from this. */
    owner->registers->external.pull_value = owner->levels & owner->wired;
    avr_raise_irq(owner->registers->io.irq + pin % 8, level);
}

/* From the wires to the MCU */

static void take_levels(void)
{
    const uint8_t *pins;
    for (int count = segsim_guest_wired_pins(&pins); count > 0; count--, pins++) {
        port *owner = port_of(*pins);
        owner->wired |= mask_of(*pins);
        owner->registers->external.pull_mask = owner->wired;
        set_level(*pins, segsim_guest_pin_level(*pins));
    }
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

static uint8_t on_pin_read(avr_t *avr, avr_io_addr_t address, void *context)
{
    (void)address;
    const port *read = context;
    uint8_t bits = 0;
    bool known = read->wired && sampled_bits(avr, &bits);
    if (!read->wired || (known && !(bits & read->wired)))
        return read->levels;

    core_reach_half_before(core_access_end(avr) - 1);
    bits = (known ? bits : likely_sampled(read)) & read->wired;
    for (; bits; bits &= (uint8_t)(bits - 1))
        pins_sample(read->first_pin + __builtin_ctz(bits), calls_site(avr));
    take_levels();
    return read->levels;
}

/* From the MCU to the wires */

static void drive_bus(uint64_t site)
{
    mcu.driven_ps = segsim_guest_now();
    segsim_guest_commit_pins(site);
    take_levels();
    core_set_timer(mcu.avr, next_watch(false), watch_bus);
}

/* Works out what a port's pins do now, and stages that. Returns whether any has changed. */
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
        segsim_guest_stage_pin(pin, mode);
        /* An input that floats keeps its level. */
        if (!(changed->wired & mask_of(pin)) &&
            (mode != SEGSIM_RELEASE || segsim_guest_pin_level(pin)))
            set_level(pin, mode != SEGSIM_LOW);
    }
    return true;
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

void pins_use_twi(void)
{
    core_reach(core_access_end(mcu.avr));
    segsim_guest_use_i2c(device_pin(mcu.family->twi, TWI_SCL),
                         device_pin(mcu.family->twi, TWI_SDA));
    take_levels();
}

void pins_use_spi(void)
{
    core_reach(core_access_end(mcu.avr));
    segsim_guest_use_spi(device_pin(mcu.family->spi, SPI_MOSI),
                         device_pin(mcu.family->spi, SPI_MISO));
    take_levels();
}

static bool exists(int pin)
{
    return pin >= 0 && pin < DEVICE_PINS && port_of(pin)->registers;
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
}

void pins_attach(avr_t *avr, const device_family *family, guest_mcu *described)
{
    mcu.avr = avr;
    mcu.family = family;
    for (avr_ioport_t *each = NULL; (each = core_peripheral(avr, "port", each));)
        attach_port(avr, each);
    if (family->pud_address)
        avr_irq_register_notify(avr_iomem_getirq(avr, family->pud_address, NULL, AVR_IOMEM_IRQ_ALL),
                                on_pud_access, NULL);

    described->find_pin = find_pin;
    described->name_pin = name_pin;
    described->pin_examples = family->first_analog ? "2, A4 and PB0" : "PB0";
    for (int line = 0; line < SEGSIM_BUS_PINS; line++)
        described->usual_pins[line] = device_pin(family->bus, line);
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
    drive_bus(0);
    for (int pin = 0; pin < DEVICE_PINS; pin++)
        if (exists(pin))
            set_level(pin, segsim_guest_pin_level(pin));
}
