#include "mcu/avr/usart.h"

#include <stdio.h>

#include <avr_uart.h>

#include "mcu/avr/calls.h"
#include "mcu/avr/events.h"
#include "mcu/avr/interrupts.h"
#include "mcu/avr/pins.h"
#include "mcu/avr/registers.h"
#include "mcu/avr/usb.h"

enum { MPCM = 0x01, U2X = 0x02, DOR = 0x08, UDRE = 0x20, TXC = 0x40, RXC = 0x80 }; /* UCSRnA */
enum { UCSZ2 = 0x04, TXEN = 0x08, RXEN = 0x10 };                                   /* UCSRnB */
enum { UCSZ = 0x06, USBS = 0x08, UPM1 = 0x20, URSEL = 0x80 };                      /* UCSRnC */

/* The receiver holds two bytes, and a third in its shift register. */
enum { MOST_USARTS = 4, RECEIVER_BYTES = 3, NO_BYTE = -1 };

typedef struct usart {
    const avr_uart_t *registers;
    char title[24];
    uint8_t format, divider_high; /* UCSRnC and UBRRnH, which share an address on older cores */
    cycle_count baud_start;
    event sends, receives;
    int waiting, arriving; /* bytes, or NO_BYTE */
    uint8_t received[RECEIVER_BYTES];
    int received_count;
} usart;

static usart usarts[MOST_USARTS], *usarts_end = usarts, *serial_port;
static const char *usart_pins;

static uint8_t *status_of(const usart *unit)
{
    return &core->data[unit->registers->r_ucsra];
}

static bool is_on(const usart *unit, uint8_t enable)
{
    return core->data[unit->registers->r_ucsrb] & enable && !core_bits(unit->registers->disabled);
}

static cycle_count bit_cycles(const usart *unit)
{
    cycle_count divider = (unit->divider_high & 0x0fU) << 8 | core_bits(unit->registers->ubrrl);
    return (divider + 1) * (*status_of(unit) & U2X ? 8 : 16);
}

static cycle_count frame_cycles(const usart *unit)
{
    unsigned data_bits =
        core->data[unit->registers->r_ucsrb] & UCSZ2 ? 9 : 5 + (unit->format & UCSZ) / 2U;
    unsigned other_bits = 2U + !!(unit->format & UPM1) + !!(unit->format & USBS);
    return (data_bits + other_bits) * bit_cycles(unit);
}

static bool is_serial_port(const usart *unit)
{
    return unit == serial_port && !usb_is_attached();
}

/* Sending */

static void shift_out(usart *unit, uint8_t byte, cycle_count cycle, cycle_count start)
{
    if (is_serial_port(unit)) {
        clock_reach(cycle);
        segsim_guest_serial(&byte, 1);
    }
    event_set(&unit->sends, start + frame_cycles(unit));
}

static void on_frame_sent(cycle_count cycle, void *context)
{
    usart *unit = context;
    *status_of(unit) |= unit->waiting == NO_BYTE ? TXC : UDRE;
    if (unit->waiting != NO_BYTE)
        shift_out(unit, (uint8_t)unit->waiting, cycle, cycle);
    unit->waiting = NO_BYTE;
}

static void on_data_write(unsigned address, uint8_t value, void *context)
{
    (void)address;
    usart *unit = context;
    if (!is_on(unit, TXEN) || !(*status_of(unit) & UDRE))
        return;
    if (unit->sends.is_set) {
        unit->waiting = value;
        *status_of(unit) &= (uint8_t)~UDRE;
        return;
    }
    /* The start bit waits for the baud-rate generator, which runs all the time. */
    cycle_count cycle = register_access_end();
    cycle_count bit = bit_cycles(unit);
    shift_out(unit, value, cycle, cycle + bit - (cycle - unit->baud_start) % bit);
}

/* Receiving */

static void listen(cycle_count cycle)
{
    usart *unit = serial_port;
    if (unit->receives.is_set || !is_serial_port(unit) || !is_on(unit, RXEN))
        return;
    unit->arriving = segsim_guest_serial_input();
    if (unit->arriving == NO_BYTE)
        return;
    if (unit->received_count == RECEIVER_BYTES) {
        unit->received_count--;
        *status_of(unit) |= DOR;
    }
    event_set(&unit->receives, cycle + frame_cycles(unit));
}

static void on_frame_received(cycle_count cycle, void *context)
{
    usart *unit = context;
    unit->received[unit->received_count++] = (uint8_t)unit->arriving;
    *status_of(unit) |= RXC;
    listen(cycle);
}

