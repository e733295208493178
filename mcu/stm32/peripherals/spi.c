#include "mcu/stm32/peripherals/spi.h"

#include "mcu/stm32/doubt.h"
#include "mcu/stm32/idle.h"
#include "mcu/stm32/peripherals/dma.h"
#include "mcu/stm32/pins.h"

enum { CR1, CR2, SR, DR, CRCPR, I2SCFGR = 7 };
enum { CPHA = 1, CPOL = 2, MSTR = 4, SPE = 1 << 6, LSBFIRST = 1 << 7, SSI = 1 << 8, SSM = 1 << 9 };
enum { RXONLY = 1 << 10, DFF = 1 << 11, CRCEN = 1 << 13, BIDIOE = 1 << 14, BIDIMODE = 1 << 15 };
enum { RXDMAEN = 1, TXDMAEN = 2, SSOE = 4, ERRIE = 1 << 5, RXNEIE = 1 << 6, TXEIE = 1 << 7 };
enum { RXNE = 1, TXE = 2, MODF = 1 << 5, OVR = 1 << 6, BSY = 1 << 7 };
enum { I2SMOD = 1 << 11 };
enum { SCK, MISO, MOSI, NSS };
enum { START_CYCLES = 2 };

typedef struct spi {
    uint32_t waiting, sending, received;
    unsigned step; /* in half periods: 0 begins the frame, and each one after is an edge */
    bool is_shifting, has_read_data;
    int joined_mosi, joined_miso;
} spi;

static bool is_master(uint32_t cr1)
{
    return (cr1 & (SPE | MSTR)) == (SPE | MSTR);
}

/* Such a master clocks for as long as it is enabled. */
static bool only_receives(uint32_t cr1)
{
    return cr1 & BIDIMODE ? !(cr1 & BIDIOE) : cr1 & RXONLY;
}

static bool has_work(const peripheral *unit)
{
    uint32_t cr1 = unit->registers[CR1];
    return is_master(cr1) && (only_receives(cr1) || !(unit->registers[SR] & TXE));
}

static unsigned frame_bits(uint32_t cr1)
{
    return cr1 & DFF ? 16 : 8;
}

static uint32_t mask_of_bit(uint32_t cr1, unsigned bit)
{
    return BIT(cr1 & LSBFIRST ? bit : frame_bits(cr1) - 1 - bit);
}

static void check_pins(peripheral *unit)
{
    spi *port = unit->state;
    int mosi = pins_output_of(unit, MOSI), miso = pins_input_of(unit, MISO);
    if (pins_output_of(unit, SCK) == NO_PIN && mosi == NO_PIN)
        peripheral_report_setup(unit->site,
                                "%s begins a transfer, but no pin is set to its alternate function",
                                unit->place.name);
    if (mosi == NO_PIN || miso == NO_PIN || (unit->registers[CR1] & BIDIMODE) ||
        (mosi == port->joined_mosi && miso == port->joined_miso))
        return;
    port->joined_mosi = mosi;
    port->joined_miso = miso;
    schedule_reach();
    segsim_guest_use_spi(mosi, miso);
}

static void drive_idle_lines(peripheral *unit)
{
    uint32_t cr1 = unit->registers[CR1];
    bool drives = is_master(cr1);
    pins_drive_line(unit, SCK, drives ? line_at(cr1 & CPOL) : LINE_OFF);
    if (!drives || only_receives(cr1) || unit->lines[MOSI] == LINE_OFF)
        pins_drive_line(unit, MOSI, drives && !only_receives(cr1) ? LINE_LOW : LINE_OFF);
    pins_drive_line(unit, NSS,
                    drives && !(cr1 & SSM) && (unit->registers[CR2] & SSOE) ? LINE_LOW : LINE_OFF);
}

static void update(peripheral *unit)
{
    spi *port = unit->state;
    const uint32_t *registers = unit->registers;
    if (!port->is_shifting)
        drive_idle_lines(unit);
    if (!port->is_shifting && has_work(unit)) {
        check_pins(unit);
        doubt_settle();
        port->is_shifting = true;
        port->step = 0;
        peripheral_wait(unit, START_CYCLES);
    }
    uint32_t status = registers[SR], cr2 = registers[CR2];
    peripheral_raise(unit, 0,
                     ((cr2 & TXEIE) && (status & TXE)) || ((cr2 & RXNEIE) && (status & RXNE)) ||
                         ((cr2 & ERRIE) && (status & (OVR | MODF))));
    dma_request(unit, REQUEST_RX, (cr2 & RXDMAEN) && (status & RXNE));
    dma_request(unit, REQUEST_TX, (cr2 & TXDMAEN) && (status & TXE));
}

/* A frame */

static void begin_frame(peripheral *unit)
{
    spi *port = unit->state;
    port->step = 0;
    port->sending = port->waiting;
    port->received = 0;
    unit->registers[SR] |= TXE | BSY;
}

