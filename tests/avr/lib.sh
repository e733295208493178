# shellcheck shell=bash
# For the AVR tests, which keep each small firmware beside what is expected of it.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

# ET1651 in open drain on any port, with a step of 3 us.
cat >bus.h <<'END'
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <avr/wdt.h>
#include <stdlib.h>
#include <util/delay.h>
#ifndef DDR
#define DDR DDRD
#define CLK 4
#define DIO 8
#endif
#ifndef SET
#define SET(line, high) (DDR = (high) ? DDR & ~(line) : DDR | (line))
#endif
static void set(uint8_t line, uint8_t high) { SET(line, high); _delay_us(3); }
static void bits(uint8_t byte) {
    for (uint8_t i = 0; i < 8; i++, byte >>= 1) set(CLK, 0), set(DIO, byte & 1), set(CLK, 1);
    set(CLK, 0), set(DIO, 1);
}
static void pulse(void) { set(CLK, 1), set(CLK, 0); }
static void start(uint8_t command) { set(DIO, 0), bits(command), pulse(); }
static void stop(void) { set(DIO, 0), set(CLK, 1), set(DIO, 1); }
static void show(uint8_t shape) {
    start(0x40), stop(), start(0xc0), bits(shape), pulse();
    for (uint8_t i = 0; i < 3; i++) bits(0), pulse();
    stop(), start(0x8f), stop();
}
#ifdef UDR0
static void print(uint8_t byte) {
    UCSR0B = _BV(TXEN0);
    const char text[] = {"0123456789abcdef"[byte >> 4], "0123456789abcdef"[byte & 15], ' '};
    for (uint8_t i = 0; i < 3; i++) { loop_until_bit_is_set(UCSR0A, UDRE0); UDR0 = text[i]; }
}
static void print16(uint16_t word) { print(word >> 8), print(word); }
#endif
END

# compile [FLAG...] <SOURCE: makes main.c and main.elf. The flags may name another MCU.
compile() {
    local mcu=-mmcu=atmega328p
    [[ $* != *-mmcu* ]] || mcu=-w
    cat >main.c
    avr-gcc "$mcu" -DF_CPU=16000000L -std=gnu11 -Os -gdwarf-2 -include bus.h "$@" main.c -o main.elf
}

# runs STATUS [OPTION...]: main.elf on an ET1651, with the JSON report on stdout.
runs() {
    local status=$1
    shift
    exits "$status" segsim run --chip et1651 --for 100ms --json - "$@" main.elf
}

# blames FILE:LINE [OPTION...]: the failing report of main.elf names this place.
blames() {
    local place=$1
    shift
    exits 1 segsim run --chip et1651 --for 100ms "$@" main.elf
    prints "$place"
}

# says TEXT [OPTION...]: main.elf shows "1" on an ET1651, and prints exactly this.
says() {
    local text=$1
    shift
    runs 0 --pins clk=2,dio=3 --boot-time 1ms "$@"
    json '.serial | rtrimstr(" ")' "\"$text\""
}

# sketch NAME <SOURCE: writes NAME.ino after a driver for an ET1651 on pins 8 and 9.
sketch() {
    {
        cat <<'END'
void line(int pin, bool high) { pinMode(pin, high ? INPUT : OUTPUT); delayMicroseconds(5); }
void put(int bits) { for (int i = 0; i < 9; i++) line(8, 0), line(9, (bits | 256) >> i & 1), line(8, 1); }
void start(int command) { line(9, 0); put(command); }
void stop() { line(8, 0), line(9, 0), line(8, 1), line(9, 1); }
void show(int shape) { start(0x40), stop(), start(0xc0), put(shape), put(0), put(0), put(0), stop(), start(0x8f), stop(); }
END
        cat
    } >"$1.ino"
}
