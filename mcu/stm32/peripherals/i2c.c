#include "mcu/stm32/peripherals/i2c.h"

#include "mcu/stm32/doubt.h"
#include "mcu/stm32/idle.h"
#include "mcu/stm32/peripherals/dma.h"
#include "mcu/stm32/peripherals/rcc.h"
#include "mcu/stm32/pins.h"

enum { CR1, CR2, OAR1, OAR2, DR, SR1, SR2, CCR, TRISE };
enum { PE = 1, START = 1 << 8, STOP = 1 << 9, ACK = 1 << 10, POS = 1 << 11, SWRST = 1 << 15 };
enum { ITERREN = 1 << 8, ITEVTEN = 1 << 9, ITBUFEN = 1 << 10, DMAEN = 1 << 11, LAST = 1 << 12 };
enum { SB = 1, ADDR = 2, BTF = 4, RXNE = 1 << 6, TXE = 1 << 7, ARLO = 1 << 9, AF = 1 << 10 };
enum { ERRORS = 0xdf00 };
enum { MSL = 1, BUSY = 2, TRA = 4 };
enum { DUTY = 1 << 14, FAST = 1 << 15 };
enum { SCL, SDA };
enum { EVENT_INTERRUPT, ERROR_INTERRUPT };
enum { ACK_BIT = 8 };

#define DATA_HOLD_PS SEGSIM_NS(300)

/* What the next pulse of SCL is for */
typedef enum job { FOR_ADDRESS, FOR_SENDING, FOR_RECEIVING, FOR_RESTART, FOR_STOP } job;

/* What the event does. The first three have none. */
typedef enum phase {
    BUS_FREE,
    HOLDING,   /* SCL is kept low for the firmware */
    STRETCHED, /* something else keeps SCL low */
    MAKE_START,
    END_START,
    PUT_DATA,
    RAISE_CLOCK,
    CHECK_CLOCK,
    END_PULSE,
} phase;

typedef struct i2c {
    phase phase;
    job job;
    unsigned bit;
    uint8_t shifter;
    bool has_data;     /* DR waits to be sent */
    bool is_addressed; /* data may follow */
    bool was_acked, earlier_ack;
    uint32_t seen; /* the flags of SR1 when it was last read */
    cycle_count stopped_cycle;
    int scl, sda; /* as the link was last told */
} i2c;

/* Times, in cycles of APB1 */

static unsigned high_cycles(const peripheral *unit)
{
    uint32_t ccr = unit->registers[CCR], count = field(ccr, 0, 12);
    if ((ccr & (FAST | DUTY)) == (FAST | DUTY))
        return 9 * (count ? count : 1);
    return count < 4 ? 4 : count;
}

static unsigned low_cycles(const peripheral *unit)
{
    uint32_t ccr = unit->registers[CCR];
    return !(ccr & FAST) ? high_cycles(unit)
           : ccr & DUTY  ? high_cycles(unit) / 9 * 16
                         : 2 * high_cycles(unit);
}

static cycle_count hold_cycles(const peripheral *unit)
{
    cycle_count cycles = 1 + schedule_cycles_in(DATA_HOLD_PS) / rcc_divider(unit->place.bus);
    return sooner(cycles, low_cycles(unit) / 2);
}

/* A rise that is no slower than this is part of the high time. */
static cycle_count rise_cycles(const peripheral *unit)
{
    return sooner(field(unit->registers[TRISE], 0, 6), high_cycles(unit) - 1);
}

static void go(peripheral *unit, phase next, cycle_count cycles)
{
    ((i2c *)unit->state)->phase = next;
    peripheral_wait(unit, cycles);
}

/* Lines */

static bool is_high(const peripheral *unit, int line)
{
    int pin = pins_output_of(unit, line);
    return pin == NO_PIN ? unit->lines[line] != LINE_LOW : pins_level(pin);
}

static bool sample_data(const peripheral *unit)
{
    int pin = pins_output_of(unit, SDA);
    return pin == NO_PIN ? unit->lines[SDA] != LINE_LOW : pins_sample(unit, pin);
}

