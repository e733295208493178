#include "mcu/avr/spi.h"

#include <avr_spi.h>

#include "mcu/avr/calls.h"
#include "mcu/avr/pins.h"

enum { SPR = 0x03, CPHA = 0x04, CPOL = 0x08, MSTR = 0x10, DORD = 0x20, SPE = 0x40, SPIE = 0x80 };
enum { SPI2X = 0x01, WCOL = 0x40, SPIF = 0x80 };

enum { EDGES = 16 };

static struct spi {
    avr_t *avr;
    avr_spi_t *registers;
    int sck, mosi, miso;
    uint64_t site;

    bool busy, mosi_level;
    int edges;
    uint8_t sending, receiving, received;
} spi;

static uint8_t control(void)
{
    return spi.avr->data[spi.registers->r_spcr];
}

static uint8_t *status(void)
{
    return &spi.avr->data[spi.registers->r_spsr];
}

static bool is_master(uint8_t control_bits)
{
    return (control_bits & (SPE | MSTR)) == (SPE | MSTR);
}

static avr_cycle_count_t half_period(void)
{
    static const avr_cycle_count_t dividers[] = {4, 16, 64, 128};
    return dividers[control() & SPR] / (*status() & SPI2X ? 4 : 2);
}

static uint8_t mask_of_bit(int bit)
{
    return (uint8_t)(control() & DORD ? 1 << bit : 0x80 >> bit);
}

static void show_pins(avr_cycle_count_t cycle)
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
static avr_cycle_count_t take_edge(avr_t *avr, avr_cycle_count_t cycle, void *context)
{
    (void)context;
    int bit = spi.edges / 2;
    bool samples = (spi.edges % 2 == 1) == !!(control() & CPHA);
    spi.edges++;
    if (!samples && spi.edges < EDGES)
        spi.mosi_level = spi.sending & mask_of_bit(spi.edges / 2);
    core_reach(cycle);
    show_pins(cycle);
    if (samples && pins_sample(spi.miso, spi.site))
        spi.receiving |= mask_of_bit(bit);
    if (spi.edges < EDGES)
        return cycle + half_period();

    spi.busy = false;
    spi.received = spi.receiving;
    avr_raise_interrupt(avr, &spi.registers->spi);
    return 0;
}

static void clear_flags(avr_t *avr)
{
    avr_clear_interrupt(avr, &spi.registers->spi);
    *status() &= SPI2X;
}

static void on_data_write(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    (void)address;
    (void)context;
    if (spi.busy) {
        *status() |= WCOL;
        return;
    }
    clear_flags(avr);
    if (!is_master(control()))
        return;
    spi.site = calls_site(avr);
    spi.busy = true;
    spi.edges = 0;
    spi.sending = value;
    spi.receiving = 0;
    if (!(control() & CPHA))
        spi.mosi_level = value & mask_of_bit(0);
    show_pins(core_access_end(avr));
    core_set_timer(avr, core_access_end(avr) + half_period(), take_edge);
}

static uint8_t on_data_read(avr_t *avr, avr_io_addr_t address, void *context)
{
    (void)address;
    (void)context;
    clear_flags(avr);
    return spi.received;
}

static void on_control_write(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    (void)context;
    bool was_master = is_master(avr->data[address]);
    avr->data[address] = value;
    spi.site = calls_site(avr);
    pins_override(spi.miso, is_master(value) ? PIN_INPUT : PIN_FREE);
    if (is_master(value)) {
        show_pins(core_access_end(avr));
        if (!was_master)
            pins_use_spi();
    } else {
        avr_cycle_timer_cancel(avr, take_edge, NULL);
        spi_restart();
        pins_override(spi.sck, PIN_FREE);
        pins_override(spi.mosi, PIN_FREE);
        pins_commit(core_access_end(avr), spi.site);
    }
    if (value & SPIE && *status() & SPIF)
        avr_raise_interrupt(avr, &spi.registers->spi);
}

static void on_status_write(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    (void)context;
    avr->data[address] = (uint8_t)((avr->data[address] & ~SPI2X) | (value & SPI2X));
}

void spi_attach(avr_t *avr, const device_family *family)
{
    avr_spi_t *registers = core_peripheral(avr, "spi", NULL);
    if (!registers || !family->spi[0])
        return;
    spi = (struct spi){.avr = avr,
                       .registers = registers,
                       .sck = device_pin(family->spi, SPI_SCK),
                       .mosi = device_pin(family->spi, SPI_MOSI),
                       .miso = device_pin(family->spi, SPI_MISO)};
    core_on_write(avr, registers->r_spcr, on_control_write, NULL);
    core_on_write(avr, registers->r_spsr, on_status_write, NULL);
    core_on_write(avr, registers->r_spdr, on_data_write, NULL);
    core_on_read(avr, registers->r_spdr, on_data_read, NULL);
}

void spi_restart(void)
{
    spi.busy = false;
    spi.edges = 0;
}

bool spi_is_busy(void)
{
    return spi.busy;
}
