#include <Arduino.h>

#include "mcu/native/arduino/cores/core.h"
#include "mcu/native/virtual_mcu/connection.h"
#include "mcu/native/virtual_mcu/uart.h"

HardwareSerial Serial(0);
VMCU_WEAK HardwareSerial Serial1(1), Serial2(2); /* on an STM32, the sketch makes them */

namespace
{

const int BITS_PER_BYTE = 10;

struct serial_port {
    vmcu_uart uart;
    bool is_open, is_read;
    uint8_t input[CORE_SERIAL_BYTES];
    int first, count;
    segsim_ps next_byte_ps; /* the soonest that another can have arrived */
} ports[HardwareSerial::PORTS];

bool is_usb(int port)
{
    return port == 0 && segsim_arduino_core()->serial.is_usb;
}

/* The UART has its pins whatever the sketch does to them. Its own edges are not made. */
void take_pins(bool taken, uint64_t site)
{
    const unsigned flags = VMCU_PERIPHERAL | VMCU_PERIPHERAL_OPEN_DRAIN;
    for (uint64_t pins = segsim_arduino_core()->serial.taken_pins; pins; pins &= pins - 1)
        segsim_vmcu_set_pin(__builtin_ctzll(pins), flags, taken ? flags : 0, site);
}

/*
 * Text is taken to have been typed just after the sketch last looked, and comes at the baud rate.
 * What does not fit in the buffer is lost, but USB waits for room.
 */
serial_port &receive(int number)
{
    serial_port &port = ports[number];
    port.is_read = true;
    if ((!port.is_open && !is_usb(number)) || (number > 0 && ports[0].is_read))
        return port;
    int room = segsim_arduino_core()->serial.input_bytes;
    segsim_ps byte_ps = port.uart.baud ? SEGSIM_S(BITS_PER_BYTE) / port.uart.baud : 0;
    while (port.next_byte_ps <= segsim_vmcu.now_ps && (port.count < room || !is_usb(number))) {
        int value = segsim_vmcu_serial_input();
        if (value < 0) {
            port.next_byte_ps = segsim_vmcu.now_ps + byte_ps;
            break;
        }
        port.next_byte_ps += byte_ps;
        segsim_vmcu_note_action();
        if (port.count < room)
            port.input[(port.first + port.count++) % CORE_SERIAL_BYTES] =
                static_cast<uint8_t>(value);
    }
    return port;
}

} // namespace

void HardwareSerial::begin(unsigned long baud, uint32_t, int, int, bool)
{
    ports[port].is_open = baud > 0;
    ports[port].uart.baud = is_usb(port) ? 0 : static_cast<uint32_t>(baud);
    ports[port].uart.buffer_bytes = segsim_arduino_core()->serial.output_bytes;
    ports[port].next_byte_ps = segsim_vmcu.now_ps;
    if (port == 0)
        take_pins(baud > 0, GUEST_CALLER);
}

void HardwareSerial::end()
{
    flush();
    begin(0);
}

int HardwareSerial::available()
{
    return receive(port).count;
}

int HardwareSerial::peek()
{
    const serial_port &own = receive(port);
    return own.count > 0 ? own.input[own.first] : -1;
}

int HardwareSerial::read()
{
    int value = peek();
    if (value >= 0) {
        ports[port].first = (ports[port].first + 1) % CORE_SERIAL_BYTES;
        ports[port].count--;
    }
    return value;
}

size_t HardwareSerial::write(const uint8_t *bytes, size_t size)
{
    if (!ports[port].is_open && !is_usb(port)) {
        segsim_vmcu_advise("Serial was used before Serial.begin(), so it printed nothing");
        return 0;
    }
    segsim_vmcu_uart_send(&ports[port].uart, bytes, size);
    return size;
}

int HardwareSerial::availableForWrite()
{
    return segsim_arduino_core()->serial.output_bytes - 1;
}

void HardwareSerial::flush()
{
    segsim_vmcu_delay_until(ports[port].uart.empty_ps);
}