static bool lines_are_high(peripheral *unit)
{
    i2c *bus = unit->state;
    int scl = pins_output_of(unit, SCL), sda = pins_output_of(unit, SDA);
    if (scl != NO_PIN && sda != NO_PIN && (scl != bus->scl || sda != bus->sda)) {
        bus->scl = scl;
        bus->sda = sda;
        schedule_reach();
        segsim_guest_use_i2c(scl, sda);
        schedule_note_drive();
    }
    return is_high(unit, SCL) && is_high(unit, SDA);
}

static void leave_bus(peripheral *unit)
{
    i2c *bus = unit->state;
    line_level rest = unit->registers[CR1] & PE ? LINE_HIGH : LINE_OFF;
    pins_drive_line(unit, SCL, rest);
    pins_drive_line(unit, SDA, rest);
    schedule_at(&unit->event, NEVER);
    unit->registers[SR1] &= ~(uint32_t)(SB | ADDR | TXE | (unit->registers[SR2] & TRA ? BTF : 0));
    unit->registers[SR2] = 0;
    bus->phase = BUS_FREE;
    bus->stopped_cycle = schedule_now();
}

/* Between bytes */

static void begin(peripheral *unit, job next)
{
    i2c *bus = unit->state;
    bus->job = next;
    bus->bit = 0;
    if (next == FOR_ADDRESS || next == FOR_SENDING) {
        bus->shifter = (uint8_t)unit->registers[DR];
        bus->has_data = false;
    }
    if (next == FOR_SENDING)
        unit->registers[SR1] |= TXE;
    doubt_settle();
    go(unit, PUT_DATA, hold_cycles(unit));
}

static void try_start(peripheral *unit)
{
    const i2c *bus = unit->state;
    if (pins_output_of(unit, SCL) == NO_PIN || pins_output_of(unit, SDA) == NO_PIN)
        peripheral_report_setup(unit->site,
                                "%s begins a transfer, but SCL and SDA are not both set to its "
                                "alternate function",
                                unit->place.name);
    else if (pins_drives_high(pins_output_of(unit, SDA)))
        peripheral_report_setup(
            unit->site, "%s's SDA is push-pull, so it cannot see an ACK; make it open-drain",
            unit->place.name);
    if (!lines_are_high(unit))
        return;
    cycle_count rested = (schedule_now() - bus->stopped_cycle) / rcc_divider(unit->place.bus);
    go(unit, MAKE_START, 1 + low_cycles(unit) - sooner(rested, low_cycles(unit)));
}

static void go_on(peripheral *unit)
{
    const i2c *bus = unit->state;
    uint32_t cr1 = unit->registers[CR1], status = unit->registers[SR1];
    bool sends = unit->registers[SR2] & TRA;
    if (status & ADDR)
        return;
    /* A receiver always takes one byte, even if STOP has been asked for already. */
    bool owes_byte = bus->is_addressed && !sends && bus->job == FOR_ADDRESS;
    if ((cr1 & (STOP | START)) && !owes_byte)
        begin(unit, cr1 & STOP ? FOR_STOP : FOR_RESTART);
    else if (bus->is_addressed && !(status & (BTF | AF)) && (!sends || bus->has_data))
        begin(unit, sends ? FOR_SENDING : FOR_RECEIVING);
}

static void update(peripheral *unit)
{
    const i2c *bus = unit->state;
    const uint32_t *registers = unit->registers;
    if (bus->phase == BUS_FREE && (registers[CR1] & START))
        try_start(unit);
    else if (bus->phase == HOLDING)
        go_on(unit);

    uint32_t status = registers[SR1], cr2 = registers[CR2];
    uint32_t events = SB | ADDR | BTF | (cr2 & ITBUFEN ? TXE | RXNE : 0);
    peripheral_raise(unit, EVENT_INTERRUPT, (cr2 & ITEVTEN) && (status & events));
    peripheral_raise(unit, ERROR_INTERRUPT, (cr2 & ITERREN) && (status & ERRORS));
    dma_request(unit, REQUEST_RX, (cr2 & DMAEN) && (status & RXNE));
    dma_request(unit, REQUEST_TX, (cr2 & DMAEN) && (status & (TXE | ADDR)) == TXE);
}

