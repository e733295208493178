#include "three_wire.h"

enum { WRITE = 0x40, READ_KEYS = 0x42, DISPLAY = 0x80, DISPLAY_ON = 0x08, ADDRESS = 0xC0 };

static void put(const led_port *port, unsigned byte)
{
    for (int bit = 0; bit < 8; bit++) {
        led_step(port, LED_CLK, LED_LOW);
        led_step(port, LED_DIO, byte >> bit & 1 ? LED_HIGH : LED_LOW);
        led_step(port, LED_CLK, LED_HIGH);
    }
}

static uint8_t get(const led_port *port)
{
    unsigned byte = 0;
    for (int bit = 0; bit < 8; bit++) {
        led_step(port, LED_CLK, LED_LOW);
        led_step(port, LED_CLK, LED_HIGH);
        byte |= (unsigned)port->read_dio(port->context) << bit;
    }
    return (uint8_t)byte;
}

static void begin_frame(const led_port *port, unsigned command)
{
    led_step(port, LED_STB, LED_LOW);
    put(port, command);
}

static void end_frame(const led_port *port)
{
    led_step(port, LED_STB, LED_HIGH);
}

static void send_command(const led_port *port, unsigned command)
{
    begin_frame(port, command);
    end_frame(port);
}

void three_wire_start(const led_port *port, int ram_bytes)
{
    led_step(port, LED_STB, LED_HIGH);
    led_step(port, LED_CLK, LED_HIGH);
    port->delay_us(port->context, 200000);
    three_wire_show(port, (const uint16_t[8]){0}, ram_bytes / 2);
}

void three_wire_begin(const led_port *port, int grids)
{
    three_wire_start(port, 14);
    three_wire_set_grids(port, grids);
}

void three_wire_set_grids(const led_port *port, int grids)
{
    send_command(port, (unsigned)grids - 4);
}

void three_wire_show(const led_port *port, const uint16_t *grids, int count)
{
    send_command(port, WRITE);
    begin_frame(port, ADDRESS);
    for (int grid = 0; grid < count; grid++) {
        put(port, grids[grid] & 0xFF);
        put(port, grids[grid] >> 8);
    }
    end_frame(port);
}

void three_wire_set_display(const led_port *port, bool on, int step)
{
    send_command(port, DISPLAY | (on ? DISPLAY_ON : 0) | (unsigned)step);
}

void three_wire_read_keys(const led_port *port, uint8_t *bytes, int count)
{
    begin_frame(port, READ_KEYS);
    led_step(port, LED_DIO, LED_RELEASE);
    for (int n = 0; n < count; n++)
        bytes[n] = get(port);
    end_frame(port);
}
