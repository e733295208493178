#include "mcu/avr/twi.h"

#include <avr_twi.h>

#include "mcu/avr/calls.h"
#include "mcu/avr/events.h"
#include "mcu/avr/interrupts.h"
#include "mcu/avr/pins.h"
#include "mcu/avr/registers.h"

enum {
    TWIE = 0x01,
    TWEN = 0x04,
    TWWC = 0x08,
    TWSTO = 0x10,
    TWSTA = 0x20,
    TWEA = 0x40,
    TWINT = 0x80
};
enum { PRESCALER_BITS = 0x03 };

/* The datasheet's status codes. Each NACK's is its ACK's plus 8. */
enum {
    STARTED = 0x08,
    RESTARTED = 0x10,
    WRITE_ADDRESS_ACKED = 0x18,
    SENT_ACKED = 0x28,
    ARBITRATION_LOST = 0x38,
    READ_ADDRESS_ACKED = 0x40,
    RECEIVED_ACKED = 0x50,
    NACK_OFFSET = 8,
    NO_STATUS = 0xf8,
};

enum { DATA_HOLD_CYCLES = 4, ACK_BIT = 8 };

/* A line that takes this many looks to rise is being waited for, and the rules are told. */
enum { PATIENT_LOOKS = 64, LONGEST_LOOK_CYCLES = 4096 };

/*
 * The steps of a START, a bit and a STOP. Each span is half a period, but for SDA's hold:
 *
 *          _____________           _________           ___________________
 *     SCL               \_________/         \_________/
 *          ___             ___________________                   _________
 *     SDA     \___________X___________________\_________________/
 *             |         | |       |         |                   |        |
 *       BEGIN_START     | SET_SDA |      END_BIT           BEGIN_STOP  END_STOP
 *                 END_START    RELEASE_SCL
 */
typedef enum step {
    SET_SDA,     /* to the bit, or to what a START or STOP begins from */
    RELEASE_SCL, /* half a period after it fell */
    AWAIT_SCL,   /* the high half is timed from when SCL is seen high, so a slow rise slows it */
    AWAIT_SDA,
    END_BIT,
    BEGIN_START,
    END_START,
    BEGIN_STOP,
    END_STOP,
} step;

typedef enum job { IDLE, START, BYTE, STOP } job;

static struct twi {
    avr_twi_t *registers;
    int scl, sda;
    event steps;
    uint64_t site;

    bool is_master, sends_address, receives;
    job job;
    step step;
    int bit, looks;
    bool sda_released, acked;
    uint8_t shifted;
} twi;

static uint8_t *control(void)
{
    return &core->data[twi.registers->r_twcr];
}

static cycle_count half_period(void)
{
    const uint8_t *data = core->data;
    unsigned prescaler = data[twi.registers->r_twsr] & PRESCALER_BITS;
    return 8 + ((cycle_count)data[twi.registers->r_twbr] << 2 * prescaler);
}

static void set_line(int pin, bool released, cycle_count cycle)
{
    pins_override(pin, released ? PIN_INPUT : PIN_SINK);
    pins_commit(cycle, twi.site);
}

static void set_status(int status)
{
    uint8_t *held = &core->data[twi.registers->r_twsr];
    *held = (uint8_t)((*held & PRESCALER_BITS) | status);
}

static cycle_count finish(int status)
{
    twi.job = IDLE;
    set_status(status);
    *control() |= TWINT;
    return 0;
}

static cycle_count go_to(step next, cycle_count cycle)
{
    twi.step = next;
    twi.looks = 0;
    return cycle;
}

/* Takes up whatever TWCR asks for. Returns the cycle of its first step, or 0. */
static cycle_count begin_job(cycle_count cycle)
{
    if (!twi.is_master)
        *control() &= (uint8_t)~TWSTO;
    if (*control() & TWSTO)
        twi.job = STOP;
    else if (*control() & TWSTA)
        twi.job = START;
    else
        twi.job = twi.is_master ? BYTE : IDLE;
    set_status(NO_STATUS);
    twi.bit = 0;
    twi.shifted = core->data[twi.registers->r_twdr];
    if (twi.job == IDLE)
        return 0;
    return go_to(twi.is_master ? SET_SDA : AWAIT_SCL, cycle + DATA_HOLD_CYCLES);
}

static bool sda_for_job(void)
{
    if (twi.job != BYTE)
        return twi.job == START;
    if (twi.bit == ACK_BIT)
        return !twi.receives || !(*control() & TWEA);
    return twi.receives || twi.shifted & 0x80;
}

static cycle_count look_again(int pin, cycle_count cycle)
{
    if (++twi.looks < PATIENT_LOOKS)
        return cycle + 1;
    pins_sample(pin, twi.site);
    if (twi.looks > LONGEST_LOOK_CYCLES)
        twi.looks = LONGEST_LOOK_CYCLES;
    return cycle + (cycle_count)twi.looks;
}

static cycle_count take_bit(cycle_count cycle)
{
    bool listens = twi.receives != (twi.bit == ACK_BIT);
    bool level = listens ? pins_sample(twi.sda, twi.site) : pins_level(twi.sda);
    if (!listens && twi.sda_released && !level) {
        twi.is_master = false;
        return finish(ARBITRATION_LOST);
    }
    if (twi.bit == ACK_BIT)
        twi.acked = !level;
    else
        twi.shifted = (uint8_t)(twi.shifted << 1 | level);
    return go_to(END_BIT, cycle + half_period());
}