static bool is_last_for_dma(const peripheral *unit)
{
    uint32_t unread = (unit->registers[SR1] & RXNE) != 0;
    return (unit->registers[CR2] & (DMAEN | LAST)) == (DMAEN | LAST) &&
           dma_items_left(unit, REQUEST_RX) <= 1 + unread;
}

static void end_byte(peripheral *unit)
{
    i2c *bus = unit->state;
    uint32_t *registers = unit->registers;
    bus->phase = HOLDING;
    if (bus->job == FOR_RECEIVING) {
        bus->is_addressed = unit->lines[SDA] == LINE_LOW; /* no byte follows a NACK */
        if (!(registers[SR1] & RXNE))
            registers[DR] = bus->shifter;
        registers[SR1] |= registers[SR1] & RXNE ? BTF : RXNE;
    } else if (!bus->was_acked) {
        registers[SR1] |= AF;
    } else if (bus->job == FOR_ADDRESS) {
        bool sends = !(bus->shifter & 1);
        bus->is_addressed = true;
        bus->earlier_ack = registers[CR1] & ACK;
        registers[SR1] |= ADDR | (sends ? TXE : 0);
        registers[SR2] |= sends ? TRA : 0;
    } else if (!bus->has_data) {
        registers[SR1] |= BTF;
    }
}

/* One pulse */

/* With POS, the ACK bit counts for the byte after the one that is coming in. */
static bool acknowledges(peripheral *unit)
{
    i2c *bus = unit->state;
    uint32_t cr1 = unit->registers[CR1];
    bool acks = cr1 & POS ? bus->earlier_ack : cr1 & ACK;
    bus->earlier_ack = cr1 & ACK;
    return acks && !is_last_for_dma(unit);
}

static bool data_level(peripheral *unit)
{
    const i2c *bus = unit->state;
    if (bus->job == FOR_RESTART || bus->job == FOR_STOP)
        return bus->job == FOR_RESTART;
    if (bus->job == FOR_RECEIVING)
        return bus->bit < ACK_BIT || !acknowledges(unit);
    return bus->bit == ACK_BIT || (bus->shifter << bus->bit & 0x80);
}

static void see_clock_high(peripheral *unit, cycle_count passed_cycles)
{
    i2c *bus = unit->state;
    bool sends = bus->job == FOR_ADDRESS || bus->job == FOR_SENDING;
    if (bus->job == FOR_RECEIVING && bus->bit < ACK_BIT) {
        bus->shifter = (uint8_t)(bus->shifter << 1 | sample_data(unit));
    } else if (sends && bus->bit == ACK_BIT) {
        bus->was_acked = !sample_data(unit);
    } else if (sends && unit->lines[SDA] == LINE_HIGH && !is_high(unit, SDA)) {
        unit->registers[SR1] |= ARLO;
        leave_bus(unit);
        return;
    }
    go(unit, bus->job == FOR_RESTART ? MAKE_START : END_PULSE, high_cycles(unit) - passed_cycles);
}

static void end_pulse(peripheral *unit)
{
    i2c *bus = unit->state;
    if (bus->job == FOR_STOP) {
        unit->registers[CR1] &= ~(uint32_t)STOP;
        leave_bus(unit);
        return;
    }
    pins_drive_line(unit, SCL, LINE_LOW);
    if (bus->bit++ == ACK_BIT)
        end_byte(unit);
    else
        go(unit, PUT_DATA, hold_cycles(unit));
}

static void end_start(peripheral *unit)
{
    i2c *bus = unit->state;
    uint32_t *registers = unit->registers;
    pins_drive_line(unit, SCL, LINE_LOW);
    registers[CR1] &= ~(uint32_t)START;
    registers[SR1] = (registers[SR1] & ~(uint32_t)(TXE | (registers[SR2] & TRA ? BTF : 0))) | SB;
    registers[SR2] = MSL | BUSY;
    bus->is_addressed = bus->has_data = false;
    bus->seen = 0;
    bus->phase = HOLDING;
}

