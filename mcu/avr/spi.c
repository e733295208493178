#include "mcu/avr/spi.h"

#include <avr_spi.h>

#include "mcu/avr/calls.h"
#include "mcu/avr/events.h"
#include "mcu/avr/interrupts.h"
#include "mcu/avr/pins.h"
#include "mcu/avr/registers.h"

enum { SPR = 0x03, CPHA = 0x04, CPOL = 0x08, MSTR = 0x10, DORD = 0x20, SPE = 0x40 };
enum { SPI2X = 0x01, WCOL = 0x40, SPIF = 0x80 };

enum { EDGES = 16 };

static struct spi {
    avr_spi_t *registers;
    int sck, mosi, miso;
    event edge;
    uint64_t site;

    bool mosi_level;
    uint8_t seen_flags; /* in SPSR, which the next access to SPDR then clears */
    int edges;
    uint8_t sending, receiving, received;
} spi;

static uint8_t control(void)
{
    return core->data[spi.registers->r_spcr];
}

static uint8_t *status(void)
{
    return &core->data[spi.registers->r_spsr];
}

static bool is_master(uint8_t control_bits)
{
    return (control_bits & (SPE | MSTR)) == (SPE | MSTR);
}

static cycle_count half_period(void)
{
    static const cycle_count dividers[] = {4, 16, 64, 128};
    return dividers[control() & SPR] / (*status() & SPI2X ? 4 : 2);
}

static uint8_t mask_of_bit(int bit)
{
    return (uint8_t)(control() & DORD ? 1 << bit : 0x80 >> bit);
}

static void show_pins(cycle_count cycle)
{
    bool sck_level = (spi.edges % 2 == 1) != !!(control() & CPOL);
    pins_override(spi.sck, sck_level ? PIN_ONE : PIN_ZERO);
    pins_override(spi.mosi, spi.mosi_level ? PIN_ONE : PIN_ZERO);
    pins_commit(cycle, spi.site);
}

/*
 * With CPHA clear a bit goes out half a period before its leading edge; with it set, on that edge.
 *
 *     edge              1     2     3     4
 *                        _____       _____
 *     SCK, CPOL 0  _____/     \_____/     \_____
 *                  ___________ ___________ _____
 *     MOSI, CPHA 0 ___________X___________X_____    MISO is read at odd edges
 *                  _____ ___________ ___________
 *     MOSI, CPHA 1 _____X___________X___________    and here at even ones
 */
static void take_edge(cycle_count cycle, void *context)
{
    (void)context;
    int bit = spi.edges / 2;
    bool samples = (spi.edges % 2 == 1) == !!(control() & CPHA);
    spi.edges++;
    if (!samples && spi.edges < EDGES)
        spi.mosi_level = spi.sending & mask_of_bit(spi.edges / 2);
    clock_reach(cycle);
    show_pins(cycle);
    if (samples && pins_sample(spi.miso, spi.site))
        spi.receiving |= mask_of_bit(bit);
    if (spi.edges < EDGES) {
        event_set(&spi.edge, cycle + half_period());
    } else {
        spi.received = spi.receiving;
        *status() |= SPIF;
    }
}

static void clear_flags(void)
{
    *status() &= (uint8_t)~spi.seen_flags;
    spi.seen_flags = 0;
}

static void on_data_write(unsigned address, uint8_t value, void *context)
{
    (void)address;
    (void)context;
    clear_flags();
    if (spi.edge.is_set) {
        *status() |= WCOL;
        return;
    }
    if (!is_master(control()) || core_bits(spi.registers->disabled))
        return;
    spi.site = calls_site();
    spi.edges = 0;
    spi.sending = value;
    spi.receiving = 0;
    if (!(control() & CPHA))
        spi.mosi_level = value & mask_of_bit(0);
    show_pins(register_access_end());
    event_set(&spi.edge, register_access_end() + half_period());
}

static uint8_t on_data_read(unsigned address, void *context)
{
    (void)address;
    (void)context;
    clear_flags();
    return spi.received;
}

static void on_control_write(unsigned address, uint8_t value, void *context)
{
    (void)context;
    bool was_master = is_master(core->data[address]);
    core->data[address] = value;
    spi.site = calls_site();
    pins_override(spi.miso, is_master(value) ? PIN_INPUT : PIN_FREE);
    const int pins[] = {spi.sck, spi.mosi, spi.miso};
    for (size_t i = 0; i < ARRAY_SIZE(pins); i++)
        pins_claim(pins[i], is_master(value) ? "the SPI" : NULL);
    if (is_master(value)) {
        show_pins(register_access_end());
        if (!was_master)
            pins_use_spi();
    } else {
        event_cancel(&spi.edge);
        spi_restart();
        pins_override(spi.sck, PIN_FREE);
        pins_override(spi.mosi, PIN_FREE);
        pins_commit(register_access_end(), spi.site);
    }
}

static uint8_t on_status_read(unsigned address, void *context)
{
    (void)context;
    spi.seen_flags = core->data[address] & (SPIF | WCOL);
    register_vouch(CYCLE_NEVER);
    return core->data[address];
}

static void on_status_write(unsigned address, uint8_t value, void *context)
{
    (void)context;
    core->data[address] = (uint8_t)((core->data[address] & ~SPI2X) | (value & SPI2X));
}

void spi_attach(const device_family *family)
{
    avr_spi_t *registers = core_peripheral("spi", NULL);
    if (!registers || !family->spi)
        return;
    spi = (struct spi){.registers = registers,
                       .sck = device_pin(family->spi, SPI_SCK),
                       .mosi = device_pin(family->spi, SPI_MOSI),
                       .miso = device_pin(family->spi, SPI_MISO)};
    spi.edge.happen = take_edge;
    interrupt_add(&registers->spi, "SPI_STC");
    register_on_read(registers->r_spsr, on_status_read, NULL);
    register_on_write(registers->r_spcr, on_control_write, NULL);
    register_on_write(registers->r_spsr, on_status_write, NULL);
    register_on_write(registers->r_spdr, on_data_write, NULL);
    register_on_read(registers->r_spdr, on_data_read, NULL);
}

void spi_restart(void)
{
    spi.seen_flags = 0;
    spi.edges = 0;
}