static uint8_t on_data_read(unsigned address, void *context)
{
    (void)address;
    usart *unit = context;
    uint8_t byte = unit->received[0];
    for (int i = 1; i < unit->received_count; i++)
        unit->received[i - 1] = unit->received[i];
    unit->received_count -= unit->received_count > 0;
    *status_of(unit) &= (uint8_t) ~(unit->received_count ? DOR : DOR | RXC);
    return byte;
}

/* Settings */

static void on_status_write(unsigned address, uint8_t value, void *context)
{
    (void)context;
    uint8_t kept = core->data[address] & (uint8_t) ~(MPCM | U2X | (value & TXC));
    core->data[address] = kept | (value & (MPCM | U2X));
}

static void on_format_write(unsigned address, uint8_t value, void *context)
{
    usart *unit = context;
    bool is_shared = unit->registers->r_ucsrc == unit->registers->ubrrh.reg;
    bool is_format = is_shared ? value & URSEL : address == unit->registers->r_ucsrc;
    *(is_format ? &unit->format : &unit->divider_high) = value;
    core->data[address] = is_shared ? unit->divider_high : value;
}

static void on_divider_write(unsigned address, uint8_t value, void *context)
{
    usart *unit = context;
    core->data[address] = value;
    unit->baud_start = register_access_end();
}

static void take_pin(const usart *unit, int line, bool takes, pin_override override)
{
    int place = unit->registers->name - serial_port->registers->name;
    int pin = device_pin(usart_pins, USART_PINS * place + line);
    if (pin != DEVICE_NO_PIN) {
        pins_override(pin, takes ? override : PIN_FREE);
        pins_claim(pin, takes ? unit->title : NULL);
    }
}

static void on_control_change(void *context)
{
    usart *unit = context;
    if (!is_on(unit, RXEN)) {
        event_cancel(&unit->receives);
        unit->received_count = 0;
        *status_of(unit) &= (uint8_t) ~(DOR | RXC);
    }
    take_pin(unit, USART_RXD, is_on(unit, RXEN), PIN_INPUT);
    take_pin(unit, USART_TXD, is_on(unit, TXEN), PIN_SOURCE);
    pins_commit(register_access_end(), calls_site());
    if (unit == serial_port)
        listen(register_access_end());
}

static void attach_usart(usart *unit, const avr_uart_t *registers, bool is_numbered)
{
    *unit = (usart){.registers = registers,
                    .sends = {.happen = on_frame_sent, .context = unit},
                    .receives = {.happen = on_frame_received, .context = unit}};
    snprintf(unit->title, sizeof unit->title, "the USART (Serial%.*s)", registers->name != '0',
             &registers->name);
    interrupt_add(&registers->rxc, "USART%.*s_RX", is_numbered, &registers->name)->keeps_flag =
        true;
    interrupt_add(&registers->udrc, "USART%.*s_UDRE", is_numbered, &registers->name)->keeps_flag =
        true;
    interrupt_add(&registers->txc, "USART%.*s_TX", is_numbered, &registers->name);
    register_on_read(registers->r_udr, on_data_read, unit);
    register_on_write(registers->r_udr, on_data_write, unit);
    register_on_write(registers->r_ucsra, on_status_write, unit);
    register_on_change(registers->r_ucsrb, on_control_change, unit);
    register_on_write(registers->r_ucsrc, on_format_write, unit);
    register_on_write(registers->ubrrh.reg, on_format_write, unit);
    register_on_write(registers->ubrrl.reg, on_divider_write, unit);
}

void usarts_attach(const device_family *family)
{
    const avr_uart_t *first = core_peripheral("uart", NULL);
    bool is_numbered = first && (first->name != '0' || core_peripheral("uart", first));
    for (const avr_uart_t *each = first; each && usarts_end < usarts + MOST_USARTS;
         each = core_peripheral("uart", each)) {
        if (!serial_port || each->name < serial_port->registers->name)
            serial_port = usarts_end;
        attach_usart(usarts_end++, each, is_numbered);
    }
    usart_pins = family->usart;
    if (serial_port)
        pins_on_visit(listen);
}

void usarts_restart(void)
{
    for (usart *unit = usarts; unit < usarts_end; unit++) {
        *status_of(unit) = UDRE;
        unit->format = UCSZ;
        if (unit->registers->r_ucsrc != unit->registers->ubrrh.reg)
            core->data[unit->registers->r_ucsrc] = UCSZ;
        unit->divider_high = 0;
        unit->baud_start = core->cycle;
        unit->waiting = NO_BYTE;
        unit->received_count = 0;
    }
}
