#!/usr/bin/env bash
# Programs on avr-libc alone: where their MCU, clock and optimisation come from.
# shellcheck source=tests/project/lib.sh
source "$ROOT/tests/project/lib.sh"
need_avr

# runs_as MCU HERTZ ARGUMENT...
runs_as() {
    briefly_says '' "${@:3}"
    ran_on avr "$1"
    json .mcu_clock_hz "$2"
}

idle=$'#include <avr/io.h>\nint main(void) { for (;;) {} }'
put plain/main.c <<<"$idle"$'\n_Static_assert(F_CPU == WANTED, "F_CPU");'
runs_as atmega328p 16000000 plain --define WANTED=16000000
assumes "MCU was taken"
assumes --mcu-clock
runs_as attiny85 8000000 plain --mcu attiny85 --mcu-clock 8MHz --define WANTED=8000000
does_not_assume "was taken to be"
runs_as atmega328p 1000000 plain --define F_CPU=1000000UL --define WANTED=1000000
refused "avr-gcc does not know an MCU called atmega9" plain --mcu atmega9

put own/clock.h <<<$'#define CRYSTAL 9.6e6\n#if 0\n#define F_CPU 1\n#endif\n#define F_CPU (CRYSTAL / 8)'
put own/main.c <<<$'#include "clock.h"\n'"$idle"
runs_as attiny13 1200000 own/main.c --mcu attiny13
does_not_assume --mcu-clock
runs_as attiny13 9600000 own/main.c --mcu attiny13 --mcu-clock 9.6MHz

put scaled/main.c <<<$'#define F_CPU_MHZ 8\n#define F_CPU (F_CPU_MHZ * 1000000UL)\n'"$idle"
runs_as atmega328p 8000000 scaled
put port/main.c <<<$'#include <avr/io.h>\nint main(void) { return TCCR1C; }'
exits 2 segsim run --chip et1651 port --gpio-time 1us
complains "without --gpio-time"

put made/src/main.c <<<"$idle"$'\n#ifdef __OPTIMIZE_SIZE__\n#error\n#endif'
put made/Makefile <<<$'# MCU = attiny85\nMCU ?= atmega8a\nF_CPU = 4000000\nCFLAGS = -Wall -O1'
runs_as atmega8 4000000 made
echo '_Static_assert(F_CPU == 4000000, "F_CPU");' >>made/src/main.c
runs_as atmega8 8000000 made --mcu-clock 8MHz
put studio/main.c <<<"$idle"
put studio/studio.cproj <<<'    <avrdevice>ATmega168</avrdevice>'
runs_as atmega168 16000000 studio

put big/main.c <<<$'#include <avr/io.h>\nvolatile char a[65];\nint main(void) { return a[PINB]; }'
refused "too big for attiny13" big --mcu attiny13

# A handler that nothing names is linked, and a function that is dropped upsets no line.
put timer/main.cpp <<'END'
#include <avr/interrupt.h>
struct Unused { ~Unused(); };
Unused::~Unused() {}
void unused() { PORTB = 1; }
int main() { UCSR0B = _BV(TXEN0); TIMSK0 = 1; TCCR0B = 5; sei();
    DDRD = PORTD = 0x1c; while (TIMSK0) {} PORTD = 0x0c;
    for (char bit = 0; bit < 8; bit++) { PORTD &= ~4; PORTD |= 4; }
    PORTD = 0x1c; for (;;) {} }
END
put timer/handlers.c <<<$'#include <avr/interrupt.h>\nISR(TIMER0_OVF_vect) { UDR0 = 84; TIMSK0 = 0; }'
says T --chip et6202 timer --boot-time 300ms --for 400ms --pins clk=2,dio=3,stb=4
at clk-pulse-width main.cpp:7