static cycle_count end_byte(void)
{
    int status = twi.receives ? RECEIVED_ACKED : SENT_ACKED;
    if (twi.sends_address) {
        twi.receives = twi.shifted & 1;
        status = twi.receives ? READ_ADDRESS_ACKED : WRITE_ADDRESS_ACKED;
    }
    twi.sends_address = false;
    core->data[twi.registers->r_twdr] = twi.shifted;
    return finish(twi.acked ? status : status + NACK_OFFSET);
}

static cycle_count end_start(void)
{
    int status = twi.is_master ? RESTARTED : STARTED;
    twi.is_master = twi.sends_address = true;
    twi.receives = false;
    return finish(status);
}

static cycle_count take_step(cycle_count cycle)
{
    clock_reach(cycle);
    switch (twi.step) {
    case SET_SDA:
        twi.sda_released = sda_for_job();
        set_line(twi.sda, twi.sda_released, cycle);
        return go_to(RELEASE_SCL, cycle + half_period() - DATA_HOLD_CYCLES);
    case RELEASE_SCL:
        set_line(twi.scl, true, cycle);
        return go_to(AWAIT_SCL, cycle + 1);
    case AWAIT_SCL:
        if (!pins_level(twi.scl))
            return look_again(twi.scl, cycle);
        if (twi.job == START)
            return go_to(AWAIT_SDA, cycle + 1);
        /* The look came a cycle after SCL rose. */
        return twi.job == BYTE ? take_bit(cycle - 1) : go_to(BEGIN_STOP, cycle + half_period());
    case AWAIT_SDA:
        if (!pins_level(twi.sda))
            return look_again(twi.sda, cycle);
        return go_to(BEGIN_START, cycle + half_period());
    case END_BIT:
        set_line(twi.scl, false, cycle);
        return twi.bit++ == ACK_BIT ? end_byte() : go_to(SET_SDA, cycle + DATA_HOLD_CYCLES);
    case BEGIN_START:
        set_line(twi.sda, false, cycle);
        return go_to(END_START, cycle + half_period());
    case END_START:
        set_line(twi.scl, false, cycle);
        return end_start();
    case BEGIN_STOP:
        set_line(twi.sda, true, cycle);
        return go_to(END_STOP, cycle + half_period());
    case END_STOP:
        twi.is_master = false;
        return begin_job(cycle);
    }
    return 0;
}

static void on_step(cycle_count cycle, void *context)
{
    (void)context;
    cycle_count next = take_step(cycle);
    if (next)
        event_set(&twi.steps, next);
}

static void stop_work(void)
{
    event_cancel(&twi.steps);
    twi.job = IDLE;
    twi.is_master = false;
    set_status(NO_STATUS);
}

static void switch_power(bool on, cycle_count cycle)
{
    stop_work();
    const int pins[] = {twi.scl, twi.sda};
    for (size_t i = 0; i < ARRAY_SIZE(pins); i++) {
        pins_override(pins[i], on ? PIN_INPUT : PIN_FREE);
        pins_claim(pins[i], on ? "the TWI (Wire)" : NULL);
    }
    pins_commit(cycle, twi.site);
    if (on)
        pins_use_twi();
}

static void on_control_write(unsigned address, uint8_t value, void *context)
{
    (void)context;
    if (core_bits(twi.registers->disabled))
        return;
    uint8_t before = core->data[address];
    uint8_t flags = before & (value & TWINT ? TWWC : TWWC | TWINT); /* writing 1 clears TWINT */
    core->data[address] = (value & (TWIE | TWEN | TWSTO | TWSTA | TWEA)) | flags;

    twi.site = calls_site();
    if ((before ^ value) & TWEN)
        switch_power(value & TWEN, register_access_end());
    if (!(value & TWEN) || flags & TWINT || twi.job != IDLE)
        return;
    cycle_count first_step = begin_job(register_access_end());
    if (first_step)
        event_set(&twi.steps, first_step);
}

static void on_data_write(unsigned address, uint8_t value, void *context)
{
    (void)context;
    if (*control() & TWINT) {
        core->data[address] = value;
        *control() &= (uint8_t)~TWWC;
    } else {
        *control() |= TWWC;
    }
}

static void on_status_write(unsigned address, uint8_t value, void *context)
{
    (void)context;
    core->data[address] =
        (uint8_t)((core->data[address] & ~PRESCALER_BITS) | (value & PRESCALER_BITS));
}

void twi_attach(const device_family *family)
{
    avr_twi_t *registers = core_peripheral("twi", NULL);
    if (!registers || !family->twi)
        return;
    twi = (struct twi){.registers = registers,
                       .scl = device_pin(family->twi, TWI_SCL),
                       .sda = device_pin(family->twi, TWI_SDA)};
    twi.steps.happen = on_step;
    interrupt_add(&registers->twi, "TWI")->keeps_flag = true;
    register_on_write(registers->r_twcr, on_control_write, NULL);
    register_on_write(registers->r_twdr, on_data_write, NULL);
    register_on_write(registers->r_twsr, on_status_write, NULL);
}

void twi_restart(void)
{
    if (!twi.registers)
        return;
    stop_work();
    core->data[twi.registers->r_twdr] = 0xff;
}