static void put_bit(peripheral *unit, unsigned bit)
{
    const spi *port = unit->state;
    uint32_t cr1 = unit->registers[CR1];
    pins_drive_line(unit, MOSI,
                    only_receives(cr1) ? LINE_OFF : line_at(port->sending & mask_of_bit(cr1, bit)));
}

static void take_bit(peripheral *unit, unsigned bit)
{
    spi *port = unit->state;
    uint32_t cr1 = unit->registers[CR1], *status = &unit->registers[SR];
    int pin = pins_input_of(unit, cr1 & BIDIMODE ? MOSI : MISO);
    if (pin != NO_PIN && pins_sample(unit, pin))
        port->received |= mask_of_bit(cr1, bit);
    if (bit + 1 < frame_bits(cr1) || (cr1 & (BIDIMODE | BIDIOE)) == (BIDIMODE | BIDIOE))
        return;
    if (!(*status & RXNE))
        unit->registers[DR] = port->received;
    *status |= *status & RXNE ? OVR : RXNE;
}

static void fire(peripheral *unit)
{
    spi *port = unit->state;
    uint32_t cr1 = unit->registers[CR1];
    unsigned phase = cr1 & CPHA;
    if (port->step == 0) {
        begin_frame(unit);
    } else {
        if (port->step % 2 != phase)
            take_bit(unit, (port->step - 1) / 2);
        pins_drive_line(unit, SCK, line_at((port->step % 2 == 1) != ((cr1 & CPOL) != 0)));
    }

    if (port->step >= 2 * frame_bits(cr1)) {
        port->is_shifting = has_work(unit);
        unit->registers[SR] &= ~(uint32_t)BSY;
        if (port->is_shifting)
            begin_frame(unit);
    }
    if (port->is_shifting) {
        if (port->step % 2 == phase)
            put_bit(unit, port->step / 2);
        port->step++;
        peripheral_wait(unit, BIT(field(cr1, 3, 3)));
    }
    update(unit);
}

/* Registers */

static uint32_t read_register(peripheral *unit, unsigned index)
{
    spi *port = unit->state;
    uint32_t value = unit->registers[index], *status = &unit->registers[SR];
    uint32_t cleared = index == DR ? RXNE : index == SR && port->has_read_data ? OVR : 0;
    if (index == DR || index == SR)
        port->has_read_data = index == DR;
    if (index == SR && port->is_shifting)
        doubt_note_clock_read();
    if (*status & cleared) {
        *status &= ~cleared;
        idle_disturb();
        update(unit);
    }
    return value;
}

/* Why a master sees its NSS low, or NULL. */
static const char *deselection(const peripheral *unit, uint32_t cr1)
{
    if (cr1 & SSM)
        return cr1 & SSI ? NULL : "SSM set without SSI";
    int pin = pins_input_of(unit, NSS);
    bool is_high = (unit->registers[CR2] & SSOE) || (pin != NO_PIN && pins_level(pin));
    return is_high ? NULL : "neither SSM nor SSOE set, and nothing holds NSS high";
}

static void write_cr1(peripheral *unit, uint32_t value)
{
    spi *port = unit->state;
    const char *fault = is_master(value) ? deselection(unit, value) : NULL;
    unit->registers[SR] = with_bits(unit->registers[SR], MODF, fault != NULL);
    if (fault) {
        peripheral_report_setup(unit->site, "%s has %s, which is a mode fault that turns it off",
                                unit->place.name, fault);
        value &= ~(uint32_t)(SPE | MSTR);
    }
    if ((value & (SPE | MSTR)) == SPE)
        peripheral_stand_in(unit, "slave mode");
    if ((value & SPE) && (value & CRCEN))
        peripheral_stand_in(unit, "CRC");
    /* Only a frame that is being received goes on to its end. */
    if (!is_master(value) && !only_receives(value)) {
        port->is_shifting = false;
        unit->registers[SR] &= ~(uint32_t)BSY;
        schedule_at(&unit->event, NEVER);
    }
    unit->registers[CR1] = value;
}

static void write_register(peripheral *unit, unsigned index, uint32_t value)
{
    spi *port = unit->state;
    if (index == CR1) {
        write_cr1(unit, value);
    } else if (index == DR) {
        port->waiting = value;
        unit->registers[SR] &= ~(uint32_t)TXE;
    } else if (index != SR) {
        unit->registers[index] = value;
    }
    if (index == I2SCFGR && (value & I2SMOD))
        peripheral_stand_in(unit, "I2S mode");
    update(unit);
}

static void reset(peripheral *unit)
{
    unit->registers[SR] = TXE;
    unit->registers[CRCPR] = 7;
}

const peripheral_kind spi_kind = {
    .names = "CR1 CR2 SR DR CRCPR ?RXCRCR ?TXCRCR I2SCFGR ?I2SPR",
    .state_size = sizeof(spi),
    .answers_soon = true,
    .expects_handler = true,
    .reset = reset,
    .read = read_register,
    .write = write_register,
    .fire = fire,
};