static void fire(peripheral *unit)
{
    i2c *bus = unit->state;
    switch (bus->phase) {
    case MAKE_START:
        pins_drive_line(unit, SDA, LINE_LOW);
        unit->registers[SR2] |= BUSY;
        go(unit, END_START, high_cycles(unit));
        break;
    case END_START:
        end_start(unit);
        break;
    case PUT_DATA:
        pins_drive_line(unit, SDA, line_at(data_level(unit)));
        go(unit, RAISE_CLOCK, low_cycles(unit) - hold_cycles(unit));
        break;
    case RAISE_CLOCK:
        pins_drive_line(unit, SCL, LINE_HIGH);
        if (is_high(unit, SCL))
            see_clock_high(unit, 0);
        else
            go(unit, CHECK_CLOCK, rise_cycles(unit));
        break;
    case CHECK_CLOCK:
        if (is_high(unit, SCL))
            see_clock_high(unit, rise_cycles(unit));
        else
            bus->phase = STRETCHED;
        break;
    default:
        end_pulse(unit);
    }
    update(unit);
}

static void note_inputs(peripheral *unit)
{
    const i2c *bus = unit->state;
    if (bus->phase == STRETCHED && is_high(unit, SCL))
        see_clock_high(unit, rise_cycles(unit));
    update(unit);
}

/* Registers. SB and ADDR are cleared only by an access that follows a read of SR1. */

static uint32_t read_register(peripheral *unit, unsigned index)
{
    i2c *bus = unit->state;
    uint32_t *registers = unit->registers, value = registers[index], before = registers[SR1];
    unit->may_change |= bus->phase == STRETCHED;
    if (index == SR1) {
        bus->seen = value;
    } else if (index == SR2) {
        if (bus->phase == BUS_FREE && !lines_are_high(unit))
            value |= BUSY;
        registers[SR1] &= ~(bus->seen & ADDR);
        bus->seen &= ~(uint32_t)ADDR;
    } else if (index == DR && !(registers[SR2] & TRA)) {
        if (before & BTF)
            registers[DR] = bus->shifter;
        registers[SR1] &= ~(uint32_t)(before & BTF ? BTF : RXNE);
    } else if (index == DR) {
        registers[SR1] &= ~(uint32_t)BTF;
    }
    if (registers[SR1] != before) {
        idle_disturb();
        update(unit);
    }
    return value;
}

static void reset(peripheral *unit)
{
    unit->registers[TRISE] = 2;
}

static void write_cr1(peripheral *unit, uint32_t value)
{
    const i2c *bus = unit->state;
    if (value & SWRST) {
        peripheral_clear(unit);
        reset(unit);
        value = SWRST;
    }
    if (!(value & PE))
        value &= ~(uint32_t)(START | STOP | ACK | POS);
    if (bus->phase == BUS_FREE && !(value & START))
        value &= ~(uint32_t)STOP;
    bool is_switched = (value ^ unit->registers[CR1]) & PE;
    unit->registers[CR1] = value;
    if (is_switched) {
        leave_bus(unit);
        unit->registers[SR1] = 0;
    }
}

static void write_data(peripheral *unit, uint32_t value)
{
    i2c *bus = unit->state;
    uint32_t *registers = unit->registers;
    registers[DR] = value & UINT8_MAX;
    if (registers[SR1] & bus->seen & SB && bus->phase == HOLDING) {
        registers[SR1] &= ~(uint32_t)SB;
        begin(unit, FOR_ADDRESS);
    } else if (registers[SR2] & TRA) {
        registers[SR1] &= ~(uint32_t)(TXE | BTF);
        bus->has_data = true;
    }
}

static void write_register(peripheral *unit, unsigned index, uint32_t value)
{
    if (index == CR1)
        write_cr1(unit, value);
    else if (index == DR)
        write_data(unit, value);
    else if (index == SR1)
        unit->registers[SR1] &= value | ~(uint32_t)ERRORS;
    else if (index != SR2)
        unit->registers[index] = value;
    update(unit);
}

const peripheral_kind i2c_kind = {
    .names = "CR1 CR2 OAR1 OAR2 DR SR1 SR2 CCR TRISE FLTR",
    .state_size = sizeof(i2c),
    .answers_soon = true,
    .expects_handler = true,
    .reset = reset,
    .read = read_register,
    .write = write_register,
    .fire = fire,
    .note_inputs = note_inputs,
};
