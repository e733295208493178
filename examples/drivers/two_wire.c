#include "two_wire.h"

enum protocol { LSB_FIRST, MSB_FIRST, LSB_FIRST_NO_ACK };

enum { MOST_DIGITS = 16 };

/* One clock, with the data line low or released. Returns the line's level. */
static bool clock_bit(const led_port *port, bool bit)
{
    led_step(port, LED_CLK, LED_LOW);
    led_step(port, LED_DIO, bit ? LED_RELEASE : LED_LOW);
    led_step(port, LED_CLK, LED_RELEASE);
    port->delay_us(port->context, 1);
    return port->read_dio(port->context);
}

/* Clocks a byte out and in at once: FF leaves the line to the chip. */
static uint8_t exchange(const led_port *port, enum protocol protocol, unsigned out)
{
    unsigned in = 0;
    for (int n = 0; n < 8; n++) {
        int bit = protocol == MSB_FIRST ? 7 - n : n;
        in |= (unsigned)clock_bit(port, out >> bit & 1) << bit;
    }
    return (uint8_t)in;
}

/* A frame of `count` bytes, and then one from the chip if `reply` is given. */
static bool transfer(const led_port *port, enum protocol protocol, const uint8_t *bytes, int count,
                     uint8_t *reply)
{
    bool acked = true;
    led_step(port, LED_DIO, LED_LOW);
    for (int n = 0; n < count; n++) {
        exchange(port, protocol, bytes[n]);
        if (protocol != LSB_FIRST_NO_ACK)
            acked &= !clock_bit(port, true);
    }
    if (reply) {
        *reply = exchange(port, protocol, 0xFF);
        clock_bit(port, true);
    }
    clock_bit(port, false);
    led_step(port, LED_DIO, LED_RELEASE);
    return acked;
}

static uint8_t read_byte(const led_port *port, enum protocol protocol, uint8_t command)
{
    uint8_t reply;
    transfer(port, protocol, &command, 1, &reply);
    return reply;
}

static bool show(const led_port *port, enum protocol protocol, const uint8_t *digits, int count)
{
    uint8_t write = 0x40, data[1 + MOST_DIGITS] = {0xC0};
    for (int n = 0; n < count; n++)
        data[1 + n] = digits[n];
    return transfer(port, protocol, &write, 1, 0) && transfer(port, protocol, data, 1 + count, 0);
}

static bool set_display(const led_port *port, enum protocol protocol, bool on, int step)
{
    const uint8_t command = (uint8_t)(0x80 | on << 3 | step);
    return transfer(port, protocol, &command, 1, 0);
}

void two_wire_begin(const led_port *port)
{
    led_step(port, LED_CLK, LED_RELEASE);
    led_step(port, LED_DIO, LED_RELEASE);
    port->delay_us(port->context, 60000);
}

bool et1651_show(const led_port *port, const uint8_t digits[4])
{
    return show(port, LSB_FIRST, digits, 4);
}

bool tm1637_show(const led_port *port, const uint8_t *digits, int count)
{
    return show(port, LSB_FIRST, digits, count);
}

bool et1651_set_display(const led_port *port, bool on, int step)
{
    return set_display(port, LSB_FIRST, on, step);
}

uint8_t et1651_read_key(const led_port *port)
{
    return read_byte(port, LSB_FIRST, 0x42);
}

bool et6226_show(const led_port *port, const uint8_t digits[4])
{
    bool acked = true;
    for (int n = 0; n < 4; n++)
        acked &= transfer(port, MSB_FIRST, (uint8_t[]){(uint8_t)(0x68 + 2 * n), digits[n]}, 2, 0);
    return acked;
}

bool et6226_set_display(const led_port *port, bool on, int step, bool seven_segments)
{
    /* The chip's levels run from 1 to 8, and 8 is written as 0. */
    const uint8_t bytes[] = {0x48, (uint8_t)((step + 1) % 8 << 4 | seven_segments << 3 | on)};
    return transfer(port, MSB_FIRST, bytes, 2, 0);
}

uint8_t et6226_read_key(const led_port *port)
{
    return read_byte(port, MSB_FIRST, 0x4F);
}

void tm1640_show(const led_port *port, const uint8_t *digits, int count)
{
    show(port, LSB_FIRST_NO_ACK, digits, count);
}

void tm1640_set_display(const led_port *port, bool on, int step)
{
    set_display(port, LSB_FIRST_NO_ACK, on, step);
}
